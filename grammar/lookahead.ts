import { leadingSymbols, nullableOf, usefulnessOf } from './analysis';
import { type IndexedGrammar, perGrammar } from './indexed';
import { Worklist } from './worklist';

/** A set of terminals as a bit mask. Bit `terminalCount` is the end of input. */
export type TerminalSet = bigint;

const SINGLETONS = Array.from({ length: 512 }, (_, terminal) => 1n << BigInt(terminal));

export function singleton(terminal: number): TerminalSet {
  return terminal < SINGLETONS.length ? SINGLETONS[terminal] : 1n << BigInt(terminal);
}

export function membersOf(set: TerminalSet): number[] {
  const digits = set.toString(2);
  const members: number[] = [];
  for (let at = digits.lastIndexOf('1'); at >= 0; at = at > 0 ? digits.lastIndexOf('1', at - 1) : -1) {
    members.push(digits.length - 1 - at);
  }
  return members;
}

/** Grows each set by the sets that flow into it until nothing changes. */
function propagate(sets: TerminalSet[], flowsInto: readonly number[][]): TerminalSet[] {
  const pending = new Worklist();
  sets.forEach((set, symbol) => set !== 0n && pending.add(symbol));
  for (let from; (from = pending.take()) !== undefined;) {
    for (const to of flowsInto[from]) {
      const union = sets[to] | sets[from];
      if (union === sets[to]) continue;
      sets[to] = union;
      pending.add(to);
    }
  }
  return sets;
}

/** FIRST by symbol, over the useful rules. ε is left to `nullableOf`. */
export const firstOf = perGrammar((grammar): readonly TerminalSet[] => {
  const { usefulRules } = usefulnessOf(grammar);
  const flowsInto = grammar.names.map((): number[] => []);
  grammar.rules.forEach(({ lhs, rhs }, index) => {
    if (usefulRules[index]) for (const symbol of leadingSymbols(grammar, rhs)) flowsInto[symbol].push(lhs);
  });
  const sets = grammar.names.map((_, symbol) => (symbol < grammar.terminalCount ? singleton(symbol) : 0n));
  return propagate(sets, flowsInto);
});

export interface Suffix {
  readonly first: TerminalSet;
  readonly nullable: boolean;
}

const EMPTY_SUFFIX: Suffix = { first: 0n, nullable: true };

/** By rule and position, FIRST and nullability of the right-hand side from that position on. */
export const suffixesOf = perGrammar((grammar: IndexedGrammar): readonly (readonly Suffix[])[] => {
  const first = firstOf(grammar);
  const nullable = nullableOf(grammar);
  const alone = first.map((set, symbol): Suffix => ({ first: set, nullable: nullable[symbol] }));
  return grammar.rules.map(({ rhs }) => {
    const suffixes = rhs.map((symbol) => alone[symbol]).concat([EMPTY_SUFFIX]);
    for (let at = rhs.length - 2; at >= 0; at--) {
      const rest = suffixes[at + 1];
      if (nullable[rhs[at]]) suffixes[at] = { first: first[rhs[at]] | rest.first, nullable: rest.nullable };
    }
    return suffixes;
  });
});

/** FOLLOW by symbol, terminals included, over the useful rules. */
export const followOf = perGrammar((grammar): readonly TerminalSet[] => {
  const { usefulRules } = usefulnessOf(grammar);
  const suffixes = suffixesOf(grammar);
  const sets = grammar.names.map(() => 0n);
  const flowsInto = grammar.names.map((): number[] => []);
  sets[grammar.start] = singleton(grammar.terminalCount);
  grammar.rules.forEach(({ lhs, rhs }, index) => {
    if (!usefulRules[index]) return;
    rhs.forEach((symbol, position) => {
      const rest = suffixes[index][position + 1];
      sets[symbol] |= rest.first;
      if (rest.nullable) flowsInto[lhs].push(symbol);
    });
  });
  return propagate(sets, flowsInto);
});
