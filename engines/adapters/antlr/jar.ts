/** Finds ANTLR, and compiles this adapter's Java against it. */
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { messageOf, UserError } from '../../../grammar/errors';
import { installCommand, installedTool, toolEnvironment } from '../../kit/install/installed';
import { cachedProgram, type Program } from '../../kit/install/program-cache';
import { run } from '../../kit/processes/run';

export const JAVA_FOLDER = path.join(__dirname, 'java');

export const INSTALL = installCommand('antlr');

/** Most of the code that runs is new with each grammar, so the optimising compiler costs more than it saves. */
export const JVM_FLAGS = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData'];

const STEP_MS = 120_000;

async function output(...argv: string[]): Promise<string> {
  const ended = await run({ argv, env: toolEnvironment() }, { title: argv[0], ms: STEP_MS }).catch((error) => {
    throw new UserError(`cannot run ${argv[0]} (${messageOf(error)}); to install it, run: ${INSTALL}`);
  });
  if (ended.status !== 0) throw new Error(ended.stderr.trim().split('\n', 2).join(' '));
  return ended.stdout;
}

/** `copy` is a complete jar, or a folder with the tool's jar and those that it needs. */
export function jarsOf(copy?: string): string[] {
  const place = copy ?? installedTool('antlr');
  if (place === undefined) throw new UserError(`ANTLR is not installed; run: ${INSTALL}`);
  if (!statSync(place).isDirectory()) return [place];
  const jars = readdirSync(place).filter((name) => name.endsWith('.jar'));
  if (jars.length === 0) throw new UserError(`${place} holds no jar of ANTLR`);
  return jars.toSorted().map((name) => path.join(place, name));
}

export async function versionOf(jars: readonly string[]): Promise<string> {
  const help = await output('java', ...JVM_FLAGS, '-cp', jars.join(path.delimiter), 'org.antlr.v4.Tool').catch(
    (error) => {
      throw error instanceof UserError
        ? error
        : new UserError(`${jars.join(', ')} is no complete ANTLR 4: ${messageOf(error)}`);
    },
  );
  return /\d+\.\d\S*/.exec(help)?.[0] ?? 'unknown';
}

/** A jar of the server. It is cached for each copy of ANTLR. */
export async function serverJar(jars: readonly string[]): Promise<Program> {
  const sources = readdirSync(JAVA_FOLDER).map((name) => path.join(JAVA_FOLDER, name));
  const hash = createHash('sha256');
  for (const file of [...sources, ...jars]) hash.update(readFileSync(file));
  return cachedProgram(`antlr-server-${hash.digest('hex').slice(0, 16)}.jar`, async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'antlr-'));
    const [classes, file] = ['classes', 'server.jar'].map((name) => path.join(folder, name));
    const dispose = (): void => rmSync(folder, { recursive: true, force: true });
    const flags = JVM_FLAGS.map((flag) => `-J${flag}`);
    try {
      await output('javac', ...flags, '--release', '11', '-cp', jars.join(path.delimiter), '-d', classes, ...sources);
      await output('jar', ...flags, '--create', '--file', file, '-C', classes, '.');
      return { file, dispose };
    } catch (error) {
      dispose();
      throw error instanceof UserError
        ? error
        : new UserError(`the adapter does not fit this ANTLR: ${messageOf(error)}`);
    }
  });
}
