import path from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_ENGINES } from '../../../engines/registry';
import { UserError } from '../../../grammar/errors';
import { renderTerminal } from '../../../reports/terminal';
import { readBaseline, updatedBaseline, writeBaseline } from '../../baseline';
import { conduct } from '../../campaign';
import { loadGrammar } from '../grammar-argument';
import { parseEngineSpec } from '../../isolation/engine-spec';
import { exitStatusOf, reportOf } from '../../results/report';
import { Store } from '../../results/store';
import { DEFAULT_SETTINGS, type Settings } from '../../settings';
import { examples, integer, repeated, seedOrFresh } from '../arguments';
import { type SamplerFlags, withSamplerFlags, withTimeoutFlag } from '../campaign-flags';
import { replayCommand } from '../replay-command';
import { interruption, ProgressBar, terminalOptions } from '../terminal';

interface Flags extends SamplerFlags, Pick<Settings, 'timeout' | 'maxLength' | 'maxDepth'> {
  readonly grammars?: number;
  readonly engine?: string[];
  readonly grammar?: string[];
  readonly only?: number;
  readonly workers?: number;
  readonly time?: number;
  readonly strict?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly out?: string;
}

function seconds(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)([smh])$/.exec(text) ?? [];
  if (!(Number(amount) > 0)) throw new InvalidArgumentError('Give a time such as 30s, 10m or 2h.');
  return Number(amount) * 60 ** 'smh'.indexOf(unit);
}

async function diff(flags: Flags): Promise<void> {
  if (flags.only !== undefined && flags.seed === undefined)
    throw new UserError('--only needs the --seed of the run to repeat');
  if (flags.updateBaseline && flags.baseline === undefined)
    throw new UserError('--update-baseline needs --baseline FILE');
  let baseline = flags.baseline === undefined ? undefined : readBaseline(flags.baseline, flags.updateBaseline === true);
  flags.engine?.forEach(parseEngineSpec);
  const given = (flags.grammar ?? []).map((file) => loadGrammar(file));
  const seed = seedOrFresh(flags.seed);
  const folder = flags.out ?? path.join('reports', 'runs', String(seed));
  const store = new Store(folder, seed, (file, finding) => replayCommand(file, finding, flags.timeout));
  const bar = new ProgressBar();
  let findings = 0;
  const snapshot = await conduct({
    ...flags,
    baseline,
    seed,
    given,
    engines: flags.engine,
    seconds: flags.time,
    signal: interruption(),
    onEvent(event) {
      if (event.type === 'progress') bar.draw({ ...event, findings });
      else if (event.type === 'findings') findings = store.saveFindings(event.findings).length;
      else {
        const moved = store.clear();
        if (moved) process.stderr.write(`an earlier run's results were moved to ${moved}\n`);
      }
    },
  }).finally(() => bar.erase());
  if (flags.updateBaseline && snapshot.status === 'complete') {
    baseline = updatedBaseline(baseline!, snapshot);
    writeBaseline(flags.baseline!, baseline);
  }
  const report = reportOf(snapshot, { strict: flags.strict, baseline });
  process.exitCode = exitStatusOf(report);
  // Interrupted before its engines started: there is nothing to put in place of an earlier run's results.
  if (report.engines.length === 0) return;
  let shown = report;
  try {
    shown = store.saveReport(report);
  } finally {
    process.stdout.write(renderTerminal(shown, terminalOptions()));
  }
  process.stderr.write(`results are in ${folder}\n`);
  if (report.error !== undefined) throw new UserError(report.error);
}

export function registerDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('test engines against the reference, and shrink what differs')
    .option('--grammars <N>', 'how many grammars to test (default: 500, or each --grammar once)', integer(1))
    .option('--engine <E>', `an engine to test; may be repeated (default: ${DEFAULT_ENGINES.join(' and ')})`, repeated)
    .option('--grammar <FILE>', 'test this grammar instead of sampled ones; may be repeated', repeated)
    .option('--only <K>', 'test only grammar K of the seed, counted from 0', integer(0))
    .option('--workers <N>', 'grammars to test at once (default: the number of cores)', integer(1, 256))
    .option('--time <T>', 'start no grammar after this long, such as 10m', seconds)
    .option('--strict', 'fail on known findings too')
    .option('--baseline <FILE>', 'count the findings that this file accepts as known')
    .option('--update-baseline', "accept this run's findings in the baseline")
    .option('--out <DIR>', 'where to write results (default: reports/runs/<seed>)');
  withSamplerFlags(withTimeoutFlag(command))
    .option('--max-length <N>', 'the longest sentence to aim for', integer(1, 100_000), DEFAULT_SETTINGS.maxLength)
    .option('--max-depth <N>', 'the deepest nesting to aim for', integer(1, 100_000), DEFAULT_SETTINGS.maxDepth)
    .addHelpText(
      'after',
      examples('diff --grammars 500', 'diff --seed 7 --only 42', 'diff --grammar mine.json --engine lalr'),
    )
    .action(diff);
}
