import { hasUselessSymbols } from '../../../grammar/analysis';
import { settlesConflicts } from '../../../grammar/features';
import { hasNoOperator, type RichGrammar } from '../../../grammar/grammar';
import { toJson } from '../../../grammar/json';
import type { DivergenceKind } from '../../../grammar/kinds';
import { positionProblem } from '../../../grammar/positions';
import { isSameTree } from '../../../grammar/tree';
import { treeMatcher } from '../../../grammar/tree-matching';
import type { FailingCase, ParseResult } from '../../engine';
import type { Observation } from './copy';
import { expansionOf, indexedGrammarOf } from './last-grammar';

function kindOfResult(result: ParseResult, failing: FailingCase<RichGrammar>): DivergenceKind | undefined {
  const isValid = failing.expectedTrees.length > 0;
  const misplaced = failing.positions && positionProblem(failing.positions, result) ? failing.kind : undefined;
  if (!result.accepted) return isValid && !failing.mayReject ? 'false-reject' : misplaced;
  if (!isValid) return 'false-accept';
  const isRight = (tree: unknown): boolean =>
    failing.expectedTrees.some((right) => isSameTree(right, tree)) ||
    (failing.treeCount !== 1 &&
      (failing.readings ?? [failing.input!]).some((input) =>
        treeMatcher(expansionOf(failing), failing.omitsEmptySubtrees)(tree, input),
      ));
  const { trees = [] } = result;
  const fewest = Math.max(failing.treeCount ?? 0, failing.repeatsTree ? trees.length : 0);
  return !trees.every(isRight) || (failing.allTrees && new Set(trees.map(toJson)).size < fewest)
    ? 'wrong-tree'
    : misplaced;
}

/** With operators no tool has to refuse, so a conflict that it overlooks shows only on an input. Reporting it is a cure. */
function mayRefuse(failing: FailingCase<RichGrammar>): boolean {
  const { kind, grammar, input, classes } = failing;
  if (input === null) return kind !== 'false-refusal';
  // Two rules that come out the same are an ambiguity that the classes do not see.
  const isAmbiguous = !classes.includes('lr1') || expansionOf(failing).repeats;
  const hasConflict = !hasNoOperator(grammar) && !settlesConflicts(grammar) && isAmbiguous;
  return hasConflict || hasUselessSymbols(indexedGrammarOf(failing));
}

/** The way in which a copy gets a case wrong, if it does. */
export function kindSeen(seen: Observation, failing: FailingCase<RichGrammar>): DivergenceKind | undefined {
  switch (seen.type) {
    case 'hung':
      return 'timeout';
    case 'crashed':
      return 'crash';
    case 'built':
      return failing.kind === 'missed-refusal' ? failing.kind : undefined;
    case 'refused':
      return mayRefuse(failing) ? undefined : 'false-refusal';
    case 'parsed':
      return kindOfResult(seen.result, failing);
  }
}
