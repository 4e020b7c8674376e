import type { Derivation } from '../grammar/derivation';
import type { IndexedGrammar } from '../grammar/indexed';
import { appendShortest } from '../grammar/shortest';
import { type Chart, type Item, NONE } from './chart';
import { dottedRulesOf } from './dotted-rules';

/** How an item is made: the item before the dot moved, and the completed child, or `NONE` for a token or ε. */
export interface Making {
  readonly before: Item;
  readonly child: Item;
}

/** The derivation below an accepting item. `choose` may give an item of a column another making than its first. */
export function derivationBelow(
  grammar: IndexedGrammar,
  chart: Chart,
  top: Item,
  choose?: (item: Item, column: number) => Making | undefined,
): Derivation {
  const { nextSymbol, ruleAt } = dottedRulesOf(grammar);
  const derivation: number[] = [];
  // A completed item with its column, or a symbol that derives ε.
  for (const pending: ([Item, number] | number)[] = [[top, chart.columnCount - 1]]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next === 'number') {
      appendShortest(grammar, next, derivation);
      continue;
    }
    let [item, column] = next;
    derivation.push(ruleAt[chart.dotOf(item)]);
    while (chart.beforeOf(item) !== NONE) {
      const { before, child } = choose?.(item, column) ?? { before: chart.beforeOf(item), child: chart.childOf(item) };
      const symbol = nextSymbol[chart.dotOf(before)];
      if (symbol < grammar.terminalCount) column--;
      else if (child === NONE) pending.push(symbol);
      else {
        pending.push([child, column]);
        column = chart.originOf(chart.callOf(child));
      }
      item = before;
    }
  }
  return derivation;
}
