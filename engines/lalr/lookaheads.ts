import { nullableOf } from '../../grammar/analysis';
import { components } from '../../grammar/graph';
import type { IndexedGrammar } from '../../grammar/indexed';
import type { Transitions } from './lr0';

/** A state may reduce a rule before these terminals. `terminalCount` is the end of input. */
export interface Reduction {
  readonly state: number;
  readonly rule: number;
  readonly terminals: ReadonlySet<number>;
}

/** Each node's own set joined with those of all that it reaches. */
function digraph(relation: readonly number[][], own: readonly ReadonlySet<number>[]): Set<number>[] {
  const sets: Set<number>[] = [];
  for (const members of components(relation)) {
    const union = new Set<number>();
    for (const member of members) {
      for (const set of [own[member], ...relation[member].map((next) => sets[next])])
        set?.forEach((each) => union.add(each));
    }
    for (const member of members) sets[member] = union;
  }
  return sets;
}

/** DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982): reads, includes and lookback. */
export function lalrReductions(grammar: IndexedGrammar, transitions: Transitions): Reduction[] {
  const { terminalCount, rules, rulesOf, start } = grammar;
  const nullable = nullableOf(grammar);
  const gotos: { from: number; symbol: number; to: number }[] = [];
  const gotoNumbers = transitions.map((row, from) => {
    const numbers = new Map<number, number>();
    for (const [symbol, to] of row)
      if (symbol >= terminalCount) numbers.set(symbol, gotos.push({ from, symbol, to }) - 1);
    return numbers;
  });
  const direct = gotos.map(({ to }) => new Set([...transitions[to].keys()].filter((symbol) => symbol < terminalCount)));
  direct[gotoNumbers[0].get(start)!].add(terminalCount);
  const reads = gotos.map(({ to }) =>
    [...gotoNumbers[to]].flatMap(([symbol, number]) => (nullable[symbol] ? number : [])),
  );

  const includes = gotos.map((): number[] => []);
  const lookback: { state: number; rule: number; number: number }[] = [];
  gotos.forEach(({ from, symbol }, number) => {
    for (const rule of rulesOf[symbol]) {
      const { rhs } = rules[rule];
      const lastSolid = rhs.findLastIndex((each) => !nullable[each]);
      let state = from;
      rhs.forEach((part, position) => {
        if (part >= terminalCount && position >= lastSolid) includes[gotoNumbers[state].get(part)!].push(number);
        state = transitions[state].get(part)!;
      });
      lookback.push({ state, rule, number });
    }
  });
  const follow = digraph(includes, digraph(reads, direct));
  // Many transitions share one set, and with n operators each reduction would otherwise be given it n times.
  const given = new Map<ReadonlySet<number>, Set<number>>(follow.map((set) => [set, new Set()]));
  return lookback.flatMap(({ state, rule, number }) => {
    const [terminals, key] = [follow[number], state * rules.length + rule];
    if (given.get(terminals)!.has(key)) return [];
    given.get(terminals)!.add(key);
    return { state, rule, terminals };
  });
}
