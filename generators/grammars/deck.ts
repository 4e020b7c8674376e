import { Random } from '../random';
import { exactFamily } from './exact-sizes';
import { largeFamily, twistedFamily } from './large';
import { type Family, knotted, SMALL_FAMILIES, structured } from './small';

export interface GrammarSettings {
  /** The longest description of an ordinary grammar, in tokens of the meta-grammar. */
  readonly size: number;
  /** The most terminals, nonterminals, rules or symbols in a rule that a large grammar aims for. */
  readonly maxSize: number;
  /** Weights of the large grammars, the structured ones, the twins and those with awkward names; 1 is a usual share. */
  readonly capacity: number;
  readonly structure: number;
  readonly history: number;
  readonly names: number;
}

/** What a grammar is made from: a family, and how many of that family came before it; or the grammar before it. */
export type Card = { readonly family: Family; readonly turn: number } | 'twin';

/** Their order and their numbers of symbols are the point of them. */
export const KEPT_AS_MADE: readonly Family[] = [twistedFamily, exactFamily];

/** Families are dealt from a shuffled deck, not drawn one by one, so that every seed gets the same mix. */
export function cardAt(seed: number, index: number, { capacity, structure, history }: GrammarSettings): Card {
  const shares: (readonly [number, Family])[] = [
    ...Object.values(SMALL_FAMILIES),
    [Math.ceil(7 * structure), structured],
    [Math.ceil(3 * structure), knotted],
    [Math.ceil(4 * capacity), largeFamily],
    [Math.ceil(capacity), twistedFamily],
    [Math.ceil(capacity), exactFamily],
  ];
  const twins = Math.ceil(history);
  const length = shares.reduce((sum, [share]) => sum + share, twins);
  const deal = Math.floor(index / length);
  const hands = shares.flatMap(([share, family]) =>
    Array.from({ length: share }, (_, i): Card[] => [{ family, turn: deal * share + i }]),
  );
  // Twins follow the LL(1) grammars, which nearly every engine builds.
  for (let i = 0; i < twins; i++) hands[i % SMALL_FAMILIES.ll1[0]].push('twin');
  return new Random(seed, deal, -1).shuffled(hands).flat()[index % length];
}
