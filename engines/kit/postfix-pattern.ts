import { type CharRange, isCharClass, type Pattern } from '../../grammar/lexer';
import { quoted } from './words';

/** A notation with JavaScript's strings, in which an operator follows its body, as in `("0x" | [0-9])+`. */
export interface PatternNotation {
  /** Stands between alternatives. */
  readonly or: string;
  /** An operator must be able to follow it. */
  classOf(chars: readonly CharRange[]): string;
}

export function postfixPattern(sequence: readonly Pattern[], notation: PatternNotation): string {
  const written = sequence.map((pattern) => {
    if (typeof pattern === 'string') return quoted(pattern);
    if (isCharClass(pattern)) return notation.classOf(pattern.chars);
    const { op, of } = pattern;
    const inside = of.map((side) => postfixPattern(side, notation)).join(` ${notation.or} `);
    const isLone = of.length === 1 && of[0].length === 1 && (typeof of[0][0] === 'string' || isCharClass(of[0][0]));
    return (isLone ? inside : `(${inside})`) + (op === '()' ? '' : op);
  });
  return written.join(' ') || '""';
}
