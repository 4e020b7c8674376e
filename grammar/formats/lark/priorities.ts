import { type RichRule, symbolsIn } from '../../grammar';
import { components } from '../../graph';

/**
 * The rules, with those first that promise the higher priority. Lark adds up the priorities in a whole tree. Here an
 * alternative counts those of the nonterminals that it names, where one without its own has that of its best alternative.
 */
export function byPriority(rules: readonly RichRule[], priorities: ReadonlyMap<string, number>): RichRule[] {
  const ids = new Map([...new Set(rules.map(({ lhs }) => lhs))].map((name, id) => [name, id]));
  const named = rules.map(({ rhs }) => symbolsIn(rhs).flatMap((symbol) => ids.get(symbol) ?? []));
  const sides = [...ids].map((): number[][] => []);
  rules.forEach(({ lhs }, at) => sides[ids.get(lhs)!].push(named[at]));
  const worth = [...ids.keys()].map((name) => priorities.get(name) ?? 0);
  const sumOf = (side: readonly number[]): number => side.reduce((sum, id) => sum + worth[id], 0);
  for (const group of components(sides.map((each) => each.flat()))) {
    const best = group.map(
      (id) => worth[id] || sides[id].reduce((most, side) => Math.max(most, sumOf(side)), -Infinity),
    );
    group.forEach((id, at) => (worth[id] = best[at]));
  }
  const sums = named.map(sumOf);
  return [...rules.keys()].sort((a, b) => sums[b] - sums[a] || a - b).map((at) => rules[at]);
}
