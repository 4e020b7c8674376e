/**
 * The vocabulary.
 *
 * - A *grammar* has a start symbol, terminals and *rules*. A symbol is a terminal exactly when `terminals` lists it.
 * - An *input* is an array of terminals, or for a grammar with a *lexer* a *text*.
 * - A *tree* is `[nonterminal, ...children]`; a leaf is its terminal, and empty nodes are kept.
 * - A grammar is *reduced* when every nonterminal is reachable and productive, and *cyclic* when some A derives A.
 *
 * Invariants, which `grammarProblems` checks: no rule or terminal appears twice, no terminal has a rule, and every
 * nonterminal has one. A name is any non-empty string, so names never key a plain object. Trees can be thousands of
 * levels deep, so nothing walks them by recursion.
 */
import type { Lexer } from './lexer';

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

/** `()` only groups. `&` and `!` are a PEG's look-aheads, which read nothing. */
export const OPERATORS = ['?', '*', '+', '()', '&', '!'] as const;

/** An operator makes no node: its children are spliced into those of its rule. */
export interface Operator {
  readonly op: (typeof OPERATORS)[number];
  /** Its alternatives. */
  readonly of: readonly (readonly Item[])[];
  /** For `*` and `+`: a terminal between the repeats. */
  readonly separator?: string;
}

export type Item = string | Operator;

export const ASSOCIATIVITIES = ['left', 'right', 'nonassoc', 'precedence'] as const;

/** One line of Yacc's precedence. A symbol may be a name that only `prec` uses. */
export interface Level {
  readonly assoc: (typeof ASSOCIATIVITIES)[number];
  readonly symbols: readonly string[];
}

export interface RichRule<I extends Item = Item> {
  readonly lhs: string;
  readonly rhs: readonly I[];
  /** The symbol whose level the rule has. Without it the rule has none: Yacc's default is never implied. */
  readonly prec?: string;
}

/** A grammar as people write it. Every `Grammar` is one, and `RichGrammar<string>` is one without operators. */
export interface RichGrammar<I extends Item = Item> {
  readonly start: string;
  readonly terminals: readonly string[];
  readonly rules: readonly RichRule<I>[];
  /** The loosest level first. */
  readonly precedence?: readonly Level[];
  /** Conflicts that remain go to the shift, else to the earlier rule. */
  readonly defaults?: boolean;
  /** With it, the grammar's inputs are texts. */
  readonly lexer?: Lexer;
}

export type Input = readonly string[];

/** Terminals, or a text. */
export type RichInput = Input | string;

/** The length in tokens. A text is taken to have one for every four characters, whatever its lexer makes of it. */
export function inputSize(input: RichInput): number {
  return typeof input === 'string' ? Math.ceil(input.length / 4) : input.length;
}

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
export function nonterminalsOf(grammar: RichGrammar): string[] {
  return [...new Set(grammar.rules.map((rule) => rule.lhs))];
}

/** Every item of a sequence, each operator before what is in it, and its separator after. */
export function allItems(items: readonly Item[]): readonly Item[] {
  if (items.every((item) => typeof item === 'string')) return items;
  return items.flatMap((item) =>
    typeof item === 'string'
      ? item
      : [item, ...item.of.flatMap(allItems), ...(item.separator === undefined ? [] : [item.separator])],
  );
}

export function symbolsIn(items: readonly Item[]): string[] {
  return allItems(items).filter((item) => typeof item === 'string');
}

export function operatorsOf({ rules }: RichGrammar): Operator[] {
  return rules.flatMap(({ rhs }) => allItems(rhs).filter((item) => typeof item !== 'string'));
}

/** Replaces each item of each rule by any number of them, the innermost first. */
export function mapItems(grammar: RichGrammar, change: (item: Item) => readonly Item[]): RichGrammar {
  const mapped = (items: readonly Item[]): Item[] =>
    items.flatMap((item) => change(typeof item === 'string' ? item : { ...item, of: item.of.map(mapped) }));
  return { ...grammar, rules: distinctRules(grammar.rules.map((rule) => ({ ...rule, rhs: mapped(rule.rhs) }))) };
}

export function hasNoOperator(grammar: RichGrammar): grammar is RichGrammar<string> {
  return grammar.rules.every(({ rhs }) => rhs.every((item) => typeof item === 'string'));
}

/** By symbol, the number of its level. `undefined` has none, so a rule's `prec` can be looked up as it is. */
export function levelsOf({ precedence = [] }: RichGrammar): ReadonlyMap<string | undefined, number> {
  return new Map(precedence.flatMap(({ symbols }, level) => symbols.map((symbol) => [symbol, level] as const)));
}

/** The number of symbols and operators written in the rules, left-hand sides included. */
export function grammarSize(grammar: RichGrammar): number {
  return grammar.rules.reduce((sum, rule) => sum + 1 + allItems(rule.rhs).length, 0);
}

export function ruleKey(rule: RichRule): string {
  return JSON.stringify([rule.lhs, ...rule.rhs]);
}

/** Keeps one of each repeated rule, in the place of the first. */
export function distinctRules<R extends RichRule>(rules: readonly R[]): R[] {
  return [...new Map(rules.map((rule) => [ruleKey(rule), rule])).values()];
}
