import path from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_ENGINES } from '../../../engines/registry';
import { UserError } from '../../../grammar/errors';
import { type CampaignSetup, runToSnapshot, type Shard } from '../../campaign/campaign';
import { DEFAULT_SETTINGS, type Settings } from '../../common/settings';
import { optimiseSparingly } from '../../common/short-runs';
import { readBaseline, updatedBaseline, writeBaseline } from '../../findings/baseline';
import { reportOf } from '../../findings/report';
import { parseEngineSpec } from '../../isolation/engine-spec';
import { planOf } from '../../store/checkpoint';
import { examples, integer, repeated, seedOrFresh } from '../arguments';
import { type SamplerFlags, withSamplerFlags, withTimeoutFlag } from '../campaign-flags';
import { conclude, makeRoomIn, storeIn, VERBOSE_HELP } from '../conclude';
import { withConfigFlag } from '../config-flag';
import { engineHelp } from '../engine-help';
import { type GivenFlags, readGiven } from '../given';
import { formatOption, startOption } from '../grammar-argument';
import { LiveStatus } from '../live';
import { assertSameRun, checkpointIn } from '../resume';
import { interruption } from '../terminal';

interface Flags extends SamplerFlags, GivenFlags, Pick<Settings, 'timeout' | 'maxLength' | 'maxDepth'> {
  readonly grammars?: number;
  readonly engine?: string[];
  readonly shard?: Shard;
  readonly resume?: boolean;
  readonly only?: number;
  readonly workers?: number;
  readonly time?: number;
  readonly strict?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly out?: string;
  readonly verbose?: boolean;
}

function seconds(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)([smh])$/.exec(text) ?? [];
  if (!(Number(amount) > 0)) throw new InvalidArgumentError('Give a time such as 30s, 10m or 2h.');
  return Number(amount) * 60 ** 'smh'.indexOf(unit);
}

function shard(text: string): Shard {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/8.');
  return { index, count };
}

function checkCombination({ only, seed, shard, resume, out, baseline, updateBaseline }: Flags): void {
  const problems: [unknown, string][] = [
    [only !== undefined && seed === undefined, '--only needs the --seed of the run to repeat'],
    [shard && seed === undefined, '--shard needs a --seed, the same for every shard'],
    [shard && only !== undefined, '--only tests one grammar, so it cannot go with --shard'],
    [shard && updateBaseline, '--update-baseline needs the whole run, so it cannot go with --shard'],
    [resume && seed === undefined && out === undefined, '--resume needs the --out or the --seed of the run'],
    [updateBaseline && baseline === undefined, '--update-baseline needs --baseline FILE'],
  ];
  for (const [present, message] of problems) if (present) throw new UserError(message);
}

function folderOf({ out, shard }: Flags, seed: number): string {
  return out ?? path.join('reports', 'runs', shard ? `${seed}-shard-${shard.index}` : String(seed));
}

/** A kill loses at most about this much work. */
const CHECKPOINT_MS = 1000;

/** A campaign of more grammars may gain from optimised code what compiling it costs. */
const SHORT_CAMPAIGN = 1000;

async function diff(flags: Flags): Promise<void> {
  checkCombination(flags);
  if (flags.time === undefined && (flags.grammars ?? 0) <= SHORT_CAMPAIGN) optimiseSparingly();
  let baseline = flags.baseline === undefined ? undefined : readBaseline(flags.baseline, flags.updateBaseline === true);
  const engines = flags.engine ?? DEFAULT_ENGINES;
  engines.forEach(parseEngineSpec);
  const givenFor = readGiven(flags);
  const earlier = flags.resume ? checkpointIn(folderOf(flags, flags.seed!)) : undefined;
  const seed = seedOrFresh(flags.seed ?? earlier?.snapshot.seed);
  const store = storeIn(folderOf(flags, seed), seed, flags.timeout);
  const options: CampaignSetup = { ...flags, ...givenFor(seed), baseline, seed, engines, seconds: flags.time };
  const plan = planOf(options, engines);
  if (earlier) assertSameRun(store.folder, earlier, plan);

  const live = new LiveStatus(earlier?.snapshot.seconds);
  let dueAt = 0;
  const { resumable, ...snapshot } = await runToSnapshot({
    ...options,
    signal: interruption(),
    resumeFrom: earlier?.snapshot,
    onEvent(event) {
      if (event.type === 'progress') live.update(event);
      else if (event.type === 'findings') live.update({ findings: store.saveFindings(event.findings).length });
      else if (earlier) store.adopt();
      else makeRoomIn(store);
    },
    onSeen: (engine, kind, index) => live.seen(engine, kind, index),
    onShrinking: (shrinking) => live.update({ shrinking }),
    onChange(now) {
      const began = performance.now();
      if (began < dueAt) return;
      store.saveCheckpoint({ ...plan, snapshot: now() });
      dueAt = performance.now() + Math.max(CHECKPOINT_MS, 20 * (performance.now() - began));
    },
  }).finally(() => live.close());
  if (flags.updateBaseline && snapshot.status === 'complete') {
    baseline = updatedBaseline(baseline!, snapshot);
    writeBaseline(flags.baseline!, baseline);
  }
  // Interrupted before its engines started: there is nothing to put in place of an earlier run's results.
  if (snapshot.engines.length === 0) process.exitCode = 130;
  else {
    const report = reportOf(snapshot, { ...flags, baseline });
    conclude(store, report, () => store.saveCheckpoint({ ...plan, snapshot: resumable }), flags.verbose);
  }
}

export function registerDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('test parser generators against a reference, and shrink what differs')
    .option('--grammars <N>', 'how many grammars to test (default: 500, or each --grammar once)', integer(1))
    .option(
      '--engine <E>',
      `an engine to test, as below; may be repeated (default: ${DEFAULT_ENGINES.join(' and ')})`,
      repeated,
    )
    .option('--grammar <FILE>', 'test this grammar instead of sampled ones; may be repeated', repeated)
    .addOption(formatOption())
    .addOption(startOption())
    .option(
      '--inputs <FILE>',
      'add these inputs of the --grammar, as text lines or JSON arrays; may be repeated',
      repeated,
    )
    .option('--inputs-from <FILE>', 'add what this generator file makes as inputs; may be repeated', repeated)
    .option('--inputs-count <N>', 'how many inputs to take from each --inputs-from', integer(1, 1_000_000), 500)
    .option('--only <K>', 'test only grammar K of the seed, counted from 0', integer(0))
    .option('--workers <N>', 'grammars to test at once (default: the number of cores)', integer(1, 256))
    .option(
      '--time <T>',
      'end the run after this long, such as 10m; work under way gets a tenth more, and at least 10 s',
      seconds,
    )
    .option('--shard <I/N>', 'test part I of N, counted from 1; merge joins the parts', shard)
    .option('--resume', 'continue the run in --out; give its other flags again')
    .option('--strict', 'fail on known findings too')
    .option('--baseline <FILE>', 'count the findings that this file accepts as known')
    .option('--update-baseline', "accept this run's findings in the baseline")
    .option('--verbose', VERBOSE_HELP)
    .option('--out <DIR>', 'where to write results (default: reports/runs/<seed>)');
  withConfigFlag(withSamplerFlags(withTimeoutFlag(command)))
    .option('--max-length <N>', 'the longest sentence to aim for', integer(1, 100_000), DEFAULT_SETTINGS.maxLength)
    .option('--max-depth <N>', 'the deepest nesting to aim for', integer(1, 100_000), DEFAULT_SETTINGS.maxDepth)
    .addHelpText('after', engineHelp)
    .addHelpText(
      'after',
      examples(
        'diff --grammars 500',
        'diff --seed 7 --only 42',
        'diff --grammar mine.json --engine lalr',
        'diff --seed 7 --grammars 20000 --shard 2/8 --out shard-2 --resume',
      ),
    )
    .action(diff);
}
