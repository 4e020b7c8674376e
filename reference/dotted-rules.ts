import { nullableOf } from '../grammar/analysis';
import { components, nodesOnCycles } from '../grammar/graph';
import { type IndexedGrammar, perGrammar } from '../grammar/indexed';

/** Counts stop growing here, so that a product of two stays finite and Infinity always means a cycle. */
const MANY = 1e150;

export function saturated(count: number): number {
  return count > MANY && count < Infinity ? MANY : count;
}

/** A rule with a dot in it is one number, and the next number moves the dot right. */
export interface DottedRules {
  /** The symbol after the dot, or -1 at the end. */
  readonly nextSymbol: Int32Array;
  readonly ruleAt: Int32Array;
  /** By rule, the number with the dot at the start. */
  readonly firstDot: Int32Array;
  /** By symbol, how many derivations of ε it has. */
  readonly emptyCount: Float64Array;
}

export const dottedRulesOf = perGrammar((grammar): DottedRules => {
  const ruleAt = Int32Array.from(grammar.rules.flatMap(({ rhs }, rule) => Array(rhs.length + 1).fill(rule)));
  const firstDot = new Int32Array(grammar.rules.length);
  for (let dot = ruleAt.length - 1; dot >= 0; dot--) firstDot[ruleAt[dot]] = dot;
  const nextSymbol = Int32Array.from(grammar.rules.flatMap(({ rhs }) => [...rhs, -1]));
  return { nextSymbol, ruleAt, firstDot, emptyCount: emptyCounts(grammar) };
});

function emptyCounts(grammar: IndexedGrammar): Float64Array {
  const nullable = nullableOf(grammar);
  const sides = grammar.rulesOf.map((rules) =>
    rules.map((rule) => grammar.rules[rule].rhs).filter((rhs) => rhs.every((symbol) => nullable[symbol])),
  );
  const graph = sides.map((all) => all.flat());
  const counts = new Float64Array(graph.length);
  for (const symbol of nodesOnCycles(graph)) counts[symbol] = Infinity;
  for (const symbol of components(graph).flat()) {
    if (counts[symbol] === Infinity) continue;
    for (const rhs of sides[symbol]) {
      counts[symbol] = saturated(counts[symbol] + rhs.reduce((product, part) => saturated(product * counts[part]), 1));
    }
  }
  return counts;
}
