/** How goyacc finds lookaheads: it passes over the states, and looks again at each whose kernel has gained some. */
import type { IndexedGrammar } from '../../../grammar/indexed';
import { singleton, suffixesOf, type TerminalSet } from '../../../grammar/lookahead';
import { lalrStatesOf } from '../../kit/lalr-states';

/** The rule -1 is the added one, which holds the start symbol. */
export interface Item {
  readonly rule: number;
  readonly dot: number;
  ahead: TerminalSet;
}

const symbolAfter = ({ rules, start }: IndexedGrammar, { rule, dot }: Item): number | undefined =>
  (rule < 0 ? [start] : rules[rule].rhs)[dot];

/** In goyacc's order: the kernel, and then each nonterminal's rules as it is met. */
function closureOf(grammar: IndexedGrammar, kernel: readonly Item[]): Item[] {
  const items = kernel.map((item) => ({ ...item }));
  const added = new Map<number, Item[]>();
  for (let changed = true; changed;) {
    changed = false;
    for (const item of items) {
      const symbol = symbolAfter(grammar, item);
      if (symbol === undefined || symbol < grammar.terminalCount) continue;
      if (!added.has(symbol)) {
        added.set(
          symbol,
          grammar.rulesOf[symbol].map((rule) => ({ rule, dot: 0, ahead: 0n })),
        );
        items.push(...added.get(symbol)!);
      }
      const { first, nullable } = suffixesOf(grammar)[item.rule]?.[item.dot + 1] ?? { first: 0n, nullable: true };
      const own = added.get(symbol)!;
      const ahead = own[0].ahead | first | (nullable ? item.ahead : 0n);
      if (ahead === own[0].ahead) continue;
      for (const each of own) each.ahead = ahead;
      changed = true;
    }
  }
  return items;
}

/**
 * By state, the items that reduce. With `forgets`, an empty rule wipes out the note that a state must be looked at
 * again, as goyacc keeps both facts in one variable.
 */
export function reductionsOf(grammar: IndexedGrammar, forgets: boolean): Item[][] {
  const states = lalrStatesOf(grammar);
  const kernels = states.map((): Item[] => []);
  kernels[0].push({ rule: -1, dot: 0, ahead: singleton(grammar.terminalCount) });
  const due = new Set(states.keys());

  function visit(state: number): void {
    const items = closureOf(grammar, kernels[state]);
    const firstWith = new Map<number | undefined, number>();
    const lastEmpty = forgets
      ? items.findLastIndex((item) => item.dot === 0 && symbolAfter(grammar, item) === undefined)
      : -1;
    for (const [at, item] of items.entries()) {
      const symbol = symbolAfter(grammar, item);
      if (symbol === undefined) continue;
      if (!firstWith.has(symbol)) firstWith.set(symbol, at);
      const target = states[state].next.get(symbol)!;
      const known = kernels[target].find(({ rule, dot }) => rule === item.rule && dot === item.dot + 1);
      if (known === undefined) kernels[target].push({ ...item, dot: item.dot + 1 });
      else if ((known.ahead | item.ahead) !== known.ahead) {
        known.ahead |= item.ahead;
        if (target !== state || lastEmpty < firstWith.get(symbol)!) due.add(target);
      }
    }
  }

  while (due.size > 0) {
    for (const state of states.keys()) {
      kernels[state].sort((a, b) => a.rule - b.rule || a.dot - b.dot);
      if (due.delete(state)) visit(state);
    }
  }
  return kernels.map((kernel) =>
    closureOf(grammar, kernel).filter((item) => item.rule >= 0 && symbolAfter(grammar, item) === undefined),
  );
}
