import { type IndexedGrammar, perGrammar } from './indexed';

export interface Shortest {
  /** By symbol, the length of its shortest sentence: 0 when nullable, Infinity when unproductive. */
  readonly length: readonly number[];
  /** By symbol, the rule that begins that sentence's derivation, or -1. Following these rules always ends. */
  readonly rule: readonly number[];
}

/** Among equally short sentences this takes the smallest tree, which is what keeps the choice free of cycles. */
export const shortestOf = perGrammar((grammar: IndexedGrammar): Shortest => {
  const length = grammar.names.map((_, symbol) => (symbol < grammar.terminalCount ? 1 : Infinity));
  const nodes = grammar.names.map(() => 0);
  const rule = grammar.names.map(() => -1);
  const order = [...grammar.rules.keys()];
  for (let changed = true; changed; order.reverse()) {
    changed = false;
    for (const index of order) {
      const { lhs, rhs } = grammar.rules[index];
      let tokens = 0;
      let size = 1;
      for (const symbol of rhs) {
        tokens += length[symbol];
        size += nodes[symbol];
      }
      // Lengths can double at every level; one too large for a float is still productive.
      if (tokens === Infinity && rhs.every((symbol) => length[symbol] < Infinity)) tokens = Number.MAX_VALUE;
      if (tokens < length[lhs] || (tokens === length[lhs] && size < nodes[lhs])) {
        length[lhs] = tokens;
        nodes[lhs] = size;
        rule[lhs] = index;
        changed = true;
      }
    }
  }
  return { length, rule };
});

/** Appends to `derivation` the rules of a shortest derivation of `symbol`, which must be productive. */
export function appendShortest(grammar: IndexedGrammar, symbol: number, derivation: number[]): void {
  const { rule } = shortestOf(grammar);
  for (const pending = [symbol]; pending.length > 0;) {
    const next = pending.pop()!;
    if (next < grammar.terminalCount) continue;
    derivation.push(rule[next]);
    const { rhs } = grammar.rules[rule[next]];
    for (let i = rhs.length - 1; i >= 0; i--) pending.push(rhs[i]);
  }
}

/** A shortest sentence of a sequence of productive symbols. */
export function shortestTokens(grammar: IndexedGrammar, symbols: readonly number[]): number[] {
  const { length, rule } = shortestOf(grammar);
  const tokens: number[] = [];
  for (const pending = symbols.toReversed(); pending.length > 0;) {
    const next = pending.pop()!;
    if (next < grammar.terminalCount) tokens.push(next);
    else if (length[next] > 0) {
      const { rhs } = grammar.rules[rule[next]];
      for (let i = rhs.length - 1; i >= 0; i--) pending.push(rhs[i]);
    }
  }
  return tokens;
}
