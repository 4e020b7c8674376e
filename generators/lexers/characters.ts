/** The characters that lexers and texts are made of, and sets of them. */
import { hasCode } from '../../grammar/formats/code-ranges';
import { type CharRange, LAST_CODE_POINT } from '../../grammar/lexer';
import type { Random } from '../random';

export const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCXYZ019_'];

/** Each means something in a regular expression, a string or some tool's grammar file. */
export const PUNCTUATION = [...'\\\\""\'\'/-^[]().*+?|{}$%<>#&~!@=:;,`'];

/** Of every length in UTF-8 and UTF-16. Some have a case outside ASCII, and the emoji share a first half. */
export const NON_ASCII = [...'éÉßÿµſ\u212aλя字€\u0301\u0080\u00a0\ufffd\uffff😀😁𝒜\u{10000}\u{10ffff}'];

export const CONTROLS = [...'\0\x07\b\v\x1a\x1b\x7f'];

export const LINE_ENDS = ['\n', '\r', '\r\n', '\u2028', '\u2029', '\f', '\u0085'];

export const BYTE_ORDER_MARK = '\ufeff';

/** The last code point before each change in the width or the form of an encoding. */
export const BOUNDARIES = [0x7f, 0xff, 0x7ff, 0xd7ff, 0xffff, 0xffff, LAST_CODE_POINT];

export const EVERYTHING: readonly CharRange[] = [[0, LAST_CODE_POINT]];

export const pointOf = (character: string): number => character.codePointAt(0)!;

export const isCharacter = (point: number): boolean =>
  point >= 0 && point <= LAST_CODE_POINT && (point < 0xd800 || point > 0xdfff);

/** The next character up or down, past the surrogates. At the ends of Unicode, the result is no character. */
export function neighbour(point: number, step: 1 | -1): number {
  const next = point + step;
  return next >= 0xd800 && next <= 0xdfff ? (step > 0 ? 0xe000 : 0xd7ff) : next;
}

export const rangesOf = (characters: string): CharRange[] =>
  [...new Set(characters)].map((character) => [pointOf(character), pointOf(character)]);

export const span = (first: string, last: string): CharRange => [pointOf(first), pointOf(last)];

export function minus(ranges: readonly CharRange[], removed: readonly CharRange[]): readonly CharRange[] {
  const cut = ([first, last]: CharRange, [from, to]: CharRange): CharRange[] => [
    [first, Math.min(last, neighbour(from, -1))],
    [Math.max(first, neighbour(to, 1)), last],
  ];
  return removed.reduce(
    (left, hole) => left.flatMap((range) => cut(range, hole)).filter(([first, last]) => first <= last),
    ranges,
  );
}

/** Hands out the characters that a lexer's entries begin with, each once, so that entries overlap only by design. */
export class Alphabet {
  private readonly pool: readonly string[];
  private readonly claimed: CharRange[] = [];

  constructor(private readonly random: Random) {
    const pools = [LETTERS, [...LETTERS, ...PUNCTUATION], PUNCTUATION, [...PUNCTUATION, ...NON_ASCII, ...CONTROLS]];
    this.pool = random.shuffled([...pools, [...LETTERS.slice(0, 9), ...NON_ASCII]][random.weighted([2, 3, 2, 2, 2])]);
  }

  /** Those of the ranges' characters that were still free. */
  claim(ranges: readonly CharRange[]): readonly CharRange[] {
    const free = minus(ranges, this.claimed);
    this.claimed.push(...free);
    return free;
  }

  /** Whether the word's first character was still free. */
  claimStart(word: string): boolean {
    return this.claim([[pointOf(word), pointOf(word)]]).length > 0;
  }

  /** A free character, while there is one. */
  fresh(): string {
    const isFree = (character: string): boolean => !hasCode(this.claimed, pointOf(character));
    const character = this.pool.find(isFree) ?? [...PUNCTUATION, ...LETTERS, ...NON_ASCII].find(isFree) ?? this.any();
    this.claimStart(character);
    return character;
  }

  /** One of a few characters, which are the first to be handed out. So the inside of a token looks like other tokens. */
  any(): string {
    return this.pool[this.random.int(0, this.random.int(2, 9))];
  }
}
