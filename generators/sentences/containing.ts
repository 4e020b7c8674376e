import type { Rule } from '../../grammar/grammar';
import { type IndexedGrammar, indexGrammar } from '../../grammar/indexed';

export interface Narrowed {
  /** Its terminals have the same numbers. */
  readonly grammar: IndexedGrammar;
  /** By rule, the rule that it is a copy of. */
  readonly origins: readonly number[];
}

/**
 * The derivations that use a nonterminal, each once. A symbol gets two copies: one that never derives it, and one that
 * does, whose rules say in which child that first happens.
 */
export function containing({ names, rules, terminalCount, start }: IndexedGrammar, wanted: number): Narrowed {
  const plain = (symbol: number): string => String(symbol);
  const without = (symbol: number): string => (symbol < terminalCount ? plain(symbol) : `${symbol}-`);
  const having = (symbol: number): string => (symbol === wanted ? plain(symbol) : `${symbol}+`);
  const copies: Rule[] = [];
  const origins: number[] = [];
  rules.forEach(({ lhs, rhs }, origin) => {
    const add = (name: string, side: string[]): void => {
      origins.push(origin);
      copies.push({ lhs: name, rhs: side });
    };
    add(plain(lhs), rhs.map(plain));
    if (lhs === wanted) return;
    add(without(lhs), rhs.map(without));
    rhs.forEach((symbol, at) => {
      if (symbol >= terminalCount)
        add(having(lhs), [...rhs.slice(0, at).map(without), having(symbol), ...rhs.slice(at + 1).map(plain)]);
    });
  });
  const terminals = names.slice(0, terminalCount).map((_, terminal) => plain(terminal));
  return { grammar: indexGrammar({ start: having(start), terminals, rules: copies }), origins };
}
