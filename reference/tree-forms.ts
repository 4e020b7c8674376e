import { derivationOf } from '../grammar/derivation';
import type { Expansion } from '../grammar/expansion';
import type { Tree } from '../grammar/grammar';
import { flattened } from '../grammar/tree';
import { treeMatcher } from '../grammar/tree-matching';
import type { Labelled } from './reference';
import { type HiddenEdges, hiddenEdgesOf } from './spans';

/** How an engine writes its trees. */
export interface TreeForm {
  /** Whether `tree` is, in this form, some derivation of the input. It may be any value. */
  derives(tree: unknown, labelled: Labelled): boolean;
  /** A tree of the expansion in this form. Absent where nothing is left out, so that no two derivations look alike. */
  readonly reduce?: (tree: Tree) => Tree;
  readonly hiddenEdges: HiddenEdges;
}

/** Operators make no node, and with `omitsEmpty` neither does what spans no token. */
export function treeFormOf(expansion: Expansion, omitsEmpty: boolean = false): TreeForm {
  const { grammar, helpers } = expansion;
  const hiddenEdges = hiddenEdgesOf(expansion, omitsEmpty);
  if (helpers.size === 0 && !omitsEmpty) {
    return { derives: (tree, { tokens }) => derivationOf(grammar, tree, tokens) !== undefined, hiddenEdges };
  }
  const matches = treeMatcher(expansion, omitsEmpty);
  return {
    derives: (tree, { input }) => matches(tree, input),
    reduce: (tree) => flattened(tree, (name) => helpers.has(name), !omitsEmpty),
    hiddenEdges,
  };
}
