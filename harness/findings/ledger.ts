import { settlesConflicts } from '../../grammar/features';
import { hasNoOperator } from '../../grammar/grammar';
import { addTally, emptyTally, type Tally } from '../common/tally';
import { UNREPEATED_HANGS } from '../isolation/time-policy';
import { type Divergence, hungIn, steadySymptomOf } from '../judge/divergence';
import type { Gap } from '../judge/gaps';
import { isOutsized, traitsOf } from '../judge/traits';
import type { Shrunk } from '../shrink/shrink';
import { compareMeasures, measureOf } from '../shrink/measure';
import { countShowing, type Showings } from './frequency';

/** What one grammar gave. Divergences are by engine. */
export interface GrammarResult {
  readonly index: number;
  readonly tally: Tally;
  readonly divergences: readonly (readonly Divergence[])[];
  readonly gaps: readonly Gap[];
}

export interface Sample {
  readonly index: number;
  /** For a known cause, the size of the case as it was seen. */
  readonly measure?: readonly number[];
  /** `pending` holds the divergence as it was seen. */
  result: Shrunk | { readonly status: 'pending'; readonly divergence: Divergence };
}

/**
 * Divergences that look alike before shrinking. The first few by index are shrunk, and the rest only counted. A known
 * cause needs only an example, so its bucket keeps just the smallest.
 */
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
  /** By engine and symptom, as a JSON list of the two. */
  readonly showings: Record<string, Showings>;
  readonly gaps: Gap[];
}

export function emptyLedger(engines: number): Ledger {
  return { tally: emptyTally(engines), buckets: [], showings: {}, gaps: [] };
}

/** Shrinking a hang waits out a time limit at every step. */
function capacityFor(divergence: Divergence, shrinkAll: boolean): number {
  if (divergence.cause) return 1;
  if (hungIn(divergence) || isOutsized(divergence)) return 2;
  return shrinkAll ? 500 : 4;
}

function keyOf(engine: number, divergence: Divergence): string {
  const { kind, grammar, cause } = divergence;
  const symptom = steadySymptomOf(divergence);
  if (cause) return JSON.stringify([engine, symptom]);
  const empty = kind !== 'timeout' && traitsOf(divergence).includes('empty rule');
  const features = [
    !hasNoOperator(grammar) && 'operators',
    settlesConflicts(grammar) && 'precedence',
    grammar.lexer && 'text',
  ];
  return JSON.stringify([engine, symptom, isOutsized(divergence), empty, ...features.filter(Boolean)]);
}

/** A timeout may turn out to be slowness or the machine's doing, and then it stands for no other. */
export const mayBeExcused = ({ kind, cause }: Divergence): boolean => kind === 'timeout' && cause === undefined;

/** How many of a bucket's first samples are enough to stand for the rest, if those that are pending prove real. */
function enough({ samples, capacity }: Bucket): number | undefined {
  let [real, unrepeated] = [0, 0];
  for (const [at, { result }] of samples.entries()) {
    if (result.status === 'unrepeatable' && mayBeExcused(result.divergence)) unrepeated++;
    else if (result.status !== 'slow') real++;
    if (real === capacity || unrepeated === UNREPEATED_HANGS) return at + 1;
  }
  return undefined;
}

/** The samples to shrink. Any after them wait in case one of these is excused. */
export function examined(bucket: Bucket): Sample[] {
  return bucket.samples.slice(0, enough(bucket));
}

function isFull(bucket: Bucket): boolean {
  const mayYetBeExcused = ({ result }: Sample): boolean =>
    result.status === 'pending' && mayBeExcused(result.divergence);
  return enough(bucket) !== undefined && !examined(bucket).some(mayYetBeExcused);
}

/** Drops the samples that no longer have anything to wait for. */
export function trim(bucket: Bucket): void {
  if (isFull(bucket)) bucket.samples.splice(enough(bucket)!);
}

/** By size where that is kept, and then by index. */
function addSamples(bucket: Bucket, added: readonly Sample[]): void {
  bucket.samples.push(...added);
  bucket.samples.sort((a, b) => compareMeasures(a.measure ?? [], b.measure ?? []) || a.index - b.index);
  trim(bucket);
}

function addGaps({ gaps }: Ledger, added: readonly Gap[]): void {
  for (const gap of added) {
    if (!gaps.some(({ engine, given }) => engine === gap.engine && given === gap.given)) gaps.push(gap);
  }
}

export function enter(ledger: Ledger, { index, tally, divergences, gaps }: GrammarResult, shrinkAll: boolean): void {
  addTally(ledger.tally, tally);
  addGaps(ledger, gaps);
  divergences.forEach((found, engine) => {
    for (const divergence of found) {
      const key = keyOf(engine, divergence);
      let bucket = ledger.buckets.find((each) => each.key === key);
      if (bucket === undefined) {
        const capacity = capacityFor(divergence, shrinkAll);
        ledger.buckets.push((bucket = { key, engine, capacity, count: 0, samples: [] }));
      }
      bucket.count++;
      const result = { status: 'pending', divergence } as const;
      if (divergence.cause) addSamples(bucket, [{ index, measure: measureOf(divergence), result }]);
      else if (!isFull(bucket)) bucket.samples.push({ index, result });
      if (!divergence.cause) countShowing(ledger.showings, engine, divergence);
    }
  });
}

/** The ledger of one run over all the grammars: the samples of the whole are among those of the parts. */
export function joinLedgers(parts: readonly Ledger[]): Ledger {
  const whole = emptyLedger(parts[0].tally.engines.length);
  for (const { tally, buckets, showings, gaps } of parts) {
    addTally(whole.tally, tally);
    addTally(whole.showings, showings);
    addGaps(whole, gaps);
    for (const part of buckets) {
      let bucket = whole.buckets.find(({ key }) => key === part.key);
      if (bucket === undefined) whole.buckets.push((bucket = { ...part, count: 0, samples: [] }));
      bucket.count += part.count;
      addSamples(bucket, part.samples);
    }
  }
  return whole;
}
