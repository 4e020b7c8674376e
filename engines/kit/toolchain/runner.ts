import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../../grammar/errors';
import type { Refusal } from '../../engine';
import { toolEnvironment } from '../install/installed';
import { howItEnded, run } from '../processes/run';
import type { Edit, Runner, Source } from '../runner';
import { type Compiled, Folder, writeFiles } from './folder';
import { Prepared } from './prepared';
import { shellScript } from './script';
import { missing, runStep } from './steps';
import { filesFor, stepsFor, type Toolchain } from './toolchain';

const VERSION_MS = 30_000;

async function versionOf(chain: Toolchain, program: string): Promise<string> {
  const argv = [program, ...chain.versionArguments];
  const ended = await run({ argv, env: toolEnvironment() }, { title: 'it', ms: VERSION_MS }).catch((error) => {
    throw missing(chain, program, messageOf(error));
  });
  // Some tools exit with 1 after printing their version, and some have a date for one.
  const version = /\d+\.\d\S*|\b\d{8}\b/.exec(ended.status === 0 ? ended.stdout + ended.stderr : ended.stdout)?.[0];
  if (version === undefined && ended.status !== 0) throw missing(chain, program, `it ${howItEnded(ended)}`);
  return version ?? 'unknown';
}

function editOutput({ file, before, after }: Edit, cwd: string): void {
  const text = readFileSync(path.join(cwd, file), 'utf8');
  if (!text.includes(before)) throw new Error(`${file} does not hold ${before}`);
  writeFileSync(path.join(cwd, file), text.replace(before, after));
}

async function compile(
  chain: Toolchain,
  edits: readonly Edit[],
  source: Source,
  folder: Folder,
  ms?: number,
): Promise<Compiled | Refusal> {
  writeFiles(folder.path, filesFor(chain, source));
  for (const step of stepsFor(chain, source)) {
    const refusal = await runStep(chain, step, source, folder.path, ms);
    if (refusal) return refusal;
    if (step === chain.steps[0]) for (const edit of edits) editOutput(edit, folder.path);
  }
  return { ok: true, folder, argv: chain.parser };
}

/** Where compiling is slow enough for batches, the test of a known cause runs the parser that the campaign has just built. */
function opener(chain: Toolchain): Runner['open'] {
  let latest: { readonly key: string; readonly made: Compiled | Refusal } | undefined;
  return (edits) => {
    let prepared: Prepared | undefined;
    function atHand(source: Source): Compiled | Refusal | undefined {
      if (edits === undefined) return prepared?.take(source);
      const made = edits.length === 0 && latest?.key === JSON.stringify(source) ? latest.made : undefined;
      return made?.ok && !made.folder.exists ? undefined : made;
    }
    return {
      async build({ positions, ...source }, ms) {
        let folder: Folder | undefined;
        try {
          const made = atHand(source) ?? (await compile(chain, edits ?? [], source, (folder = new Folder()), ms));
          if (chain.batch && edits === undefined) latest = { key: JSON.stringify(source), made };
          return made.ok ? made.folder.parser(made.argv, positions) : made;
        } finally {
          folder?.release();
        }
      },
      async prepare(sources) {
        prepared?.discard();
        prepared = chain.batch && new Prepared(chain, chain.batch);
        await prepared?.build(sources);
      },
      close: () => prepared?.discard(),
    };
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
    open: opener(withCopy),
    script: (source, test) => shellScript(chain, source, test),
  };
}
