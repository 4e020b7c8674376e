import { usefulnessOf } from '../../grammar/analysis';
import { components, isCycle } from '../../grammar/graph';
import type { IndexedGrammar } from '../../grammar/indexed';

/** The generating functions at one point. */
export interface Evaluation {
  /** By symbol; a terminal's is the point itself. */
  readonly values: readonly number[];
  /** The mean length of a Boltzmann sample. */
  readonly mean: number;
  /** The symbol whose own samples are longest, with their mean length. */
  readonly heaviest: { readonly symbol: number; readonly mean: number };
}

/**
 * Solves `size` equations in place for two right-hand sides, which end each row. False when a pivot shows that the series
 * diverge.
 */
function solve(matrix: Float64Array, size: number): boolean {
  const width = size + 2;
  for (let i = 0; i < size; i++) {
    const pivot = matrix[i * width + i];
    if (!(pivot > 0)) return false;
    for (let j = i; j < width; j++) matrix[i * width + j] /= pivot;
    for (let row = 0; row < size; row++) {
      const factor = row === i ? 0 : matrix[row * width + i];
      if (factor !== 0) for (let j = i; j < width; j++) matrix[row * width + j] -= factor * matrix[i * width + j];
    }
  }
  return true;
}

/**
 * Evaluates a grammar's generating functions by Newton's iteration from below (Pivoteau, Salvy and Soria, 2012), one
 * group of mutually recursive nonterminals at a time. The result is undefined past the radius of convergence.
 */
export function evaluator(
  grammar: IndexedGrammar,
): (x: number, weights: readonly number[], below?: Evaluation) => Evaluation | undefined {
  const { usefulRules } = usefulnessOf(grammar);
  const rulesOf = grammar.rulesOf.map((rules) => rules.filter((rule) => usefulRules[rule]));
  const graph = rulesOf.map((rules) => rules.flatMap((rule) => grammar.rules[rule].rhs));
  const groups = components(graph).filter(([symbol]) => symbol >= grammar.terminalCount);
  const recursive = groups.map((members) => isCycle(graph, members));
  const groupOf = graph.map(() => -1);
  const columnOf = graph.map(() => -1);
  groups.forEach((members, group) =>
    members.forEach((symbol, i) => ([groupOf[symbol], columnOf[symbol]] = [group, i])),
  );
  const largest = groups.reduce((most, { length }) => Math.max(most, length), 0);
  const matrix = new Float64Array(largest * (largest + 2));
  /** The products of a rule's weight and its first symbols. */
  const before = new Float64Array(1 + grammar.rules.reduce((most, { rhs }) => Math.max(most, rhs.length), 0));
  /** x times the derivative in x. */
  const slopes = new Float64Array(graph.length);

  /** Writes a group's equations for the next step of its values, and for its slopes. */
  function linearise(group: number, values: readonly number[], weights: readonly number[]): void {
    const size = groups[group].length;
    for (let i = 0; i < size; i++) {
      const symbol = groups[group][i];
      const row = i * (size + 2);
      for (let j = 0; j < size + 2; j++) matrix[row + j] = i === j ? 1 : 0;
      matrix[row + size] = -values[symbol];
      for (const rule of rulesOf[symbol]) {
        const { rhs } = grammar.rules[rule];
        before[0] = weights[rule];
        for (let at = 0; at < rhs.length; at++) before[at + 1] = before[at] * values[rhs[at]];
        matrix[row + size] += before[rhs.length];
        for (let at = rhs.length - 1, after = 1; at >= 0; after *= values[rhs[at--]]) {
          if (groupOf[rhs[at]] === group) matrix[row + columnOf[rhs[at]]] -= before[at] * after;
          else matrix[row + size + 1] += before[at] * after * slopes[rhs[at]];
        }
      }
    }
  }

  return (x, weights, below) => {
    const values = below?.values.slice() ?? graph.map(() => 0);
    for (let terminal = 0; terminal < grammar.terminalCount; terminal++) values[terminal] = slopes[terminal] = x;
    for (let group = 0; group < groups.length; group++) {
      const size = groups[group].length;
      for (let round = 0, moving = true; moving; round++) {
        linearise(group, values, weights);
        if (round > 100 + size || !solve(matrix, size)) return undefined;
        moving = false;
        for (let i = 0; i < size; i++) {
          const symbol = groups[group][i];
          const step = matrix[i * (size + 2) + size];
          values[symbol] += step;
          slopes[symbol] = matrix[i * (size + 2) + size + 1];
          if (!Number.isFinite(values[symbol] + slopes[symbol])) return undefined;
          moving ||= recursive[group] && step > 1e-11 * values[symbol];
        }
      }
    }
    const meanOf = (symbol: number): number => slopes[symbol] / values[symbol] || 0;
    const symbol = values.reduce((best, _, each) => (meanOf(each) > meanOf(best) ? each : best), grammar.start);
    return { values, mean: meanOf(grammar.start), heaviest: { symbol, mean: meanOf(symbol) } };
  };
}
