/** Texts that one pattern matches, and texts that it just misses. */
import { hasCode } from '../../grammar/formats/code-ranges';
import { type CharRange, isCharClass, type Pattern } from '../../grammar/lexer';
import type { Random } from '../random';
import { CONTROLS, isCharacter, LINE_ENDS, neighbour, NON_ASCII, pointOf, PUNCTUATION } from './characters';
import { type Sequence, times } from './patterns';

const NOTABLE = [...LINE_ENDS, ' ', ' ', '\t', 'a', 'Z', '0', ...PUNCTUATION, ...NON_ASCII, ...CONTROLS].map(pointOf);

/** A user's range may end among the surrogates, which no text holds. */
const endsOf = ([first, last]: CharRange): number[] =>
  [neighbour(first - 1, 1), neighbour(last + 1, -1)].filter((point) => point >= first && point <= last);

const written = (points: readonly number[]): string[] =>
  [...new Set(points)].filter(isCharacter).map((point) => String.fromCodePoint(point));

function anyCharacter(chars: readonly CharRange[], random: Random): string {
  const notable = random.pick(NOTABLE);
  if (hasCode(chars, notable)) return String.fromCodePoint(notable);
  const range = random.pick(chars);
  const inside = random.int(...range);
  const point = random.chance(0.6) && isCharacter(inside) ? inside : random.pick([...endsOf(range), inside]);
  return written([point, ...endsOf(range)])[0] ?? '';
}

/** A short word of the sequence. */
export function anyWord(sequence: Sequence, random: Random): string {
  let word = '';
  for (const pattern of sequence) {
    if (typeof pattern === 'string') word += pattern;
    else if (isCharClass(pattern)) word += anyCharacter(pattern.chars, random);
    else word += rounds(pattern.of, random.weighted(ROUNDS[pattern.op]), random);
  }
  return word;
}

/** By operator, the weight of each number of rounds. */
const ROUNDS = { '?': [1, 1], '*': [3, 3, 2, 1], '+': [0, 4, 3, 1], '()': [0, 1] };

const rounds = (of: readonly Sequence[], count: number, random: Random): string =>
  times(count, () => anyWord(random.pick(of), random)).join('');

/** Each of the texts that `local` gives for a pattern at any depth, inside an ordinary word. */
function varied(sequence: Sequence, local: (pattern: Pattern) => string[], random: Random): string[] {
  return sequence.flatMap((pattern, at) => {
    const isLeaf = typeof pattern === 'string' || isCharClass(pattern);
    const inner = isLeaf ? [] : pattern.of.flatMap((side) => varied(side, local, random));
    return [...local(pattern), ...inner].map(
      (middle) => anyWord(sequence.slice(0, at), random) + middle + anyWord(sequence.slice(at + 1), random),
    );
  });
}

/** Words that take every alternative, both ends of every range, and every loop no, one, two and many times. */
export function coveringWords(sequence: Sequence, random: Random): string[] {
  const local = (pattern: Pattern): string[] => {
    if (typeof pattern === 'string') return [pattern];
    if (isCharClass(pattern)) return written(pattern.chars.flatMap(endsOf));
    const counts = { '?': [0], '*': [0, 2, random.int(3, 9)], '+': [2, random.int(3, 9)], '()': [] }[pattern.op];
    return counts.map((count) => rounds(pattern.of, count, random));
  };
  return [...new Set(varied(sequence, local, random))];
}

export const inOtherCase = (word: string): string =>
  word === word.toUpperCase() ? word.toLowerCase() : word.toUpperCase();

/** Words with one fault: a range's outside neighbour, a literal cut short or changed, a round too few or too many. */
export function nearWords(sequence: Sequence, random: Random): string[] {
  const local = (pattern: Pattern): string[] => {
    if (typeof pattern === 'string') {
      const characters = [...pattern];
      const at = random.int(0, characters.length - 1);
      const point = pointOf(characters[at]);
      const others = written([neighbour(point, random.pick([1, -1])), ...(point > 0x7f ? [point & 0xff] : [])]);
      const changed = [characters.slice(0, -1), ...others.map((other) => characters.with(at, other))];
      const alike = [inOtherCase(pattern), pattern.normalize('NFKD')];
      return [...changed.map((each) => each.join('')), ...alike].filter((word) => word !== pattern);
    }
    if (isCharClass(pattern)) {
      const outside = pattern.chars.flatMap(([first, last]) => [neighbour(first, -1), neighbour(last, 1)]);
      const inside = pointOf(anyCharacter(pattern.chars, random) || ' ');
      // What a lexer takes for the same if it ignores case, or the high bits of a character.
      const alike = [pointOf(inOtherCase(String.fromCodePoint(inside))), inside ^ random.pick([0x80, 0x100, 0x10000])];
      return written([...outside, ...alike].filter((point) => !hasCode(pattern.chars, point)));
    }
    const counts = { '?': [2], '*': [], '+': [0], '()': [0, 2] }[pattern.op];
    return counts.map((count) => rounds(pattern.of, count, random));
  };
  return [...new Set(varied(sequence, local, random))];
}

/** A word of at least `length` units, if the sequence has a loop. */
export function longWord(sequence: Sequence, length: number, random: Random): string | undefined {
  for (const at of random.shuffled(sequence.keys())) {
    const pattern = sequence[at];
    if (typeof pattern === 'string' || isCharClass(pattern)) continue;
    const stretch = pattern.op === '*' || pattern.op === '+' ? rounds(pattern.of, random.pick([1, 7]), random) : '';
    const middle = stretch
      ? stretch.repeat(Math.ceil(length / stretch.length))
      : pattern.of.map((side) => longWord(side, length, random)).find(Boolean);
    if (middle) return anyWord(sequence.slice(0, at), random) + middle + anyWord(sequence.slice(at + 1), random);
  }
  return undefined;
}
