import { boltzmannSampler } from '../../generators/boltzmann';
import { type Pump, pumps } from '../../generators/pumping';
import type { Random } from '../../generators/random';
import { heightOf, type Sentence } from '../../grammar/derivation';
import type { IndexedGrammar } from '../../grammar/indexed';
import type { Candidate } from '../../reference/reference';
import { edgeMisses } from './near-misses';

/** The pumped sentences on both sides of each power of two, where fixed widths break, and then the longest. */
function ladder(pump: Pump, length: number, maxDepth: number): Sentence[] {
  const most = Math.min(pump.roundsFor(length + 1) - 1, pump.roundsWithin(maxDepth));
  const rounds = new Set<number>();
  for (let power = 16; power < length; power *= 2) {
    const nearby = power <= 256 ? [pump.roundsFor(power) - 1, pump.roundsFor(power), pump.roundsFor(power + 1)] : [];
    for (const each of [...nearby, pump.roundsFor(power + 1)]) rounds.add(each);
  }
  return [...rounds.add(most)].filter((each) => each > 0 && each <= most).map((each) => pump.sentence(each));
}

/** Long and deep inputs of up to about `length` tokens, from up to `recursions` of the grammar's recursions. */
export function* longInputs(
  grammar: IndexedGrammar,
  { length, maxDepth, recursions }: { length: number; maxDepth: number; recursions: number },
  random: Random,
): Generator<Candidate> {
  const longest: Sentence[] = [];
  for (const pump of pumps(grammar, random, length)) {
    const rungs = ladder(pump, length, maxDepth);
    yield* rungs;
    longest.push(...rungs.slice(-1));
    if (--recursions === 0) break;
  }
  if (longest.length === 0) return;
  yield* edgeMisses(grammar, longest[0].tokens, random);
  const varied = boltzmannSampler(grammar, { target: Math.ceil(Math.min(length, 1000) * 0.7), tolerance: 0.4 })(random);
  if (varied && heightOf(grammar, varied.derivation) <= maxDepth) yield varied;
}
