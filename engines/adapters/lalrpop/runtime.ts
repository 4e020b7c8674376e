/** What generated parsers are linked with: lalrpop-util, and the driver. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf, UserError } from '../../../grammar/errors';
import type { SourceFile } from '../../engine';
import { installCommand, toolEnvironment } from '../../kit/install/installed';
import { cachedProgram, type Program } from '../../kit/install/program-cache';
import { run } from '../../kit/processes/run';
import { Folder, writeFiles } from '../../kit/toolchain/folder';

export const RUSTC = [
  'rustc',
  '--edition=2021',
  '--cap-lints=allow',
  '-Ccodegen-units=1',
  '-Cembed-bitcode=no',
  '-Cpanic=abort',
] as const;

export interface Runtime {
  readonly driver: SourceFile;
  /** What tells rustc of both libraries. */
  readonly options: readonly string[];
}

const unusable = (why: string): UserError =>
  new UserError(`${why}; to install LALRPOP, run: ${installCommand('lalrpop')}`);

async function output(argv: readonly string[], cwd?: string): Promise<string> {
  const { status, stdout, stderr } = await run({ argv, cwd, env: toolEnvironment() }, { title: argv[0] });
  if (status !== 0) throw new Error(stderr.trim().slice(0, 500));
  return stdout.trim();
}

async function compiled(driver: SourceFile, libraries: string): Promise<Program> {
  const folder = new Folder();
  try {
    writeFiles(folder.path, [driver]);
    await output([...RUSTC, '--crate-type=rlib', '-L', libraries, driver.name], folder.path);
    return { file: path.join(folder.path, 'libdriver.rlib'), dispose: () => folder.release() };
  } catch (error) {
    folder.release();
    throw unusable(`rustc cannot use the lalrpop-util in ${libraries} (${messageOf(error)})`);
  }
}

/** The driver takes as long to compile as a parser does, so it is compiled once and cached. */
export async function runtimeOf(program: string): Promise<Runtime> {
  const version = await output([program, '--version']).catch((error) => {
    throw unusable(`cannot run ${program} (${messageOf(error)})`);
  });
  const libraries = path.join(
    path.dirname(realpathSync(await output(['sh', '-c', 'command -v "$0"', program]))),
    'deps',
  );
  if (!existsSync(libraries)) throw unusable(`${program} needs lalrpop-util in ${libraries}, as in target/release`);
  const own = readFileSync(path.join(__dirname, 'driver.rs'), 'utf8');
  // Release 0.20 renamed it.
  const driver = { name: 'driver.rs', text: /^0\.1?\d\./.test(version) ? own.replace('Eof', 'EOF') : own };
  const key = JSON.stringify([driver.text, realpathSync(libraries), statSync(libraries).mtimeMs]);
  const name = `liblalrpop-driver-${createHash('sha256').update(key).digest('hex').slice(0, 16)}.rlib`;
  const { file } = await cachedProgram(name, () => compiled(driver, libraries));
  return { driver, options: ['-L', libraries, '--extern', `driver=${file}`] };
}
