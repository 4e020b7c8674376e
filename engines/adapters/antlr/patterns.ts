/** The right-hand sides of ANTLR's lexer rules. */
import { complement } from '../../../grammar/formats/code-ranges';
import { type CharRange, isCharClass, LAST_CODE_POINT, type Pattern } from '../../../grammar/lexer';

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };

/** What can be seen stands for itself, with a backslash if it is one of `special`. */
function characterSource(point: number, special: string): string {
  const [character, hex] = [String.fromCodePoint(point), point.toString(16).toUpperCase()];
  if (special.includes(character)) return `\\${character}`;
  if (character in SHORT_ESCAPES) return `\\${SHORT_ESCAPES[character]}`;
  if (!/(?! )[\p{C}\p{Z}\p{M}]/u.test(character)) return character;
  return point > 0xffff ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
}

export const literalSource = (text: string): string =>
  `'${[...text].map((character) => characterSource(character.codePointAt(0)!, "\\'")).join('')}'`;

function setSource(ranges: readonly CharRange[]): string {
  const written = ranges.map((range) => [...new Set(range)].map((point) => characterSource(point, '\\]-')).join('-'));
  return `[${written.join('')}]`;
}

/** Each of the four ways to write a class is used where people would use it. */
function classSource(ranges: readonly CharRange[]): string {
  if (ranges.some(([first]) => first === 0) && ranges.some(([, last]) => last === LAST_CODE_POINT)) {
    const gaps = complement(ranges);
    return gaps.length > 0 ? `~${setSource(gaps)}` : '.';
  }
  const isRange = ranges.length === 1 && ranges[0][0] < ranges[0][1];
  return isRange ? ranges[0].map((point) => literalSource(String.fromCodePoint(point))).join('..') : setSource(ranges);
}

export function patternSource(sequence: readonly Pattern[]): string {
  const written = sequence.map((pattern) => {
    if (typeof pattern === 'string') return pattern && literalSource(pattern);
    if (isCharClass(pattern)) return classSource(pattern.chars);
    const { op, of } = pattern;
    const inside = of.map(patternSource).join(' | ');
    const isLone = of.length === 1 && of[0].length === 1 && (typeof of[0][0] === 'string' || isCharClass(of[0][0]));
    return (isLone && inside ? inside : `(${inside})`) + (op === '()' ? '' : op);
  });
  return written.filter(Boolean).join(' ');
}
