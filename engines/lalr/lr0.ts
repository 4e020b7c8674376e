import type { IndexedGrammar } from '../../grammar/indexed';

/** By state: where each symbol leads. State 0 is the initial one. */
export type Transitions = readonly ReadonlyMap<number, number>[];

/** The LR(0) automaton. The start symbol leads from state 0 to the accepting state, which nothing else enters. */
export function lr0Automaton({ rules, rulesOf, start }: IndexedGrammar): Transitions {
  // An item is an index into this array of right-hand sides, each ended by -1. The first is S' → S.
  const symbols = [start, -1];
  const firstItem = rules.map(({ rhs }) => {
    const item = symbols.length;
    for (const symbol of [...rhs, -1]) symbols.push(symbol);
    return item;
  });
  const kernels = [[0]];
  const stateOf = new Map<string, number>();
  const transitions: Map<number, number>[] = [];
  for (const kernel of kernels) {
    const items = [...kernel];
    const moved = new Map<number, number[]>();
    for (const item of items) {
      const symbol = symbols[item];
      if (symbol < 0) continue;
      if (!moved.has(symbol)) {
        moved.set(symbol, []);
        for (const rule of rulesOf[symbol]) items.push(firstItem[rule]);
      }
      moved.get(symbol)!.push(item + 1);
    }
    const row = new Map<number, number>();
    for (const [symbol, next] of moved) {
      const key = next.sort((a, b) => a - b).join();
      if (!stateOf.has(key)) stateOf.set(key, kernels.push(next) - 1);
      row.set(symbol, stateOf.get(key)!);
    }
    transitions.push(row);
  }
  return transitions;
}
