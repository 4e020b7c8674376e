/** Short, readable texts for a lexer's patterns. */
import type { Lexicon, Pattern, Repeat } from '../../grammar/lexing/lexicon';
import { complement, type CodeRanges, merged, SURROGATES } from '../../grammar/formats/code-ranges';
import { intersection, rangesOf } from '../../grammar/lexing/ranges';
import type { Random } from '../random';

export interface Spelling {
  readonly text: string;
  /** What a look-ahead at its end would like to follow. */
  readonly follower: string;
}

const WORDY = merged([
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x61, 0x7a],
]);
/** A class gives its characters from the first of these that it has any of, and now and then from the second. */
const TIERS: readonly CodeRanges[] = [
  WORDY,
  [[0x20, 0x7e]],
  rangesOf('\t'),
  rangesOf('\n'),
  [
    [0xa1, 0x2027],
    [0x2030, 0xd7ff],
  ],
  complement(SURROGATES),
];
const ODD_CHARACTER = 0.15;
/** The weight of an alternative that must begin beyond ASCII. */
const EXOTIC = 0.01;
const ANOTHER_ROUND = 0.6;
/** Below this depth, nothing optional is taken. */
const FREE_DEPTH = 10;
const MOST_DEPTH = 500;
const MOST_STEPS = 50_000;

const weights = new WeakMap<readonly Pattern[], readonly number[]>();
const tiers = new WeakMap<CodeRanges, readonly CodeRanges[]>();

function characterOf(chars: CodeRanges, upper: boolean, random: Random): string | undefined {
  if (!tiers.has(chars))
    tiers.set(
      chars,
      TIERS.map((tier) => intersection(chars, tier)).filter(({ length }) => length > 0),
    );
  const [best, second] = tiers.get(chars)!;
  if (!best) return undefined;
  const isPrintable = second?.every(([low, high]) => low >= 0x20 && high < 0x7f);
  const ranges = isPrintable && random.chance(ODD_CHARACTER) ? second : best;
  const [from, to] = ranges[random.weighted(ranges.map(([low, high]) => Math.min(high - low + 1, 30)))];
  const character = String.fromCodePoint(random.int(from, to));
  // A word whose letters may each have either case is written in one.
  const isEitherCase =
    chars.length === 2 &&
    chars.every(([low, high]) => low === high) &&
    chars[1][0] === chars[0][0] + 32 &&
    /[a-z]/i.test(character);
  return !isEitherCase ? character : upper ? character.toUpperCase() : character.toLowerCase();
}

/** A text that a pattern may match: looks and lazy loops are not checked. Undefined if this try found none. */
export function patternText({ fragments }: Lexicon, pattern: Pattern, random: Random): Spelling | undefined {
  const upper = random.chance(0.5);
  let [text, follower, steps] = ['', '', 0];
  const add = (part: string | undefined): boolean => {
    [text, follower] = [text + part, ''];
    return part !== undefined;
  };

  const isExotic = ([first]: Pattern, room: number = 3): boolean => {
    if (typeof first !== 'object') return first > '\x7f';
    if ('chars' in first) return !(first.chars[0]?.[0] < 0x7f);
    const sides = 'of' in first ? first.of : 'fragment' in first ? [fragments!.get(first.fragment)!] : [];
    return room > 0 && sides.length > 0 && sides.every((side) => isExotic(side, room - 1));
  };

  function repeat({ of, min, max }: Repeat, depth: number): boolean {
    if (!weights.has(of))
      weights.set(
        of,
        of.map((side) => (isExotic(side) ? EXOTIC : 1)),
      );
    for (let round = 0; round < min || (round < max && depth < FREE_DEPTH && random.chance(ANOTHER_ROUND)); round++)
      if (!write(of[random.weighted(weights.get(of)!)], depth + 1)) return false;
    return true;
  }

  function write(sequence: Pattern, depth: number): boolean {
    if (depth > MOST_DEPTH || (steps += 1 + sequence.length) > MOST_STEPS) return false;
    return sequence.every((piece) => {
      if (typeof piece === 'string') return add(piece);
      if ('chars' in piece) return piece.chars[0]?.[0] < 0 || add(characterOf(piece.chars, upper, random));
      if ('fragment' in piece) return write(fragments!.get(piece.fragment)!, depth + 1);
      if ('of' in piece) return repeat(piece, depth);
      if (piece.look === 'behind' || piece.negated) return true;
      const before = text;
      write(piece.at, depth + 1);
      [text, follower] = [before, text.slice(before.length)];
      return true;
    });
  }

  return write(pattern, 0) ? { text, follower } : undefined;
}
