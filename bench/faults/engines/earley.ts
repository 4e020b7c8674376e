import type { Engine, ParseResult } from '../../../engines/engine';
import { cyclicSymbols } from '../../../grammar/analysis';
import type { Input, Tree } from '../../../grammar/grammar';
import { indexGrammar } from '../../../grammar/indexed';
import { type Item, recognise } from './earley-chart';
import { EMPTY_LANGUAGE, type Model, modelOf, stepBudget } from './model';
import { setsOf } from './sets';

type Mode = 'one' | 'all';

/** The grammar is acyclic, so the links are too. */
function treesOf(model: Model, goal: Item, mode: Mode): Tree[] {
  const step = stepBudget(5_000_000);
  // By item, its nodes with the children up to the dot.
  const built = new Map<Item, Tree[]>();
  const pending = [goal];
  while (pending.length > 0) {
    step();
    const item = pending[pending.length - 1];
    const links = mode === 'one' ? item.links.slice(0, 1) : item.links;
    const height = pending.length;
    for (const { before, child } of links) {
      if (!built.has(before)) pending.push(before);
      if (typeof child !== 'string' && !built.has(child)) pending.push(child);
    }
    if (pending.length > height) continue;
    pending.pop();
    if (built.has(item)) continue;
    const nodes: Tree[] = item.dot === 0 ? [[model.names[model.rules[item.rule].lhs]]] : [];
    for (const { before, child } of links) {
      const lasts = typeof child === 'string' ? [child] : built.get(child)!;
      for (const node of built.get(before)!) {
        for (const last of lasts) {
          step();
          nodes.push([...node, last]);
        }
      }
    }
    built.set(item, nodes);
  }
  return built.get(goal)!.map((node) => node[1] as Tree);
}

export function earleyEngine(mode: Mode): Engine {
  return {
    name: `earley-${mode}`,
    class: 'cfg',
    trees: mode,
    build(grammar) {
      if (cyclicSymbols(indexGrammar(grammar)).length > 0) return { ok: false, reason: 'the grammar is cyclic' };
      const model = modelOf(grammar);
      if (!model) return EMPTY_LANGUAGE;
      const sets = setsOf(model);
      const parse = (input: Input): ParseResult => {
        const goal = recognise(model, sets, input);
        return goal ? { accepted: true, trees: treesOf(model, goal, mode) } : { accepted: false };
      };
      return { ok: true, parse };
    },
  };
}
