import { type Derivation, foldDerivation } from './derivation';
import type { IndexedGrammar } from './indexed';

export interface Subtree {
  /** The position in the derivation just after its last rule. */
  readonly end: number;
  /** How many tokens it derives. */
  readonly length: number;
}

/** By position in a derivation, the subtree that begins there. */
export function subtreesOf(grammar: IndexedGrammar, derivation: Derivation): Subtree[] {
  const subtrees = Array<Subtree>(derivation.length);
  let at = derivation.length;
  foldDerivation<Subtree>(grammar, derivation, (rule, children) => {
    const own = grammar.rules[rule].rhs.length - children.length;
    const end = children.at(-1)?.end ?? at;
    return (subtrees[--at] = { end, length: children.reduce((sum, { length }) => sum + length, own) });
  });
  return subtrees;
}
