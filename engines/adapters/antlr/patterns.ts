/** The right-hand sides of ANTLR's lexer rules. */
import { complement, LAST_UNIT } from '../../../grammar/formats/code-ranges';
import { type CharRange, isCharClass, LAST_CODE_POINT, type Pattern } from '../../../grammar/lexer';

/**
 * Usually a character stands for itself if it can be seen, and is escaped if not. In the careful style, one beyond
 * U+FFFF is always escaped at the end of a range, and never in a string.
 */
export type Style = 'usual' | 'careful';

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };

const isInvisible = (character: string): boolean => /(?! )[\p{C}\p{Z}\p{M}]/u.test(character);

function characterSource(point: number, special: string, escapesWide?: boolean): string {
  const [character, hex] = [String.fromCodePoint(point), point.toString(16).toUpperCase()];
  if (special.includes(character)) return `\\${character}`;
  if (character in SHORT_ESCAPES) return `\\${SHORT_ESCAPES[character]}`;
  if (point > LAST_UNIT) return (escapesWide ?? isInvisible(character)) ? `\\u{${hex}}` : character;
  return isInvisible(character) ? `\\u${hex.padStart(4, '0')}` : character;
}

const quoted = (points: readonly number[], escapesWide?: boolean): string =>
  `'${points.map((point) => characterSource(point, "\\'", escapesWide)).join('')}'`;

export function literalSource(text: string, style: Style): string {
  const points = [...text].map((character) => character.codePointAt(0)!);
  return quoted(points, style === 'careful' ? false : undefined);
}

/** A hyphen needs no escape as the first or the last member. */
function setSource(ranges: readonly CharRange[]): string {
  const written = ranges.map(([first, last], at) => {
    if (first !== last) return [first, last].map((point) => characterSource(point, '\\]-')).join('-');
    return characterSource(first, at === 0 || at === ranges.length - 1 ? '\\]' : '\\]-');
  });
  return `[${written.join('')}]`;
}

/** Each of the four ways to write a class is used where people would use it. */
function classSource(ranges: readonly CharRange[], style: Style): string {
  if (ranges.some(([first]) => first === 0) && ranges.some(([, last]) => last === LAST_CODE_POINT)) {
    const gaps = complement(ranges);
    return gaps.length > 0 ? `~${setSource(gaps)}` : '.';
  }
  if (ranges.length > 1 || ranges[0][0] === ranges[0][1]) return setSource(ranges);
  return ranges[0].map((point) => quoted([point], style === 'careful' ? true : undefined)).join('..');
}

export function patternSource(sequence: readonly Pattern[], style: Style): string {
  const written = sequence.map((pattern) => {
    if (typeof pattern === 'string') return pattern && literalSource(pattern, style);
    if (isCharClass(pattern)) return classSource(pattern.chars, style);
    const { op, of } = pattern;
    const inside = of.map((side) => patternSource(side, style)).join(' | ');
    const isLone = of.length === 1 && of[0].length === 1 && (typeof of[0][0] === 'string' || isCharClass(of[0][0]));
    return (isLone && inside ? inside : `(${inside})`) + (op === '()' ? '' : op);
  });
  return written.filter(Boolean).join(' ');
}
