/** An engine as a module: an Earley recognizer. Give this file to `gramdiff diff --engine`. */
import type { Engine, Grammar, Input } from 'gramdiff';

type Item = readonly [rule: number, dot: number, origin: number];

function recognizes({ start, rules }: Grammar, input: Input): boolean {
  const waiting: Map<string, Item[]>[] = [];
  let items = rules.flatMap(({ lhs }, rule): Item[] => (lhs === start ? [[rule, 0, 0]] : []));
  for (let at = 0; items.length > 0; at++) {
    const wanted = (waiting[at] = new Map<string, Item[]>());
    const seen = new Set(items.map(String));
    const empty = new Set<string>();
    const add = (item: Item): unknown => !seen.has(String(item)) && seen.add(String(item)) && items.push(item);
    for (const [rule, dot, origin] of items) {
      const { lhs, rhs } = rules[rule];
      if (dot === rhs.length) {
        if (lhs === start && origin === 0 && at === input.length) return true;
        if (origin === at) empty.add(lhs);
        for (const [parent, before, from] of waiting[origin].get(lhs) ?? []) add([parent, before + 1, from]);
        continue;
      }
      if (!wanted.has(rhs[dot])) rules.forEach((each, index) => each.lhs === rhs[dot] && add([index, 0, at]));
      wanted.set(rhs[dot], [...(wanted.get(rhs[dot]) ?? []), [rule, dot, origin]]);
      if (empty.has(rhs[dot])) add([rule, dot + 1, origin]);
    }
    items = (wanted.get(input[at]) ?? []).map(([rule, dot, origin]) => [rule, dot + 1, origin]);
  }
  return false;
}

export default {
  name: 'example-earley',
  class: 'cfg',
  trees: 'none',
  build: (grammar) => ({ ok: true, parse: (input) => ({ accepted: recognizes(grammar, input) }) }),
} satisfies Engine;
