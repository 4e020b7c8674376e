import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { messageOf, UserError } from '../../../grammar/errors';
import type { Refusal } from '../../engine';
import { toolEnvironment } from '../install/installed';
import { LineProgram } from '../processes/line-program';
import { howItEnded, NotStarted, run } from '../processes/run';
import type { Edit, Runner, Source, TimedParser } from '../runner';
import { lineOf, resultOf } from './lines';
import { shellScript } from './script';
import { filesFor, overlooksRefusal, type Step, stepsFor, type Toolchain } from './toolchain';

const VERSION_MS = 30_000;

function missing({ install }: Toolchain, program: string, why: string): UserError {
  return new UserError(`cannot run ${program} (${why}); to install it, run: ${install}`);
}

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

/** Programs that could not be started, and are not tried again. */
const absent = new Set<string>();

async function succeeds(argv: readonly string[], cwd: string, ms?: number): Promise<boolean> {
  if (absent.has(argv[0])) return false;
  try {
    return (await run({ argv, cwd, env: toolEnvironment() }, { title: argv[0], ms })).status === 0;
  } catch (error) {
    if (error instanceof NotStarted) absent.add(argv[0]);
    return false;
  }
}

async function runStep(chain: Toolchain, step: Step, cwd: string, ms?: number): Promise<Refusal | undefined> {
  const { argv, quicker, refusal } = step;
  if (quicker && (await succeeds(quicker, cwd, ms))) return undefined;
  const title = path.basename(argv[0]);
  const ended = await run({ argv, cwd, env: toolEnvironment() }, { title, ms }).catch((error) => {
    throw error instanceof NotStarted ? missing(chain, argv[0], error.message) : error;
  });
  const printed = `${ended.stderr}\n${ended.stdout}`.trim();
  const reason = refusal?.statuses.includes(ended.status!) && new RegExp(refusal.pattern).exec(printed)?.[0];
  if (reason) return { ok: false, reason };
  if (ended.status !== 0) throw new Error(`${title} ${howItEnded(ended)}: ${printed}`);
  return undefined;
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
  const cwd = mkdtempSync(path.join(tmpdir(), 'toolchain-'));
  const program = new LineProgram({ argv: chain.parser, cwd, env: toolEnvironment() }, 'the generated parser');
  const dispose = (): void => {
    program.stop();
    rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
  };
  let refusal: Refusal | undefined;
  try {
    for (const { name, text } of filesFor(chain, source)) writeFileSync(path.join(cwd, name), text);
    for (const step of stepsFor(chain, source)) {
      const refused = await runStep(chain, step, cwd, buildMs);
      refusal = overlooksRefusal(step, source) ? undefined : refused;
      if (refusal) break;
      if (step === chain.steps[0]) for (const edit of edits) editOutput(edit, cwd);
    }
  } catch (error) {
    dispose();
    throw error;
  }
  if (refusal) dispose();
  return (
    refusal ?? {
      ok: true,
      parse: async (input, ms) => resultOf(await program.ask(lineOf(input), ms)),
      dispose,
    }
  );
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
    editsOutput: true,
    open: (edits = []) => ({ build: (source, ms) => build(withCopy, edits, source, ms) }),
    script: (source, test) => shellScript(chain, source, test),
  };
}
