/** The patterns of a lexer, as BNF and as JSON. */
import { type CharRange, isCharClass, LAST_CODE_POINT, type Pattern } from '../lexer';
import { complement } from './code-ranges';
import { isPlain, quoted, visible } from './visible';

function writeClass(chars: readonly CharRange[]): string {
  const apart = chars.every(([first], at) => at === 0 || first > chars[at - 1][1] + 1);
  const negated = apart && chars.length > 1 && chars[0][0] === 0 && chars.at(-1)![1] === LAST_CODE_POINT;
  const end = (point: number): string => visible(String.fromCodePoint(point), '\\[]^-#');
  const ranges = (negated ? complement(chars) : chars).map(([first, last]) =>
    first === last ? end(first) : `${end(first)}-${end(last)}`,
  );
  return `[${negated ? '^' : ''}${ranges.join('')}]`;
}

function writePattern(pattern: Pattern): string {
  if (typeof pattern === 'string') return quoted(pattern);
  if (isCharClass(pattern)) return writeClass(pattern.chars);
  const { op, of } = pattern;
  const inside = of.map(writePatterns).join(' | ');
  const isLone = of.length === 1 && of[0].length === 1 && (typeof of[0][0] === 'string' || isCharClass(of[0][0]));
  return op === '()' ? `(${inside})` : isLone ? inside + op : `(${inside})${op}`;
}

/** A sequence, such as `"0x" [0-9a-f]+ ("u" | "l")?`. */
export function writePatterns(sequence: readonly Pattern[]): string {
  return sequence.map(writePattern).join(' ') || 'ε';
}

function jsonOfPattern(pattern: Pattern): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  if (typeof pattern === 'string')
    return JSON.stringify(pattern).replace(/[^ -~]/gu, (each) =>
      isPlain(each) ? each : each.split('').map(escaped).join(''),
    );
  if (isCharClass(pattern)) return `{ "chars": [${pattern.chars.map((range) => `[${range.join(', ')}]`).join(', ')}] }`;
  return `{ "op": "${pattern.op}", "of": [${pattern.of.map(jsonOfPatterns).join(', ')}] }`;
}

export function jsonOfPatterns(sequence: readonly Pattern[]): string {
  return `[${sequence.map(jsonOfPattern).join(', ')}]`;
}
