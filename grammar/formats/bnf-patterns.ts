import { type CharClass, type CharRange, LAST_CODE_POINT, type Pattern } from '../lexer';
import { complement } from './code-ranges';
import { MAX_NESTING, MAX_SYMBOLS } from './limits';
import type { Source } from './source';

const ESCAPES = new Map(Object.entries({ 0: '\0', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));
const CODE = /\\u\{[\da-f]+\}|\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u[\da-f]{4}|\\x[\da-f]{2}/iy;
const W3C_CODE = /#x[\da-fA-F]+/y;
const BLANK = /(?:[^\S\n]+|\/\*.*?\*\/|\(\*.*?\*\)|(?:#(?!x[\da-fA-F])|\/\/)[^\n]*)*/y;

/** Gives a function that reads the patterns from an offset to the end of its line. One limit holds for all of a file's. */
export function patternReader(source: Source): (from: number) => Pattern[] {
  let [at, parts] = [0, 0];
  const take = (pattern: RegExp): string => {
    const text = source.match(at, pattern) ?? '';
    at += text.length;
    return text;
  };
  const next = (pattern: RegExp): string => (take(BLANK), take(pattern));
  const counted = <T>(part: T): T => {
    if (++parts > MAX_SYMBOLS) throw source.error(at, `the lexer has more than ${MAX_SYMBOLS} parts`);
    return part;
  };

  function coded(pattern: RegExp): string {
    const [from, text] = [at, take(pattern)];
    const points = Array.from(text.matchAll(/[\da-f]+/gi), ([hex]) => parseInt(hex, 16));
    if (points[0] > LAST_CODE_POINT) throw source.error(from, `${text} is beyond U+10FFFF`);
    return String.fromCodePoint(...points);
  }

  /** One character of what begins at `opener`. */
  function character(opener: number): string {
    const [from, text] = [at, coded(CODE) || take(/\\?[^\n]/uy)];
    if (text === '') throw source.error(opener, `this ${source.text[opener]} is never closed`);
    if (text[0] !== '\\' || text.length === 1) return text;
    if (ESCAPES.has(text[1]) || !/\w/.test(text[1])) return ESCAPES.get(text[1]) ?? text.slice(1);
    throw source.error(from, `unknown escape ${text}; write a code as \\u00e9, and a class with ranges, as [0-9]`);
  }

  function characterClass(opener: number): CharClass {
    const point = (): number => (coded(W3C_CODE) || character(opener)).codePointAt(0)!;
    const negated = take(/\^/y);
    const ranges: CharRange[] = [];
    while (!take(/\]/y)) {
      const [from, first] = [at, point()];
      const last = take(/-(?!\])/y) ? point() : first;
      if (first > last) throw source.error(from, `the range ${source.text.slice(from, at)} is empty`);
      ranges.push(counted([first, last]));
    }
    return { chars: negated ? complement(ranges) : ranges };
  }

  function operand(): Pattern | undefined {
    const opener = next(/["'[]/y);
    const from = at - 1;
    if (opener === '') return coded(W3C_CODE) || undefined;
    if (opener === '[') return characterClass(from);
    let text = '';
    while (source.text[at] !== opener) text += character(from);
    at++;
    return text;
  }

  function item(depth: number): Pattern | undefined {
    const suffix = (): '?' | '*' | '+' | '' => next(/[?*+]/y) as '?' | '*' | '+' | '';
    if (!next(/\(/y)) {
      const lone = operand();
      const op = lone !== undefined && suffix();
      if (op && depth >= MAX_NESTING) throw source.error(at - 1, `operators nest more than ${MAX_NESTING} deep`);
      return op ? { op, of: [[counted(lone)]] } : lone;
    }
    const opener = at - 1;
    if (depth >= MAX_NESTING) throw source.error(opener, `brackets nest more than ${MAX_NESTING} deep`);
    const of = alternatives(depth + 1);
    if (!next(/\)/y)) throw atLineEnd() ? source.error(opener, 'this ( is never closed on its line') : unexpected();
    return { op: suffix() || '()', of };
  }

  function alternatives(depth: number): Pattern[][] {
    const sides: Pattern[][] = [];
    do {
      const side: Pattern[] = [];
      if (!next(/ε/y)) for (let each; (each = item(depth)) !== undefined;) side.push(counted(each));
      sides.push(counted(side));
    } while (next(/\|/y));
    return sides;
  }

  const atLineEnd = (): boolean => (source.text[at] ?? '\n') === '\n';
  const unexpected = (): Error =>
    source.error(
      at,
      `unexpected ${source.match(at, /\w+|[^]/uy)}; a pattern has quoted text, classes such as [a-z], brackets, |, and one of ?, * and + after each`,
    );

  return (from) => {
    at = from;
    const sides = alternatives(0);
    next(/;/y);
    take(BLANK);
    if (!atLineEnd()) throw unexpected();
    return sides.length === 1 ? sides[0] : [{ op: '()', of: sides }];
  };
}
