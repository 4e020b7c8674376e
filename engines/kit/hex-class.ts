import { complement, difference, SURROGATES } from '../../grammar/formats/code-ranges';
import { type CharRange, LAST_CODE_POINT } from '../../grammar/lexer';

const member = (point: number): string =>
  /\w/.test(String.fromCodePoint(point)) ? String.fromCodePoint(point) : `\\x{${point.toString(16)}}`;

/**
 * A class as Perl and Rust read it, in ASCII and without surrogates. One that has both the first and the last character
 * is written by what it lacks.
 */
export function hexClass(chars: readonly CharRange[]): string {
  const lacks = difference(complement(chars), SURROGATES);
  const isNegated = lacks.length > 0 && lacks[0][0] > 0 && lacks.at(-1)![1] < LAST_CODE_POINT;
  const ranges = isNegated ? lacks : difference(chars, SURROGATES);
  return `[${isNegated ? '^' : ''}${ranges.map((range) => [...new Set(range)].map(member).join('-')).join('')}]`;
}
