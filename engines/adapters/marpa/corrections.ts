import { nullableOf, symbolGraph } from '../../../grammar/analysis';
import { components, isCycle } from '../../../grammar/graph';
import type { IndexedGrammar, IndexedRule } from '../../../grammar/indexed';
import { type Correction, editsIn } from '../../kit/causes/fault';

/** Whether a right recursion passes through a rule in which it has a nullable symbol after it. */
function recursesBeforeNullable(grammar: IndexedGrammar): boolean {
  const nullable = nullableOf(grammar);
  const endsOf = ({ rhs }: IndexedRule): number[] =>
    rhs.slice(
      Math.max(
        0,
        rhs.findLastIndex((symbol) => !nullable[symbol]),
      ),
    );
  const graph = symbolGraph(grammar, endsOf);
  return components(graph).some(
    (members) =>
      isCycle(graph, members) &&
      grammar.rules.some(
        (rule) =>
          members.includes(rule.lhs) &&
          endsOf(rule)
            .slice(0, -1)
            .some((symbol) => members.includes(symbol)),
      ),
  );
}

export const CORRECTIONS: readonly Correction[] = [
  {
    id: 'empty-input-takes-other-action',
    explanation:
      "For an empty input, Marpa looks up the start symbol's action by its number, and takes that of a rule which has " +
      'the same number.',
    kinds: ['wrong-tree'],
    onlyReports: true,
    fits: (_, { input }) => input?.length === 0,
    edits: editsIn('Marpa/R2/Value.pm', [
      'if ( $nulling_symbol_id == $start_rhs_symbol_id',
      "$& and $type eq 'nulling'",
    ]),
  },
  {
    id: 'leo-path-loses-nulled-end',
    explanation:
      "Where a right recursion is followed by a nulled symbol, the forest lacks that symbol's node on the levels that " +
      "Leo's optimisation skipped, and Marpa follows a null pointer or takes another node. The same input is parsed without that optimisation.",
    kinds: ['crash', 'false-reject', 'wrong-tree', 'wrong-span'],
    fits: (grammar, { input }) => input !== null && recursesBeforeNullable(grammar),
    // The fault is in compiled code, which cannot be edited.
    edits: editsIn('Marpa/R2/SLR.pm', ['$recce_c->ruby_slippers_set(1);', '$& $thick_g1_recce->use_leo_set(0);']),
  },
];
