import type { Random } from '../../generators/random';
import { inputSize } from '../../grammar/grammar';
import type { Candidate } from '../../reference/reference';

const LONGEST_STREAK = 40;

const sizeOf = ({ tokens, cut }: Candidate): number => (cut ? inputSize(cut.text) : tokens.length);

/** Runs of sentences and runs of the other inputs in turn, which a shuffle makes only short. */
function inStreaks<T extends Candidate>(inputs: readonly T[], random: Random): T[] {
  const piles = [inputs.filter(({ derivation }) => derivation), inputs.filter(({ derivation }) => !derivation)];
  const ordered: T[] = [];
  for (let turn = random.int(0, 1); ordered.length < inputs.length; turn++) {
    ordered.push(...piles[turn % 2].splice(0, random.int(1, LONGEST_STREAK)));
  }
  return ordered;
}

/**
 * The order in which one parser gets its inputs: short ones first, valid and invalid mixed with some given twice; long
 * ones by length; then a few short ones again, for whatever the long ones left behind. Some parsers get theirs in
 * streaks, and some begin with the empty input.
 */
export function inParsingOrder<T extends Candidate>(inputs: readonly T[], history: number, random: Random): T[] {
  const byLength = (a: T, b: T): number => sizeOf(a) - sizeOf(b);
  if (history === 0) return inputs.toSorted(byLength);
  const shuffled = random.shuffled(inputs.filter((input) => sizeOf(input) <= 64));
  const short = random.chance(0.3) ? inStreaks(shuffled, random) : shuffled;
  const long = inputs.filter((input) => sizeOf(input) > 64).sort(byLength);
  const sentences = short.filter(({ derivation }) => derivation);
  const again = (): T => random.pick(sentences.length > 0 && random.chance(0.7) ? sentences : short);
  const repeats = Math.ceil(3 * history);
  for (let left = repeats; left > 0; left--) short.splice(random.int(0, short.length), 0, ...Array<T>(2).fill(again()));
  const first = random.chance(0.3) ? short.filter((input) => sizeOf(input) === 0).slice(0, 1) : [];
  return first.concat(short, long, Array.from({ length: long.length > 0 ? repeats : 0 }, again));
}
