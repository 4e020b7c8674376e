import { distinctRules, type Grammar, nonterminalsOf } from './grammar';

/** Renames symbols. Two that get the same name become one. */
export function renameSymbols(grammar: Grammar, names: ReadonlyMap<string, string>): Grammar {
  const rename = (symbol: string): string => names.get(symbol) ?? symbol;
  return {
    start: rename(grammar.start),
    terminals: [...new Set(grammar.terminals.map(rename))],
    rules: distinctRules(grammar.rules.map(({ lhs, rhs }) => ({ lhs: rename(lhs), rhs: rhs.map(rename) }))),
  };
}

/** New names in the grammar's own order: S for the start symbol, then A, B, … and a, b, …. */
export function plainNames(grammar: Grammar): Map<string, string> {
  const others = nonterminalsOf(grammar).filter((symbol) => symbol !== grammar.start);
  return new Map([
    [grammar.start, 'S'],
    ...others.map((symbol, i) => [symbol, 'ABCDEFGHIJKLMNOPQRTUVWXYZ'[i] ?? `N${i + 1}`] as const),
    ...grammar.terminals.map((symbol, i) => [symbol, 'abcdefghijklmnopqrstuvwxyz'[i] ?? `t${i}`] as const),
  ]);
}

/** A name that the grammar does not use. */
export function freshName(grammar: Grammar, stem: string): string {
  const taken = new Set([...grammar.terminals, ...nonterminalsOf(grammar)]);
  let number = taken.size;
  while (taken.has(stem + number)) number++;
  return stem + number;
}
