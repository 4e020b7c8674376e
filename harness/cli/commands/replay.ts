import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { UserError } from '../../../grammar/errors';
import { inert } from '../../../grammar/formats/bnf-writer';
import type { FindingFile } from '../../../reports/result';
import { renderFinding } from '../../../reports/terminal';
import { readFinding, type Replayed, replayed } from '../../findings/replay';
import { shrinkingOf } from '../../shrink/measure';
import { examples } from '../arguments';
import { withTimeoutFlag } from '../campaign-flags';
import { storeIn } from '../conclude';
import { LiveStatus } from '../live';
import { interruption, terminalOptions } from '../terminal';

const isFolder = (name: string): boolean => statSync(name, { throwIfNoEntry: false })?.isDirectory() === true;

/** A file, the JSON files of a folder, or those of a run's `findings`. */
function filesAt(name: string): string[] {
  if (!isFolder(name)) return [name];
  const folder = isFolder(path.join(name, 'findings')) ? path.join(name, 'findings') : name;
  const files = readdirSync(folder).filter((file) => file.endsWith('.json'));
  if (files.length === 0) throw new UserError(`${folder} holds no findings`);
  return files.sort().map((file) => path.join(folder, file));
}

interface Flags {
  readonly engine?: string;
  readonly timeout: number;
  readonly shrink?: boolean;
}

/** The smaller finding is saved in a folder `shrunk` beside the file. An interruption keeps what has been gained. */
async function shrunk(file: string, finding: FindingFile, flags: Flags, signal: AbortSignal): Promise<Replayed> {
  const live = new LiveStatus();
  const result = await replayed(finding, flags, {
    trying: (best, tries) => live.update({ shrinking: shrinkingOf(finding.engine, best, tries) }),
    get until() {
      return signal.aborted ? 0 : Infinity;
    },
  }).finally(() => live.close());
  if ('gone' in result) return result;
  const folder = path.dirname(file).replace(/(^|[\\/])findings$/, '');
  const store = storeIn(path.join(folder, 'shrunk'), finding.seed ?? 0, flags.timeout);
  const [now] = store.saveFindings([{ ...result.now, spec: flags.engine ?? finding.spec ?? finding.engine }]);
  process.stderr.write(`the shrunk finding is in ${inert(store.folder)}\n`);
  return { now };
}

async function replayAll(names: string[], flags: Flags): Promise<void> {
  const findings = names.flatMap(filesAt).map((file) => ({ file, finding: readFinding(file) }));
  const signal = interruption();
  try {
    for (const { file, finding } of findings) {
      signal.throwIfAborted();
      const result = await (flags.shrink
        ? shrunk(file, finding, flags, signal)
        : replayed(finding, { ...flags, signal }));
      if ('gone' in result) process.stdout.write(`${inert(`${file}: no longer diverges: ${result.gone}`)}\n`);
      else {
        const refuses = result.now.kind === 'false-refusal' && finding.kind !== 'false-refusal';
        const how = refuses ? ': the engine now refuses the grammar, which it may not' : '';
        process.stdout.write(
          `${inert(file)}: still diverges${how}\n${renderFinding(result.now, terminalOptions())}\n\n`,
        );
        process.exitCode = 1;
      }
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  if (signal.aborted) process.exitCode = 130;
}

export function registerReplay(program: Command): void {
  const command = program
    .command('replay')
    .description('rerun saved findings; exit 1 while one still diverges')
    .argument('<FILE...>', 'findings, or folders of them')
    .option('--engine <E>', 'the engine to use; needed unless the finding is of a built-in adapter')
    .option('--shrink', 'go on shrinking each finding, and save the result in a folder "shrunk" of its run');
  withTimeoutFlag(command)
    .addHelpText('after', examples('replay reports/runs/7', 'replay finding.json --engine ./mine.ts'))
    .action(replayAll);
}
