/** A lexer's patterns in Lark's notation for terminals. */
import { isCharClass, type Pattern } from '../../../grammar/lexer';
import { pythonRegExp, pythonString } from '../../kit/python/literals';

const regExp = (pattern: Pattern): string => `/${pythonRegExp([pattern])}/`;

function patternSource(pattern: Pattern): string {
  if (typeof pattern === 'string') return pythonString(pattern);
  if (isCharClass(pattern)) {
    const [only, ...others] = pattern.chars;
    return others.length > 0 || only[0] === only[1]
      ? regExp(pattern)
      : only.map((end) => pythonString(String.fromCodePoint(end))).join('..');
  }
  const { op, of } = pattern;
  // In its own notation, Lark would try a choice's alternatives in another order than they are given.
  if (of.length > 1 || of[0].length === 0) return regExp(pattern);
  const isLone = of[0].length === 1 && typeof of[0][0] === 'string';
  return (isLone ? terminalSource(of[0]) : `(${terminalSource(of[0])})`) + (op === '()' ? '' : op);
}

export const terminalSource = (match: readonly Pattern[]): string => match.map(patternSource).join(' ');
