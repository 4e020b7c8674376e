import type { DivergenceKind } from '../../grammar/kinds';
import type { RightPositions } from '../../grammar/positions';

/** What a judge makes of one outcome. A `reason` is a phrase to show after the number of such cases. */
export type Verdict =
  | { readonly type: 'agrees' | 'over-limit' }
  | { readonly type: 'undecided'; readonly reason: string }
  /** The answer is right, but its positions could not be judged. */
  | { readonly type: 'unplaced'; readonly kind: DivergenceKind; readonly reason: string }
  | Diverges;

export interface Diverges {
  readonly type: 'diverges';
  readonly kind: DivergenceKind;
  readonly why?: string;
  /** What is right, where a position is wrong. */
  readonly positions?: RightPositions;
}

export const AGREES: Verdict = { type: 'agrees' };

export const diverges = (kind: DivergenceKind, why?: string): Verdict => ({ type: 'diverges', kind, why });
