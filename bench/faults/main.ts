import { availableParallelism } from 'node:os';
import { Command, Option } from 'commander';
import { UserError } from '../../grammar/errors';
import { integer, repeated } from '../../harness/cli/arguments';
import { parseFeatures, type Settings } from '../../harness/common/settings';
import { runBenchmark } from '../run-benchmark';
import { FAULTS, type ListedFault } from './catalogue';
import { FEATURE_HOSTS, type Host, HOSTS, PLAIN_HOSTS, TEXT_HOSTS } from './fault';
import { huntAlone, huntTogether } from './hunts';
import { runJobs, type Task } from './pool';
import { markdownTable, passes, render, type Run } from './table';

/** The grammars in a default campaign. */
const CAMPAIGN = 500;

interface Options {
  readonly fault?: string[];
  readonly host?: string[];
  readonly features?: Settings['features'];
  readonly seed: number;
  readonly seeds: number;
  readonly grammars?: number;
  readonly workers: number;
  readonly baseline: boolean;
  readonly baselineMs?: number;
  readonly complete?: boolean;
  readonly shared?: boolean;
  readonly show?: boolean;
  readonly unfaulted?: boolean;
}

type Correct = Host | 'lalr';

const CORRECT: readonly Correct[] = [...HOSTS, 'lalr'];
const GROUPS = new Map<string, readonly Correct[]>([
  ['plain', PLAIN_HOSTS],
  ['features', FEATURE_HOSTS],
  ['text', TEXT_HOSTS],
  ...CORRECT.map((host) => [host, [host]] as const),
]);

function chosenHosts(picks: readonly string[] | undefined): readonly Correct[] {
  const unknown = picks?.find((pick) => !GROUPS.has(pick));
  if (unknown !== undefined) throw new UserError(`no host is named "${unknown}"; use ${[...GROUPS.keys()].join(', ')}`);
  return CORRECT.filter((host) => picks?.some((pick) => GROUPS.get(pick)!.includes(host)) ?? true);
}

function chosenFaults({ fault: picks, host }: Options): readonly ListedFault[] {
  const matches = (pick: string, { name, area, host }: ListedFault): boolean => [name, area, host].includes(pick);
  const unknown = picks?.find((pick) => !FAULTS.some((fault) => matches(pick, fault)));
  if (unknown !== undefined)
    throw new UserError(`no fault, area or engine is named "${unknown}"; see bench/faults/catalogue`);
  const hosts = chosenHosts(host);
  const faults = FAULTS.filter(
    (fault) => hosts.includes(fault.host) && (picks?.some((pick) => matches(pick, fault)) ?? true),
  );
  if (faults.length === 0) throw new UserError(`no such fault is planted in ${hosts.join(', ')}`);
  return faults;
}

async function faulted(options: Options): Promise<boolean> {
  const { grammars = CAMPAIGN, complete = false, features, workers, baselineMs } = options;
  const seeds = Array.from({ length: options.seeds }, (_, index) => options.seed + index);
  const pairs = chosenFaults(options).flatMap((fault) =>
    seeds.map((seed) => ({ fault, seed, label: `${fault.name}, seed ${seed}` })),
  );
  const attempts = await (options.shared ? huntTogether : huntAlone)(pairs, { grammars, complete, features }, workers);
  // A campaign that was lucky must not leave the baseline with no time at all.
  const mean = attempts.reduce((sum, { seconds }) => sum + seconds, 0) / attempts.length;
  const allowed = attempts.map(({ seconds }) =>
    baselineMs === undefined ? Math.max(seconds, mean) : baselineMs / 1000,
  );
  const loops = pairs.map(({ fault, seed, label }, i): Task<'baseline'> => ({
    label,
    args: [fault, seed, allowed[i]],
  }));
  const found = options.baseline && !options.shared ? await runJobs('baseline', loops, workers) : undefined;
  const runs = attempts.map((attempt, i): Run => ({
    ...attempt,
    fault: pairs[i].fault,
    baseline: found && { found: found[i], seconds: allowed[i] },
  }));
  console.log(`Seeds ${seeds.join(', ')}; at most ${grammars} grammars each.\n\n${render(runs, complete)}`);
  for (const [at, { caught }] of options.show ? attempts.entries() : [])
    if (caught) console.log(['', `${pairs[at].label}: ${caught.kind}`, ...caught.lines!].join('\n'));
  return passes(runs);
}

async function unfaulted({ seed, grammars = 20_000, workers, host, features }: Options): Promise<boolean> {
  const campaigns = Array.from({ length: Math.ceil(grammars / CAMPAIGN) }, (_, i): Task<'unfaulted'> => ({
    label: `seed ${seed + i}`,
    args: [seed + i, Math.min(CAMPAIGN, grammars - i * CAMPAIGN), chosenHosts(host), features],
  }));
  const reports = await runJobs('unfaulted', campaigns, workers);
  const error = reports.find((report) => report.error !== undefined)?.error;
  if (error !== undefined) throw new UserError(error);
  const findings = reports.flatMap((report) => report.findings.map((finding) => ({ ...finding, seed: report.seed })));
  const rows = reports[0].engines.map(({ name }, at) => [
    name,
    ...(['built', 'refused', 'valid', 'invalid'] as const).map((key) =>
      reports.reduce((sum, { engines }) => sum + engines[at][key], 0),
    ),
    findings.filter(({ engine }) => engine === name).length,
  ]);
  console.log(
    `Seeds ${seed} to ${reports.at(-1)!.seed}; ${reports.reduce((sum, report) => sum + report.grammars, 0)} grammars.\n`,
  );
  console.log(markdownTable(['Engine', 'Built', 'Refused', 'Valid inputs', 'Invalid inputs', 'Findings'], rows));
  for (const { engine, kind, seed, index, actual } of findings) {
    console.log(
      `\n- ${engine}: ${kind} on grammar ${index} of seed ${seed}${actual.message ? `: ${actual.message.split('\n')[0]}` : ''}`,
    );
  }
  return findings.length === 0;
}

const command = new Command('npm run bench:faults --')
  .description('Runs the default campaign against planted faults. Exits 1 if it finds under 95% of them.')
  .option('--fault <name>', 'only this fault, area or engine; may be repeated', repeated)
  .option(
    '--host <name>',
    'only this correct engine, or the group "plain", "features" or "text"; may be repeated',
    repeated,
  )
  .option(
    '--features <list>',
    'only these features, as for diff; without "plain", only grammars that have some',
    parseFeatures,
  )
  .option('--seed <n>', 'the first seed', integer(0), 1)
  .option('--seeds <n>', 'how many seeds', integer(1), 10)
  .option('--grammars <n>', 'grammars in a campaign (default: 500, or 20000 with --unfaulted)', integer(1))
  .option('--workers <n>', 'threads', integer(1), availableParallelism())
  .option('--complete', 'run each campaign to its end, and count its findings')
  .addOption(
    new Option(
      '--shared',
      "sample and judge once for all of an engine's faults, which is far quicker; there is no baseline",
    ).conflicts(['complete', 'baselineMs']),
  )
  .option('--show', 'print the first finding of each campaign')
  .option('--no-baseline', 'leave out the plain fast-check loop')
  .option(
    '--baseline-ms <n>',
    "the loop's time for a fault and seed (default: that campaign's, or the mean if longer)",
    integer(1),
  )
  .option('--unfaulted', 'run the correct engines and lalr instead, 500 grammars a seed; exits 1 on any finding');

runBenchmark(command, (options: Options) => (options.unfaulted ? unfaulted : faulted)(options));
