/** Entries that try a lexer generator's capacity. `size` is the most of anything that they aim for. */
import type { CharRange, Lexer, Pattern } from '../../grammar/lexer';
import type { Random } from '../random';
import type { Alphabet } from './characters';
import type { Motif } from './motifs';
import { among, maybe, oneOf, plus, star, times, token } from './patterns';

type Sized = (size: number) => Motif;

/** Distinct words that share a few first characters. Padded to one length, none is a prefix of another. */
export function manyWords(count: number, alphabet: Alphabet, random: Random): string[] {
  const [leads, base] = [times(Math.ceil(count / 40), () => alphabet.fresh()), random.pick([2, 4, 10, 36])];
  const width = random.chance(0.7) ? count.toString(base).length : 0;
  return times(count, (at) => leads[at % leads.length] + (count - at).toString(base).padStart(width, '0'));
}

/** Two that part only at their last character. */
const longLiterals: Sized = (size) => (alphabet) => {
  const stem = alphabet.fresh() + times(size, () => alphabet.any()).join('');
  return [token(`${stem}a`), token(`${stem}b`)];
};

/** Two classes whose ranges take turns, with holes between some. */
const manyRanges: Sized = (size) => (alphabet, random) => {
  let next = random.pick([0xa1, 0x700, 0xff00, 0x1f300]);
  const all = times(2 * size, (): CharRange => {
    const first = next + random.int(0, 1);
    next = first + random.int(1, 3);
    return [first, next - 1];
  });
  const free = alphabet.claim([[all[0][0], next]]);
  const kept = all.filter(([first, last]) => free.some(([from, to]) => first >= from && last <= to));
  const halves = [0, 1].map((half) => kept.filter((_, at) => at % 2 === half));
  return halves.flatMap((chars): Lexer => (chars.length > 0 ? [token(among(...chars))] : []));
};

export const manyAlternatives: Sized = (size) => (alphabet, random) => [
  token({ op: '()', of: manyWords(size, alphabet, random).map((word) => [word]) }),
];

/** `a(b(c…)?)?`, of which a match may take any part. */
const deepNest: Sized = (size) => (alphabet) => {
  const levels = times(Math.min(size, 9), () => alphabet.any());
  const nest = levels.reduce((inner: Pattern, character) => maybe(character, inner), plus(alphabet.any()));
  return [token(alphabet.fresh(), nest)];
};

/** `[ab]* a [ab] [ab] …` is short, but its deterministic automaton has 2 to the power of its length in states. */
const manyStates: Sized = (size) => (alphabet) => {
  const [a, b] = [alphabet.fresh(), alphabet.fresh()];
  return [token(star(oneOf(a + b)), a, ...times(Math.min(Math.floor(Math.log2(size)), 8), () => oneOf(a + b)))];
};

export const LARGE: readonly Sized[] = [
  longLiterals,
  manyRanges,
  manyAlternatives,
  manyRanges,
  longLiterals,
  deepNest,
  manyStates,
];
