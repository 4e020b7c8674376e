/** Strings and a lexer's patterns in Lark's notation for terminals. */
import { isCharClass, type Pattern } from '../../../grammar/lexer';
import { regExpSource } from '../../kit/regexp';

const ESCAPES = new Map(Object.entries({ '\\': '\\\\', '"': '\\"', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));
const longEscape = (hex: string): string =>
  hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;

export function stringSource(text: string): string {
  const escape = (character: string): string =>
    ESCAPES.get(character) ?? longEscape(character.codePointAt(0)!.toString(16));
  return `"${text.replace(/(?! )[\\"\p{C}\p{Z}\p{M}]/gu, escape)}"`;
}

/** Python reads the same expressions as JavaScript does, but for the escape in braces. */
function regExp(pattern: Pattern): string {
  const source = regExpSource([pattern], { unicode: true });
  return `/${source.replace(/\\(?:u\{(\w+)\}|.)/g, (escape, hex?: string) => (hex ? longEscape(hex) : escape))}/`;
}

function patternSource(pattern: Pattern): string {
  if (typeof pattern === 'string') return stringSource(pattern);
  if (isCharClass(pattern)) {
    const [only, ...others] = pattern.chars;
    return others.length > 0 || only[0] === only[1]
      ? regExp(pattern)
      : only.map((end) => stringSource(String.fromCodePoint(end))).join('..');
  }
  const { op, of } = pattern;
  // In its own notation, Lark would try a choice's alternatives in another order than they are given.
  if (of.length > 1 || of[0].length === 0) return regExp(pattern);
  const isLone = of[0].length === 1 && typeof of[0][0] === 'string';
  return (isLone ? terminalSource(of[0]) : `(${terminalSource(of[0])})`) + (op === '()' ? '' : op);
}

export const terminalSource = (match: readonly Pattern[]): string => match.map(patternSource).join(' ');
