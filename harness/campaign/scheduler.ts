import { enter, examined, type GrammarResult, type Ledger, type Sample, trim } from '../findings/ledger';
import type { Divergence } from '../judge/divergence';
import type { CampaignWorker } from './worker';

/** A sample that a worker is shrinking, and the smallest case so far. */
export interface UnderWay {
  readonly engine: number;
  readonly best: Divergence;
  readonly tries: number;
}

export interface Work {
  /** The index of the campaign's `position`-th grammar, or undefined when no more should be started. */
  indexAt(position: number): number | undefined;
  readonly shrinkAll: boolean;
  readonly leaveKnown?: boolean;
  /** When shrinking stops, by `Date.now()`. */
  readonly shrinkUntil?: number;
  /** Called with each result as it arrives, which may be before those of earlier grammars. */
  tested?(result: GrammarResult): void;
  /** Called when what is being shrunk changes. */
  shrinking?(underWay: readonly UnderWay[]): void;
  /** Called after the ledger has changed. */
  changed(what: 'grammar' | 'sample'): void;
}

/** Hands grammars and shrinking to workers as they come free, and enters the results in order. */
export class Scheduler {
  /** Results that wait for an earlier grammar, by position. */
  readonly early = new Map<number, GrammarResult>();
  /** The indexes of the grammars that were handed out and have no result yet, by position. */
  private readonly awaited = new Map<number, number>();
  private readonly underWay = new Map<Sample, UnderWay>();
  private readonly claimed = new WeakSet<Sample>();
  private started: number;
  private busy = 0;
  private stopped = false;
  private sleepers: (() => void)[] = [];

  constructor(
    private readonly ledger: Ledger,
    private readonly work: Work,
  ) {
    this.started = ledger.tally.grammars;
  }

  /** After this, nothing is started and the ledger no longer changes. */
  stop(): void {
    this.stopped = true;
  }

  /**
   * Stops, and enters all that there is. `standIn` gives the result of a grammar that has none. A case that is being
   * shrunk stays as small as it has become, but for a timeout, whose smaller cases were seen under a short limit.
   * Gives the indexes that got a stand-in.
   */
  cutOff(standIn: (index: number) => GrammarResult): number[] {
    for (const [sample, { best }] of this.underWay) {
      sample.result = { status: 'partial', divergence: best.kind === 'timeout' ? sample.result.divergence : best };
    }
    for (const [position, index] of this.awaited) this.early.set(position, standIn(index));
    this.enterInOrder();
    this.stop();
    return [...this.awaited.values()];
  }

  async drive(worker: CampaignWorker): Promise<void> {
    const mostSteps = await worker.stepsPerBatch();
    // Batches begin small, so that a short campaign is still shared among the workers.
    for (let steps = 2; !this.stopped; steps *= 2) {
      const task =
        this.shrinking(worker, false) ?? this.testing(worker, Math.min(steps, mostSteps)) ?? this.makingExample(worker);
      if (task === undefined && this.busy === 0) return;
      if (task === undefined) {
        await new Promise<void>((wake) => this.sleepers.push(wake));
        continue;
      }
      this.busy++;
      await task;
      this.busy--;
      for (const wake of this.sleepers.splice(0)) wake();
      // An engine in this thread never yields by itself, and signals and timers need their turn.
      await new Promise(setImmediate);
    }
  }

  /** A known cause waits for the last grammar, which may give a smaller case to begin from. */
  private makingExample(worker: CampaignWorker): Promise<void> | undefined {
    return this.work.leaveKnown || this.ledger.tally.grammars < this.started ? undefined : this.shrinking(worker, true);
  }

  private shrinking(worker: CampaignWorker, known: boolean): Promise<void> | undefined {
    for (const bucket of this.ledger.buckets) {
      const { engine, samples } = bucket;
      const sample = examined(bucket).find((each) => each.result.status === 'pending' && !this.claimed.has(each));
      if (sample === undefined || Boolean(sample.result.divergence.cause) !== known) continue;
      this.claimed.add(sample);
      // Looking for earlier grammars costs a process a try, so one sample of a kind is enough, unless it may be excused.
      const { divergence } = sample.result;
      const lookBefore = sample === samples[0] || divergence.kind === 'timeout' ? sample.index : null;
      const trying = (best: Divergence, tries: number): void => {
        this.underWay.set(sample, { engine, best, tries });
        this.work.shrinking?.([...this.underWay.values()]);
      };
      return worker.shrink(engine, divergence, lookBefore, { until: this.work.shrinkUntil, trying }).then((shrunk) => {
        if (this.stopped) return;
        this.underWay.delete(sample);
        this.work.shrinking?.([...this.underWay.values()]);
        sample.result = shrunk;
        trim(bucket);
        this.work.changed('sample');
      });
    }
    return undefined;
  }

  /** Gives the worker the next step, or the next `batch` of them, with no shrinking in between. */
  private testing(worker: CampaignWorker, batch: number): Promise<void> | undefined {
    const first = this.started;
    const indexes: number[] = [];
    do {
      const index = this.work.indexAt(this.started);
      if (index === undefined) break;
      indexes.push(index);
      this.awaited.set(this.started++, index);
    } while (indexes.length < batch);
    return indexes.length > 0 ? this.test(worker, first, indexes, batch > 0) : undefined;
  }

  private async test(worker: CampaignWorker, first: number, indexes: number[], isBatch: boolean): Promise<void> {
    if (isBatch) await worker.prepare(indexes);
    for (const [at, index] of indexes.entries()) {
      if (at > 0) await new Promise(setImmediate);
      if (this.stopped) return;
      const result = await worker.test(index);
      if (this.stopped) return;
      this.awaited.delete(first + at);
      this.early.set(first + at, result);
      this.work.tested?.(result);
      this.enterInOrder();
    }
  }

  private enterInOrder(): void {
    const { tally } = this.ledger;
    while (!this.stopped && this.early.has(tally.grammars)) {
      const next = this.early.get(tally.grammars)!;
      this.early.delete(tally.grammars);
      enter(this.ledger, next, this.work.shrinkAll);
      this.work.changed('grammar');
    }
  }
}
