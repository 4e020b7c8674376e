import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { lalrEngine } from '../../engines/lalr';
import { UserError } from '../../grammar/errors';
import { integer } from '../../harness/cli/arguments';
import { entryPoint } from '../../harness/common/installation';
import { markdownTable } from '../faults/table';
import { runBenchmark } from '../run-benchmark';
import { againstCheckout } from './against';
import { type Row, whole } from './measure';
import { plainLoop } from './plain-loop';
import { boltzmannScaling, exactSampling } from './samplers';
import type { Cost } from './timed-campaign';

const SEED = 1;
const notes: string[] = [];

function campaign(grammars: number): Cost {
  const { file, execArgv } = entryPoint(path.join(__dirname, 'timed-campaign'));
  const args = [...execArgv, file, String(grammars), String(SEED), 'lalr'];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }));
}

function throughput(grammars: number, ours: Cost): Row {
  const loop = plainLoop(lalrEngine, SEED, grammars);
  if (loop.divergences > 0) throw new Error(`the plain loop saw ${loop.divergences} divergences`);
  const [rate, peer] = [ours.comparisons / ours.seconds, loop.comparisons / loop.seconds];
  notes.push(
    `The plain loop left out ${whole(loop.leftOut)} of the campaign's ${whole(ours.comparisons)} inputs.`,
    `First result after ${ours.firstResultSeconds.toFixed(1)} s.`,
  );
  const work = `A campaign of ${whole(grammars)} grammars, two workers`;
  return {
    work,
    ours: `${whole(rate)} comparisons/s`,
    peer: `plain loop: ${whole(peer)}`,
    ratio: rate / peer,
    least: 2,
  };
}

function scaling(grammars: number, small: Cost): Row[] {
  const large = campaign(10 * grammars);
  const row = (what: string, key: keyof Cost, unit: string, most: number): Row => ({
    work: `${whole(10 * grammars)} grammars, ${what}`,
    ours: `${whole(large[key])} ${unit}`,
    peer: `${whole(grammars)} grammars: ${whole(small[key])} ${unit}`,
    ratio: large[key] / small[key],
    most,
  });
  return [row('time', 'seconds', 's', 11), row('peak memory', 'peakMegabytes', 'MB', 1.3)];
}

const isMet = ({ ratio, least = 0, most = Infinity }: Row): boolean => ratio >= least && ratio <= most;

function targetOf(row: Row): string {
  if (row.least === undefined && row.most === undefined) return '';
  return `${row.least ? `at least ${row.least}` : `at most ${row.most}`}×: ${isMet(row) ? 'met' : 'missed'}`;
}

interface Options {
  readonly grammars: number;
  readonly against?: string;
  readonly seed: number;
  readonly rounds: number;
}

function rowsOf(parts: readonly string[], { grammars, against, seed, rounds }: Options): Row[] {
  let cost: Cost | undefined;
  const small = (): Cost => (cost ??= campaign(grammars));
  const benchmarks = new Map<string, () => Row | Row[]>([
    ['exact', exactSampling],
    ['boltzmann', boltzmannScaling],
    ['campaign', () => throughput(grammars, small())],
    ['scale', () => scaling(grammars, small())],
  ]);
  const unknown = parts.find((part) => !benchmarks.has(part));
  if (unknown !== undefined) throw new UserError(`there is no part "${unknown}"`);
  const chosen = parts.length > 0 || against !== undefined ? parts : [...benchmarks.keys()];
  const rows = chosen.flatMap((part) => benchmarks.get(part)!());
  return against === undefined ? rows : [...rows, ...againstCheckout(against, seed, rounds)];
}

const command = new Command('npm run bench --')
  .description('Measures speed beside its peers. Needs Linux and an idle machine; exits 1 if a target is missed.')
  .argument('[part...]', 'exact, boltzmann, campaign or scale (default: all, or none with --against)')
  .option('--grammars <n>', 'the size of the smaller campaign', integer(1), 5000)
  .option('--against <dir>', 'time campaigns on six real tools, here and in this other checkout')
  .option('--seed <n>', 'the seed of those', integer(0), SEED)
  .option('--rounds <n>', 'how often each of those is run', integer(1), 1);

runBenchmark(command, async (options: Options) => {
  const rows = rowsOf(command.args, options);
  const cells = rows.map((row) => [row.work, row.ours, row.peer, `${row.ratio.toFixed(2)}×`, targetOf(row)]);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node.js ${process.version}\n`);
  console.log([markdownTable(['Work', 'gramdiff', 'Peer', 'Ratio', 'Target'], cells), ...notes].join('\n\n'));
  return rows.every(isMet);
});
