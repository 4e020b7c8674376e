import type { Input } from '../../../grammar/grammar';
import { type Model, tokenAt } from './model';
import { bit, firstOf, type Sets } from './sets';

export interface Item {
  readonly rule: number;
  readonly dot: number;
  readonly origin: number;
  /** Each way in which the item arose. None for a prediction. */
  readonly links: Link[];
}

/** The item with the dot one place back, and what the dot passed: a complete item or a terminal. */
export interface Link {
  readonly before: Item;
  readonly child: Item | string;
}

/** Lists of items by symbol. */
type Index = Map<number, Item[]>;

function file(index: Index, symbol: number, item: Item): void {
  (index.get(symbol) ?? index.set(symbol, []).get(symbol)!).push(item);
}

/** Earley's recogniser (1970) with one token of lookahead. Gives the complete goal item, if the input is valid. */
export function recognise(model: Model, sets: Sets, input: Input): Item | undefined {
  const waiting: Index[] = [];
  const width = model.rules.reduce((most, { rhs }) => Math.max(most, rhs.length + 1), 0);
  let scanned: Link[] = [];
  for (let position = 0; ; position++) {
    const token = tokenAt(model, input, position);
    const next = bit(token);
    const items: Item[] = position === 0 ? [{ rule: model.goalRule, dot: 0, origin: 0, links: [] }] : [];
    const byKey = new Map<number, Item>();
    const emptied: Index = new Map();
    const advance = (link: Link): void => {
      const { rule, dot, origin } = link.before;
      const key = (origin * model.rules.length + rule) * width + dot;
      const known = byKey.get(key);
      if (known) return void known.links.push(link);
      const item = { rule, dot: dot + 1, origin, links: [link] };
      byKey.set(key, item);
      items.push(item);
    };
    const predict = (symbol: number): void => {
      for (const rule of model.rulesOf[symbol]) {
        const viable = firstOf(sets, model.rules[rule].rhs, 0, next) & next;
        if (viable) items.push({ rule, dot: 0, origin: position, links: [] });
      }
    };
    waiting.push(new Map());
    scanned.forEach(advance);
    scanned = [];
    let goal: Item | undefined;
    for (const item of items) {
      const { lhs, rhs } = model.rules[item.rule];
      const symbol = rhs.at(item.dot);
      if (symbol === undefined) {
        if (item.rule === model.goalRule) goal = item;
        if (!(sets.follow[lhs] & next)) continue;
        if (item.origin === position) file(emptied, lhs, item);
        for (const before of waiting[item.origin].get(lhs) ?? []) advance({ before, child: item });
      } else if (symbol > model.end) {
        if (!waiting[position].has(symbol)) predict(symbol);
        file(waiting[position], symbol, item);
        for (const child of emptied.get(symbol) ?? []) advance({ before: item, child });
      } else if (symbol === token) {
        scanned.push({ before: item, child: input[position] });
      }
    }
    if (position === input.length) return goal;
    if (scanned.length === 0) return undefined;
  }
}
