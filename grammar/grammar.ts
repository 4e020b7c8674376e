/**
 * The vocabulary.
 *
 * - A *grammar* has a start symbol, terminals and *rules*. A symbol is a terminal exactly when `terminals` lists it.
 * - An *input* is an array of terminals.
 * - A *tree* is `[nonterminal, ...children]`; a leaf is its terminal, and empty nodes are kept.
 * - A grammar is *reduced* when every nonterminal is reachable and productive, and *cyclic* when some A derives A.
 *
 * Invariants, which `grammarProblems` checks: no rule or terminal appears twice, no terminal has a rule, and every
 * nonterminal has one. A name is any non-empty string, so names never key a plain object. Trees can be thousands of
 * levels deep, so nothing walks them by recursion.
 */
export interface Grammar {
  readonly start: string;
  readonly terminals: readonly string[];
  readonly rules: readonly Rule[];
}

export interface Rule {
  readonly lhs: string;
  /** Empty for ε. */
  readonly rhs: readonly string[];
}

export type Input = readonly string[];

export type Tree = readonly [string, ...(Tree | string)[]];

export const GRAMMAR_CLASSES = ['ll1', 'slr1', 'lalr1', 'lr1'] as const;
export type GrammarClass = (typeof GRAMMAR_CLASSES)[number];

/** The first rule gives the start symbol, and a symbol without a rule is a terminal. */
export function grammarOfRules(rules: readonly Rule[]): Grammar {
  const defined = new Set(rules.map((rule) => rule.lhs));
  const terminals = [...new Set(rules.flatMap((rule) => rule.rhs))].filter((symbol) => !defined.has(symbol));
  return { start: rules[0].lhs, terminals, rules };
}

/** The nonterminals in order of their first rule. */
export function nonterminalsOf(grammar: Grammar): string[] {
  return [...new Set(grammar.rules.map((rule) => rule.lhs))];
}

/** The number of symbols written in the rules, left-hand sides included. */
export function grammarSize(grammar: Grammar): number {
  return grammar.rules.reduce((sum, rule) => sum + 1 + rule.rhs.length, 0);
}

export function ruleKey(rule: Rule): string {
  return JSON.stringify([rule.lhs, ...rule.rhs]);
}

/** Keeps the first of each repeated rule. */
export function distinctRules(rules: readonly Rule[]): Rule[] {
  return [...new Map(rules.map((rule) => [ruleKey(rule), rule])).values()];
}
