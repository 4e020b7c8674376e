import { type Divergence, symptomOf } from '../divergence';
import type { Shrunk } from '../shrink/shrink';
import { addTally, emptyTally, type Tally } from './tally';
import { isOutsized, traitsOf } from './traits';

/** What one grammar gave. Divergences are by engine. */
export interface GrammarResult {
  readonly index: number;
  readonly tally: Tally;
  readonly divergences: readonly (readonly Divergence[])[];
}

export interface Sample {
  readonly index: number;
  /** `pending` holds the divergence as it was seen. */
  result: Shrunk | { readonly status: 'pending'; readonly divergence: Divergence };
}

/** Divergences that look alike before shrinking. The first few by index are shrunk, and the rest only counted. */
export interface Bucket {
  readonly key: string;
  readonly engine: number;
  readonly capacity: number;
  count: number;
  readonly samples: Sample[];
}

/**
 * All that a campaign has learnt, as plain data. Grammars are entered in order of index, so the ledger is the same
 * for any number of workers.
 */
export interface Ledger {
  readonly tally: Tally;
  readonly buckets: Bucket[];
}

export function emptyLedger(engines: number): Ledger {
  return { tally: emptyTally(engines), buckets: [] };
}

/** Shrinking a hang waits out a time limit at every step, and a known cause needs only an example. */
function capacityFor({ kind, cause }: Divergence, shrinkAll: boolean): number {
  if (kind === 'timeout' || cause) return 2;
  return shrinkAll ? 500 : 4;
}

function keyOf(engine: number, divergence: Divergence): string {
  const sorted = !divergence.cause && divergence.kind !== 'timeout';
  const empty = sorted && traitsOf(divergence).includes('empty rule');
  return JSON.stringify([engine, symptomOf(divergence), isOutsized(divergence), empty]);
}

export function enter(ledger: Ledger, { index, tally, divergences }: GrammarResult, shrinkAll: boolean): void {
  addTally(ledger.tally, tally);
  divergences.forEach((found, engine) => {
    for (const divergence of found) {
      const key = keyOf(engine, divergence);
      let bucket = ledger.buckets.find((each) => each.key === key);
      if (bucket === undefined) {
        const capacity = isOutsized(divergence) ? (divergence.cause ? 1 : 2) : capacityFor(divergence, shrinkAll);
        ledger.buckets.push((bucket = { key, engine, capacity, count: 0, samples: [] }));
      }
      bucket.count++;
      if (bucket.samples.length < bucket.capacity)
        bucket.samples.push({ index, result: { status: 'pending', divergence } });
    }
  });
}

/** The ledger of one run over all the grammars: the first samples of the whole are among the first of the parts. */
export function joinLedgers(parts: readonly Ledger[]): Ledger {
  const whole = emptyLedger(parts[0].tally.engines.length);
  for (const { tally, buckets } of parts) {
    addTally(whole.tally, tally);
    for (const part of buckets) {
      let bucket = whole.buckets.find(({ key }) => key === part.key);
      if (bucket === undefined) whole.buckets.push((bucket = { ...part, count: 0, samples: [] }));
      bucket.count += part.count;
      bucket.samples.push(...part.samples);
      bucket.samples.sort((a, b) => a.index - b.index).splice(bucket.capacity);
    }
  }
  return whole;
}
