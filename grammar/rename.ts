import { distinctRules, type Item, nonterminalsOf, type RichGrammar } from './grammar';

/** The one way to change every name in a grammar. Whatever else the grammar or a rule holds is kept. */
export function mapSymbols<G extends RichGrammar>(grammar: G, change: (symbol: string) => string): G {
  const mapItem = (item: Item): Item =>
    typeof item === 'string'
      ? change(item)
      : {
          ...item,
          of: item.of.map((side) => side.map(mapItem)),
          ...(item.separator !== undefined && { separator: change(item.separator) }),
        };
  const { start, terminals, rules, precedence, lexer } = grammar;
  return {
    ...grammar,
    start: change(start),
    terminals: terminals.map((terminal) => change(terminal)),
    rules: rules.map((rule) => ({
      ...rule,
      lhs: change(rule.lhs),
      rhs: rule.rhs.map(mapItem),
      ...(rule.prec !== undefined && { prec: change(rule.prec) }),
    })),
    ...(precedence && {
      precedence: precedence.map((level) => ({ ...level, symbols: level.symbols.map((symbol) => change(symbol)) })),
    }),
    ...(lexer && {
      lexer: lexer.map(({ terminal, match }) => ({ terminal: terminal === null ? null : change(terminal), match })),
    }),
  };
}

/** The names that only the precedence has. */
export function markersOf({ terminals, precedence = [] }: RichGrammar): string[] {
  const known = new Set(terminals);
  return precedence.flatMap(({ symbols }) => symbols.filter((symbol) => !known.has(symbol)));
}

/** Renames symbols. Two that get the same name become one, on the looser of their levels. */
export function renameSymbols<G extends RichGrammar>(grammar: G, names: ReadonlyMap<string, string>): G {
  const renamed = mapSymbols(grammar, (symbol) => names.get(symbol) ?? symbol);
  const listed = new Set<string>();
  const precedence = renamed.precedence
    ?.map((level) => ({ ...level, symbols: level.symbols.filter((each) => !listed.has(each) && listed.add(each)) }))
    .filter(({ symbols }) => symbols.length > 0);
  return {
    ...renamed,
    terminals: [...new Set(renamed.terminals)],
    rules: distinctRules(renamed.rules),
    ...(precedence && { precedence }),
  };
}

/** New names in the grammar's own order: S for the start symbol, then A, B, …; a, b, …; and P1, P2, … for markers. */
export function plainNames(grammar: RichGrammar): Map<string, string> {
  const others = nonterminalsOf(grammar).filter((symbol) => symbol !== grammar.start);
  return new Map([
    [grammar.start, 'S'],
    ...others.map((symbol, i) => [symbol, 'ABCDEFGHIJKLMNOPQRTUVWXYZ'[i] ?? `N${i + 1}`] as const),
    ...grammar.terminals.map((symbol, i) => [symbol, 'abcdefghijklmnopqrstuvwxyz'[i] ?? `t${i}`] as const),
    ...markersOf(grammar).map((symbol, i) => [symbol, `P${i + 1}`] as const),
  ]);
}

/** Whether every terminal and nonterminal has a name of the sort that `plainNames` gives. */
export function hasPlainNames(grammar: RichGrammar): boolean {
  return [...grammar.terminals, ...nonterminalsOf(grammar)].every((name) => /^([A-Za-z]|[Nt]\d+)$/.test(name));
}

/** A name that the grammar does not use. */
export function freshName(grammar: RichGrammar, stem: string): string {
  const taken = new Set([...grammar.terminals, ...nonterminalsOf(grammar), ...markersOf(grammar)]);
  let number = taken.size;
  while (taken.has(stem + number)) number++;
  return stem + number;
}

/** A copy of a tree or an input under other names. What `names` lacks stays, for the comparison to find. */
export function renamed<T>(value: T, names: ReadonlyMap<string, string>): T {
  const root: unknown[] = [value];
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    node.forEach((child, index) => {
      if (typeof child === 'string') node[index] = names.get(child) ?? child;
      else if (Array.isArray(child)) pending.push((node[index] = [...child]));
    });
  }
  return root[0] as T;
}
