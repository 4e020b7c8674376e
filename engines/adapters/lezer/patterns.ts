/** A lexer's patterns in the notation of `@tokens`. */
import { complement, merged } from '../../../grammar/formats/code-ranges';
import { type CharRange, LAST_CODE_POINT, type Pattern } from '../../../grammar/lexer';
import { postfixPattern } from '../../kit/postfix-pattern';

function member(point: number): string {
  const character = String.fromCodePoint(point);
  if ('\\]-'.includes(character)) return `\\${character}`;
  return character !== ' ' && /[\p{C}\p{Z}\p{M}]/u.test(character) ? `\\u{${point.toString(16)}}` : character;
}

/** Lezer refuses ranges that overlap, so they are joined. A set with the first and the last character is written by what it lacks. */
function classOf(chars: readonly CharRange[]): string {
  const lacks = complement(chars);
  if (lacks.length === 0) return '_';
  const isInverted = lacks[0][0] > 0 && lacks.at(-1)![1] < LAST_CODE_POINT;
  const members = (isInverted ? lacks : merged(chars)).map(([first, last]) =>
    first === last ? member(first) : `${member(first)}-${member(last)}`,
  );
  return `${isInverted ? '!' : '$'}[${members.join('')}]`;
}

export const writePattern = (sequence: readonly Pattern[]): string => postfixPattern(sequence, { or: '|', classOf });
