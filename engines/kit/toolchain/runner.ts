import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../../grammar/errors';
import type { Refusal } from '../../engine';
import { toolEnvironment } from '../install/installed';
import { howItEnded, run } from '../processes/run';
import type { Edit, Instance, Runner, Source, TimedParser } from '../runner';
import { Prepared } from './prepared';
import { shellScript } from './script';
import { missing, newFolder, parserIn, removeFolder, runStep, writeFiles } from './steps';
import { filesFor, stepsFor, type Toolchain } from './toolchain';

const VERSION_MS = 30_000;

async function versionOf(chain: Toolchain, program: string): Promise<string> {
  const argv = [program, ...chain.versionArguments];
  const ended = await run({ argv, env: toolEnvironment() }, { title: 'it', ms: VERSION_MS }).catch((error) => {
    throw missing(chain, program, messageOf(error));
  });
  // Some tools exit with 1 after printing their version.
  const version = /\d+\.\d\S*/.exec(ended.status === 0 ? ended.stdout + ended.stderr : ended.stdout)?.[0];
  if (version === undefined && ended.status !== 0) throw missing(chain, program, `it ${howItEnded(ended)}`);
  return version ?? 'unknown';
}

function editOutput({ file, before, after }: Edit, cwd: string): void {
  const text = readFileSync(path.join(cwd, file), 'utf8');
  if (!text.includes(before)) throw new Error(`${file} does not hold ${before}`);
  writeFileSync(path.join(cwd, file), text.replace(before, after));
}

async function build(
  chain: Toolchain,
  edits: readonly Edit[],
  source: Source,
  buildMs?: number,
): Promise<TimedParser | Refusal> {
  const cwd = newFolder();
  let refusal: Refusal | undefined;
  try {
    writeFiles(cwd, filesFor(chain, source));
    for (const step of stepsFor(chain, source)) {
      refusal = await runStep(chain, step, source, cwd, buildMs);
      if (refusal) break;
      if (step === chain.steps[0]) for (const edit of edits) editOutput(edit, cwd);
    }
  } catch (error) {
    removeFolder(cwd);
    throw error;
  }
  if (refusal) removeFolder(cwd);
  return refusal ?? parserIn(cwd, chain.parser, () => removeFolder(cwd));
}

function instanceOf(chain: Toolchain, edits: readonly Edit[]): Instance {
  let prepared: Prepared | undefined;
  return {
    build: async (source, ms) => prepared?.take(source) ?? build(chain, edits, source, ms),
    async prepare(sources) {
      prepared?.discard();
      prepared = chain.batch && edits.length === 0 ? new Prepared(chain, chain.batch) : undefined;
      await prepared?.build(sources);
    },
    close: () => prepared?.discard(),
  };
}

/** Runs a toolchain, with the executable `copy` in place of its first program if that is given. */
export async function toolchain(chain: Toolchain, copy?: string): Promise<Runner> {
  const [first, ...rest] = chain.steps;
  const [usual, ...args] = first.argv;
  const program = copy ?? usual;
  const withCopy: Toolchain = {
    ...chain,
    steps: [{ ...first, argv: [program, ...args], quicker: undefined }, ...rest],
  };
  return {
    version: await versionOf(chain, program),
    batch: chain.batch?.size,
    editsOutput: true,
    open: (edits = []) => instanceOf(withCopy, edits),
    script: (source, test) => shellScript(chain, source, test),
  };
}
