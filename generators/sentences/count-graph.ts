import { cyclicSymbols, nullableOf, usefulnessOf } from '../../grammar/analysis';
import { components } from '../../grammar/graph';
import type { IndexedGrammar } from '../../grammar/indexed';
import { logSum, NONE } from './log-sum';

/** A symbol or a rule's suffix. Parts are named by their place in the graph. */
export type CountNode =
  | { readonly type: 'nothing' | 'empty' }
  | { readonly type: 'terminal'; readonly terminal: number }
  | { readonly type: 'choice'; readonly rules: readonly number[]; readonly sides: number[] }
  /** `wholeHead` and `wholeTail` stand in for a part that takes all of the length, its partner being empty. */
  | {
      readonly type: 'pair';
      readonly head: number;
      readonly tail: number;
      readonly wholeHead: number;
      readonly wholeTail: number;
    };

export interface CountGraph {
  readonly nodes: readonly CountNode[];
  readonly start: number;
  /** Each node after those whose count of the same length it needs. */
  readonly order: readonly number[];
}

const [NOTHING, EMPTY] = [0, 1];

/**
 * A cycle would make counts infinite, so cyclic symbols come in levels, and one that takes the whole length of a
 * cyclic parent is a level lower. There are enough levels to keep every sentence. Acyclic grammars are unchanged.
 */
export function countGraphOf(grammar: IndexedGrammar): CountGraph {
  const { usefulRules } = usefulnessOf(grammar);
  const nullable = nullableOf(grammar);
  const cyclic = new Set(cyclicSymbols(grammar));
  const nodes: CountNode[] = [{ type: 'nothing' }, { type: 'empty' }];
  const add = (node: CountNode): number => nodes.push(node) - 1;
  const copies = grammar.rulesOf.map((all, symbol) => {
    if (symbol < grammar.terminalCount) return [add({ type: 'terminal', terminal: symbol })];
    const rules = all.filter((rule) => usefulRules[rule]);
    return Array.from({ length: cyclic.has(symbol) ? cyclic.size : 1 }, () =>
      add({ type: 'choice', rules, sides: [] }),
    );
  });
  const top = (symbol: number): number => copies[symbol].at(-1)!;

  /** The nodes of a rule's suffixes, longest first. With `free` they are lowered to a level, and `free` is the unlowered. */
  const suffixes = (rhs: readonly number[], free?: readonly number[], level: number = 0): number[] => {
    const chain = Array<number>(rhs.length + 1).fill(EMPTY);
    for (let at = rhs.length - 1, emptyTail = true; at >= 0; emptyTail &&= nullable[rhs[at]], at--) {
      const symbol = rhs[at];
      const whole = free && cyclic.has(symbol) ? (copies[symbol][level - 1] ?? NOTHING) : top(symbol);
      const wholeTail = nullable[symbol] ? chain[at + 1] : NOTHING;
      const pair = {
        head: top(symbol),
        tail: (free ?? chain)[at + 1],
        wholeHead: emptyTail ? whole : NOTHING,
        wholeTail,
      };
      chain[at] = at === rhs.length - 1 ? whole : add({ type: 'pair', ...pair });
    }
    return chain;
  };
  grammar.rules.forEach(({ lhs, rhs }, rule) => {
    if (!usefulRules[rule]) return;
    const free = suffixes(rhs);
    copies[lhs].forEach((copy, level) => {
      (nodes[copy] as { sides: number[] }).sides.push((cyclic.has(lhs) ? suffixes(rhs, free, level) : free)[0]);
    });
  });
  const needs = nodes.map((node) =>
    node.type === 'choice' ? node.sides : node.type === 'pair' ? [node.wholeHead, node.wholeTail] : [],
  );
  return { nodes, start: top(grammar.start), order: components(needs).flat() };
}

/** The most bits in any node's number of ways to derive nothing. It can double with each rule, as in `A → B B | ε`. */
export function emptyBitsOf({ nodes, order }: CountGraph): number {
  const logs = nodes.map(({ type }) => (type === 'empty' ? 0 : NONE));
  let most = 0;
  for (const id of order) {
    const node = nodes[id];
    if (node.type === 'pair') logs[id] = logs[node.wholeHead] + logs[node.wholeTail];
    else if (node.type === 'choice')
      logs[id] = logSum(
        node.sides.map((side) => logs[side]),
        node.sides.length,
      );
    // Past this, a sum would not be a number.
    if ((most = Math.max(most, logs[id] / Math.LN2)) > 2 ** 50) break;
  }
  return most;
}
