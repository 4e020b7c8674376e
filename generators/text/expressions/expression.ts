import { UserError } from '../../../grammar/errors';

export type Terminal = string | number;

export interface Ref {
  readonly kind: 'ref';
  readonly name: string;
}

/** The right-hand side of a weighted or context-sensitive production. */
export type Expression =
  | Terminal
  | Ref
  | { readonly kind: 'sequence'; readonly items: readonly Expression[] }
  | { readonly kind: 'repeat'; readonly item: Expression; readonly min: number; readonly max: number }
  | { readonly kind: 'oneOf'; readonly items: readonly Expression[]; readonly weights: readonly number[] };

const MAX_REPEATS = 100_000;

/** A nonterminal. A bare string or number is a terminal. */
export function ref(name: string): Ref {
  return { kind: 'ref', name };
}

export function sequence(...items: Expression[]): Expression {
  return { kind: 'sequence', items };
}

/** A file may have anything here, even an object that cannot be turned into a string. */
const shown = (bound: unknown): string => (typeof bound === 'object' && bound ? 'an object' : String(bound));

/** Each count from `min` to `max` is equally likely. */
export function repeat(item: Expression, { min = 0, max = 5 }: { min?: number; max?: number } = {}): Expression {
  if (![min, max].every(Number.isInteger) || min < 0 || min > max || max > MAX_REPEATS)
    throw new UserError(
      `a repeat needs whole numbers with 0 ≤ min ≤ max ≤ ${MAX_REPEATS}, not ${shown(min)} and ${shown(max)}`,
    );
  return { kind: 'repeat', item, min, max };
}

export function optional(item: Expression): Expression {
  return repeat(item, { max: 1 });
}

/** Weights are relative, and equal by default. */
export function oneOf(items: readonly Expression[], weights: readonly number[] = items.map(() => 1)): Expression {
  if (items.length === 0) throw new UserError('an alternation needs at least one choice');
  if (weights.length !== items.length) throw new UserError('an alternation needs one weight for each choice');
  const sum = weights.reduce((total, weight) => total + weight, 0);
  if (!Number.isFinite(sum) || sum <= 0 || weights.some((weight) => weight < 0))
    throw new UserError(`weights must be finite, not negative and not all 0, unlike ${weights.join(', ')}`);
  return { kind: 'oneOf', items, weights };
}
