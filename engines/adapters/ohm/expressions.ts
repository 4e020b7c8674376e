/** Parsing expressions in Ohm's notation, for rules and for tokens. */
import type { Operator } from '../../../grammar/grammar';

export interface Expression {
  readonly text: string;
  /** The number of nodes that it makes, which must be the same for all the alternatives of a choice. */
  readonly arity: number;
  /** An operator can stand beside it without brackets. */
  readonly isAtom?: boolean;
  /** Its first or last node may be an iteration. */
  readonly iterates?: boolean;
}

export const atom = (text: string): Expression => ({ text, arity: 1, isAtom: true });

/** Makes a node, and skips no spaces. */
export const FILLER: Expression = { text: '#""', arity: 1 };

export const NEVER: Expression = { text: '~"" any', arity: 1 };

const bracketed = ({ text, isAtom }: Expression): string => (isAtom ? text : `(${text})`);

export function sequence(parts: readonly Expression[]): Expression {
  if (parts.length === 1) return parts[0];
  return {
    text: parts.map(({ text }) => text).join(' '),
    arity: parts.reduce((sum, { arity }) => sum + arity, 0),
    iterates: parts.some(({ iterates }) => iterates),
  };
}

/** Shorter alternatives are filled up. */
export function choice(sides: readonly Expression[]): Expression {
  if (sides.length === 1) return sides[0];
  const arity = Math.max(...sides.map((side) => side.arity));
  const filled = sides.map((side) => sequence([side, ...Array<Expression>(arity - side.arity).fill(FILLER)]).text);
  return { text: `(${filled.join(' | ')})`, arity, isAtom: true, iterates: sides.some(({ iterates }) => iterates) };
}

export function applied(op: Operator['op'], body: Expression): Expression {
  if (op === '()') return { ...body, text: bracketed(body), isAtom: true };
  if (op === '!') return { text: `~${bracketed(body)}`, arity: 0 };
  if (op === '&') return { text: `&${bracketed(body)}`, arity: body.arity };
  return { text: bracketed(body) + op, arity: body.arity, iterates: true };
}
