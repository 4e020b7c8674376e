import { availableParallelism } from 'node:os';
import { DEFAULT_ENGINES } from '../../engines/registry';
import { UserError } from '../../grammar/errors';
import { toJson } from '../../grammar/json';
import type { DivergenceKind } from '../../grammar/kinds';
import { firstProblem, inputsProblem } from '../../grammar/problems';
import type { Shrinking } from '../../reports/progress';
import type { Finding, Report } from '../../reports/result';
import { type Range, type Settings, settingsOf } from '../common/settings';
import { samplingOf } from '../findings/frequency';
import { emptyLedger, enter } from '../findings/ledger';
import { type Judging, reportOf } from '../findings/report';
import type { EngineIdentity, Snapshot } from '../findings/snapshot';
import type { EngineSource } from '../isolation/engine-client';
import { isExclusive, parseEngineSpec } from '../isolation/engine-spec';
import { shrinkingOf } from '../shrink/measure';
import { differenceOf, engineVersions } from '../store/checkpoint';
import { Scheduler } from './scheduler';
import { unfinishedStep } from './step';
import { ThreadWorker } from './thread-worker';
import { expiryOf, timeLimitOf } from './time-limit';
import { type CampaignWorker, LocalWorker } from './worker';

/** Part `index` of `count`, from 1: every `count`-th grammar. */
export type Shard = NonNullable<Report['shard']>;

export type CampaignEvent =
  /** Every engine has started. */
  | { readonly type: 'started' }
  | { readonly type: 'progress'; readonly done: number; readonly total?: number; readonly seconds: number }
  /** The findings so far, each time that one more case has been shrunk. */
  | { readonly type: 'findings'; readonly findings: readonly Finding[] };

export interface CampaignSetup extends Partial<Settings>, Range, Judging {
  readonly seed: number;
  /** `--engine` values, which run in child processes. With an `Engine` object, the campaign runs in this thread. */
  readonly engines?: readonly EngineSource[];
  readonly workers?: number;
  /** Ends the campaign early, with a report whose status is `interrupted`. */
  readonly signal?: AbortSignal;
  onEvent?(event: CampaignEvent): void;
}

/** What the library does not offer: keeping a run on disk, and watching it. */
interface Keeping {
  /** Divergences with a known cause are not shrunk, for a caller that wants only the new ones. */
  readonly leaveKnown?: boolean;
  readonly resumeFrom?: Snapshot;
  /** Called after every step, with a way to get a snapshot that can be resumed from. */
  onChange?(snapshot: () => Snapshot): void;
  /** Called for each divergence that has no known cause, before it is checked. */
  onSeen?(engine: string, kind: DivergenceKind, index: number): void;
  /** Called with the oldest case that is being shrunk, or with none. */
  onShrinking?(shrinking?: Shrinking): void;
}

function workersFor(options: CampaignSetup, settings: Settings, total: number): CampaignWorker[] {
  const sources = [...new Set(options.engines ?? DEFAULT_ENGINES)];
  if (sources.length === 0) throw new UserError('a campaign needs at least one engine');
  const specs = sources.filter((source) => typeof source === 'string');
  specs.forEach(parseEngineSpec);
  if (specs.length < sources.length) return [new LocalWorker(sources, settings)];
  const wanted = specs.some(isExclusive) ? 1 : (options.workers ?? availableParallelism());
  return Array.from({ length: Math.max(1, Math.min(wanted, total)) }, () => new ThreadWorker(specs, settings));
}

function checkGiven({ given, givenInputs }: Settings): void {
  given.forEach((grammar, at) => {
    const problem = firstProblem(grammar) ?? inputsProblem(grammar, givenInputs[at] ?? []);
    if (problem) throw new UserError(problem);
  });
}

/** A campaign that is narrowed to features which no engine has would test none of what was asked for. */
function checkFeatures({ features }: Settings, engines: readonly EngineIdentity[]): void {
  if (features.includes('plain') || engines.some((engine) => features.some((each) => engine.features?.includes(each))))
    return;
  const lists = engines.map(({ name, features: own }) => `${name} lists ${own?.join(', ') ?? 'none'}`);
  throw new UserError(`no engine lists any of the features ${features.join(', ')}: ${lists.join('; ')}`);
}

/** Runs a campaign to its end. It throws if an engine cannot start; a later `UserError` ends it with status `stopped`. */
export async function runToSnapshot(options: CampaignSetup & Keeping): Promise<Snapshot & { resumable: Snapshot }> {
  const { seed, only, signal, onEvent, resumeFrom, shard = { index: 1, count: 1 } } = options;
  const settings = settingsOf({ shrinkAll: options.baseline !== undefined, ...options });
  checkGiven(settings);
  const usual = options.seconds === undefined ? settings.given.length || 500 : Infinity;
  const total = only === undefined ? Math.ceil(((options.grammars ?? usual) - shard.index + 1) / shard.count) : 1;
  const workers = workersFor(options, settings, total);
  const sampling = samplingOf(settings, only !== undefined);
  const aborted = new Promise<'interrupted'>((resolve) => {
    if (signal?.aborted) resolve('interrupted');
    signal?.addEventListener('abort', () => resolve('interrupted'), { once: true });
  });
  const began = performance.now() - 1000 * (resumeFrom?.seconds ?? 0);
  let scheduler: Scheduler | undefined;
  let status: Report['status'] = 'interrupted';
  let error: string | undefined;
  let cutShort = resumeFrom?.cutShort;
  let isLate = false;
  try {
    const opened = await Promise.race([Promise.all(workers.map((worker) => worker.open())), aborted]);
    const engines = opened === 'interrupted' ? [] : opened[0];
    const ledger = resumeFrom?.ledger ?? emptyLedger(engines.length);
    const seconds = (): number => Math.round(performance.now() - began) / 1000;
    const snapshot = (): Snapshot => ({ seed, status, error, seconds: seconds(), engines, ledger, sampling, cutShort });
    if (opened === 'interrupted') return { ...snapshot(), resumable: snapshot() };
    const changed = resumeFrom && differenceOf(engineVersions({ engines }), engineVersions(resumeFrom));
    if (changed) throw new UserError(`cannot resume: the run differs in ${changed}`);
    checkFeatures(settings, engines);
    onEvent?.({ type: 'started' });
    options.onChange?.(snapshot);
    const limit = timeLimitOf(options.seconds, seconds());
    const cut = (unfinished: readonly number[] = []): void => {
      cutShort = { seconds: options.seconds!, unfinished: [...(cutShort?.unfinished ?? []), ...unfinished] };
    };
    const active = (scheduler = new Scheduler(ledger, {
      shrinkAll: settings.shrinkAll,
      leaveKnown: options.leaveKnown,
      ...(options.seconds !== undefined && { shrinkUntil: limit.lastStep }),
      indexAt(position) {
        if (position >= total) return undefined;
        if (position === 0 || Date.now() < limit.lastStart) return only ?? position * shard.count + shard.index - 1;
        return void cut();
      },
      tested: ({ index, divergences }) =>
        divergences.forEach((found, at) =>
          found.forEach(({ kind, cause }) => cause ?? options.onSeen?.(engines[at].name, kind, index)),
        ),
      shrinking: ([first]) =>
        options.onShrinking?.(first && shrinkingOf(engines[first.engine].name, first.best, first.tries)),
      changed(what) {
        options.onChange?.(snapshot);
        if (what === 'sample') onEvent?.({ type: 'findings', findings: shrunkFindings(snapshot(), options) });
        else
          onEvent?.({
            type: 'progress',
            done: ledger.tally.grammars,
            total: total < Infinity ? total : undefined,
            seconds: seconds(),
          });
      },
    }));
    const expiry = expiryOf(limit);
    try {
      const driven = Promise.all(workers.map((worker) => active.drive(worker))).then(() => 'complete' as const);
      const ending = await Promise.race([driven, aborted, expiry.expired]).finally(expiry.cancel);
      isLate = ending === 'late';
      status = ending === 'late' ? 'complete' : ending;
      if (isLate) cut(active.cutOff((index) => unfinishedStep(index, engines.length)));
    } catch (thrown) {
      if (!(thrown instanceof UserError)) throw thrown;
      [status, error] = ['stopped', thrown.message];
    }
    active.stop();
    // After an early end, some results wait for a grammar that never finished. A resumed run tests them again.
    const all = active.early.size > 0 ? JSON.parse(toJson(ledger)) : ledger;
    for (const result of active.early.values()) enter(all, result, settings.shrinkAll);
    return { ...snapshot(), ledger: all, resumable: snapshot() };
  } finally {
    scheduler?.stop();
    await Promise.all(workers.map((worker) => worker.close(status === 'complete' && !isLate)));
  }
}

function shrunkFindings(snapshot: Snapshot, judging: Judging): Finding[] {
  return reportOf(snapshot, judging).findings.filter((finding) => !finding.unshrunk);
}

/** Runs a campaign and gives its report. Nothing is written to disk. */
export async function runCampaign(options: CampaignSetup): Promise<Report> {
  return reportOf(await runToSnapshot(options), options);
}
