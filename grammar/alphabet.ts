import type { Grammar } from './grammar';

/** The grammar of those sentences that have none of some terminals. A nonterminal may be left without a rule. */
export function withoutTerminals(grammar: Grammar, unwanted: ReadonlySet<string>): Grammar {
  return {
    start: grammar.start,
    terminals: grammar.terminals.filter((terminal) => !unwanted.has(terminal)),
    rules: grammar.rules.filter(({ rhs }) => !rhs.some((symbol) => unwanted.has(symbol))),
  };
}

/**
 * Terminals that a search can skip. Two that stand only alone in rules, and in rules of the same nonterminals, can be
 * swapped in any input without a change to its trees in any of the grammars. The most readable of each kind stays.
 */
export function redundantTerminals(grammars: readonly Grammar[]): Set<string> {
  const owners = new Map<string, string[]>(grammars.flatMap(({ terminals }) => terminals.map((each) => [each, []])));
  grammars.forEach(({ terminals, rules }, side) => {
    const own = new Set(terminals);
    for (const { lhs, rhs } of rules) {
      if (rhs.length === 1 && own.has(rhs[0])) owners.get(rhs[0])?.push(`${side} ${lhs}`);
      else for (const symbol of rhs) if (own.has(symbol)) owners.delete(symbol);
    }
  });
  const rank = (name: string): number => (/^[\p{L}\p{N}]/u.test(name) ? 0 : /^[^\p{C}\p{Z}]/u.test(name) ? 1 : 2);
  const kinds = new Set<string>();
  const redundant = new Set<string>();
  for (const [terminal, names] of [...owners].sort(([a], [b]) => rank(a) - rank(b))) {
    const kind = JSON.stringify(names.sort());
    if (names.length > 0 && kinds.has(kind)) redundant.add(terminal);
    kinds.add(kind);
  }
  return redundant;
}
