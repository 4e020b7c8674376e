import { usefulnessOf } from '../grammar/analysis';
import { components } from '../grammar/graph';
import type { IndexedGrammar } from '../grammar/indexed';

/** The generating functions at one point. */
export interface Evaluation {
  /** By symbol; a terminal's is the point itself. */
  readonly values: Float64Array;
  /** The mean length of a Boltzmann sample. */
  readonly mean: number;
}

/** Solves the augmented rows in place for two right-hand sides. False when a pivot shows that the series diverge. */
function solve(rows: Float64Array[]): boolean {
  const size = rows.length;
  for (let i = 0; i < size; i++) {
    const pivot = rows[i][i];
    if (!(pivot > 0)) return false;
    for (let j = i; j < size + 2; j++) rows[i][j] /= pivot;
    for (const row of rows) {
      const factor = row === rows[i] ? 0 : row[i];
      if (factor !== 0) for (let j = i; j < size + 2; j++) row[j] -= factor * rows[i][j];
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
  const groups = components(rulesOf.map((rules) => rules.flatMap((rule) => grammar.rules[rule].rhs)))
    .filter(([symbol]) => symbol >= grammar.terminalCount)
    .map((members) => ({ members, column: new Map(members.map((symbol, i) => [symbol, i])) }));

  return (x, weights, below) => {
    const values = (below?.values.slice() ?? new Float64Array(grammar.names.length)).fill(x, 0, grammar.terminalCount);
    // x times the derivative in x.
    const slopes = new Float64Array(values.length).fill(x, 0, grammar.terminalCount);
    for (const { members, column } of groups) {
      const size = members.length;
      for (let round = 0, moving = true; moving; round++) {
        const rows = members.map((symbol, i) => {
          const row = new Float64Array(size + 2);
          row[i] = 1;
          row[size] = -values[symbol];
          for (const rule of rulesOf[symbol]) {
            const { rhs } = grammar.rules[rule];
            const before = [weights[rule]];
            for (const part of rhs) before.push(before[before.length - 1] * values[part]);
            row[size] += before[rhs.length];
            for (let at = rhs.length - 1, after = 1; at >= 0; after *= values[rhs[at--]]) {
              const j = column.get(rhs[at]);
              if (j === undefined) row[size + 1] += before[at] * after * slopes[rhs[at]];
              else row[j] -= before[at] * after;
            }
          }
          return row;
        });
        if (round > 100 + size || !solve(rows)) return undefined;
        moving = false;
        for (const [i, symbol] of members.entries()) {
          values[symbol] += rows[i][size];
          slopes[symbol] = rows[i][size + 1];
          if (!Number.isFinite(values[symbol] + slopes[symbol])) return undefined;
          moving ||= rows[i][size] > 1e-11 * values[symbol];
        }
      }
    }
    return { values, mean: slopes[grammar.start] / values[grammar.start] || 0 };
  };
}
