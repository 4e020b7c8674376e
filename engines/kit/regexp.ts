/** A lexer's patterns as JavaScript regular expressions, written as a person would write them. */
import { complement, surrogatePairs } from '../../grammar/formats/code-ranges';
import { type CharRange, isCharClass, LAST_CODE_POINT, type Pattern } from '../../grammar/lexer';
import { escaped } from './words';

export interface RegExpStyle {
  /** It is for the `u` flag. Without that, a character beyond U+FFFF is a pair of surrogates. */
  readonly unicode?: boolean;
  /** With `unicode`, writes the classes for another dialect. */
  readonly classOf?: (chars: readonly CharRange[]) => string;
}

const [HIGH, LAST_LOW, ASTRAL] = [0xd800, 0xdfff, 0x10000];
const SHORT_ESCAPES = new Map(Object.entries({ '\t': '\\t', '\n': '\\n', '\v': '\\v', '\f': '\\f', '\r': '\\r' }));
const SPECIAL = '\\/^$.*+?()[]{}|';
const SPECIAL_IN_CLASS = '\\/^-[]';

function characterSource(point: number, special: string, unicode: boolean): string {
  const character = String.fromCodePoint(point);
  if (special.includes(character)) return `\\${character}`;
  if (character === ' ' || !/[\p{C}\p{Z}\p{M}]/u.test(character)) return character;
  // Under the flag, two short escapes of surrogates would be read as one character.
  if (unicode && (point >= ASTRAL || (point >= HIGH && point <= LAST_LOW))) return `\\u{${point.toString(16)}}`;
  return SHORT_ESCAPES.get(character) ?? escaped(character);
}

const clipped = (ranges: readonly CharRange[], from: number, to: number): CharRange[] =>
  ranges
    .map(([first, last]): CharRange => [Math.max(first, from), Math.min(last, to)])
    .filter(([first, last]) => first <= last);

/** A class that has both the first and the last character is written by what it lacks. */
function brackets(ranges: readonly CharRange[], unicode: boolean): string {
  const end = unicode ? LAST_CODE_POINT : ASTRAL - 1;
  const lacks = clipped(complement(ranges), 0, end);
  const isNegated = lacks.length > 0 && lacks[0][0] > 0 && lacks.at(-1)![1] < end;
  const member = (point: number): string => characterSource(point, SPECIAL_IN_CLASS, unicode);
  const members = (isNegated ? lacks : ranges).map(([first, last]) =>
    first === last ? member(first) : `${member(first)}-${member(last)}`,
  );
  return `[${isNegated ? '^' : ''}${members.join('')}]`;
}

/** The alternatives that match a class without the `u` flag, each a class or two in a row. None matches half a pair. */
export function utf16Classes(chars: readonly CharRange[]): string[][] {
  const basic = chars.flatMap((range) => [...clipped([range], 0, HIGH - 1), ...clipped([range], LAST_LOW + 1, 0xffff)]);
  const pairs = surrogatePairs(clipped(chars, ASTRAL, LAST_CODE_POINT));
  return [
    ...(basic.length > 0 || pairs.length === 0 ? [[brackets(basic, false)]] : []),
    ...pairs.map((halves) => halves.map((half) => brackets([half], false))),
  ];
}

/** The source of a regular expression that matches what a sequence does. It has no capturing group, and may stand between slashes. */
export function regExpSource(sequence: readonly Pattern[], { unicode = false, classOf }: RegExpStyle = {}): string {
  const group = (alternatives: readonly string[][]): string =>
    `(?:${alternatives.map((parts) => parts.join('')).join('|')})`;
  /** Each part is one that an operator can follow, unless it ends in one already or is a pair of surrogates. */
  function partsOf(pattern: Pattern): string[] {
    if (typeof pattern === 'string')
      return [...pattern].map((each) => characterSource(each.codePointAt(0)!, SPECIAL, unicode));
    if (isCharClass(pattern)) {
      const alternatives = unicode
        ? [[classOf?.(pattern.chars) ?? brackets(pattern.chars, true)]]
        : utf16Classes(pattern.chars);
      return alternatives.length === 1 ? alternatives[0] : [group(alternatives)];
    }
    const alternatives = pattern.of.map((each) => each.flatMap(partsOf));
    if (pattern.op === '()') return [group(alternatives)];
    const [only, ...others] = pattern.of.flat();
    const isAtom =
      alternatives.length === 1 &&
      alternatives[0].length === 1 &&
      others.length === 0 &&
      (typeof only === 'string' ? unicode || only.length === 1 : isCharClass(only));
    return [(isAtom ? alternatives[0][0] : group(alternatives)) + pattern.op];
  }
  return sequence.flatMap(partsOf).join('');
}
