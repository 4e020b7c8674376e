import { nullableOf, symbolGraph } from '../grammar/analysis';
import { components, isCycle } from '../grammar/graph';
import { type IndexedGrammar, type IndexedRule, perGrammar } from '../grammar/indexed';

/** Counts stop growing here, so that a product of two stays finite and Infinity always means a cycle. */
const MANY = 1e150;

export function saturated(count: number): number {
  return count > MANY && count < Infinity ? MANY : count;
}

/** A rule with a dot in it is one number, and the next number moves the dot right. */
export interface DottedRules {
  /** The symbol after the dot, or -1 at the end. */
  readonly nextSymbol: readonly number[];
  readonly ruleAt: readonly number[];
  /** By rule, the number with the dot at the start. */
  readonly firstDot: readonly number[];
  /** By symbol, how many derivations of ε it has. */
  readonly emptyCount: Float64Array;
}

export const dottedRulesOf = perGrammar((grammar): DottedRules => {
  const nextSymbol: number[] = [];
  const ruleAt: number[] = [];
  const firstDot: number[] = [];
  grammar.rules.forEach(({ rhs }, rule) => {
    firstDot.push(nextSymbol.length);
    for (const symbol of rhs) nextSymbol.push(symbol);
    nextSymbol.push(-1);
    while (ruleAt.length < nextSymbol.length) ruleAt.push(rule);
  });
  return { nextSymbol, ruleAt, firstDot, emptyCount: emptyCounts(grammar) };
});

function emptyCounts(grammar: IndexedGrammar): Float64Array {
  const nullable = nullableOf(grammar);
  const vanishes = ({ rhs }: IndexedRule): boolean => rhs.every((symbol) => nullable[symbol]);
  const graph = symbolGraph(grammar, (rule) => (vanishes(rule) ? rule.rhs : []));
  const counts = new Float64Array(graph.length);
  for (const members of components(graph)) {
    const [symbol] = members;
    if (isCycle(graph, members)) for (const member of members) counts[member] = Infinity;
    else if (nullable[symbol]) {
      for (const { rhs } of grammar.rulesOf[symbol].map((rule) => grammar.rules[rule]).filter(vanishes)) {
        counts[symbol] = saturated(
          counts[symbol] + rhs.reduce((product, part) => saturated(product * counts[part]), 1),
        );
      }
    }
  }
  return counts;
}
