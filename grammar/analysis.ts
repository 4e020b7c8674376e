import type { Grammar } from './grammar';
import { type Graph, nodesOnCycles, reachableFrom } from './graph';
import { type IndexedGrammar, type IndexedRule, indexGrammar, perGrammar } from './indexed';
import { shortestOf } from './shortest';

/** By symbol, whether it derives ε. */
export const nullableOf = perGrammar((grammar): readonly boolean[] =>
  shortestOf(grammar).length.map((length) => length === 0),
);

/** The graph with an edge from each rule's left-hand side to the symbols that `pick` takes from it. */
function symbolGraph(grammar: IndexedGrammar, pick: (rule: IndexedRule) => readonly number[]): Graph {
  return grammar.rulesOf.map((rules) => rules.flatMap((index) => pick(grammar.rules[index])));
}

export interface Usefulness {
  /** Nonterminals that derive no sentence. */
  readonly unproductive: readonly number[];
  /** Productive nonterminals that occur in no derivation of a sentence from the start symbol. */
  readonly unreachable: readonly number[];
  /** By rule, whether some sentence's derivation uses it. */
  readonly usefulRules: readonly boolean[];
  /** No useless nonterminal. A terminal that no rule mentions is only a token that is always an error. */
  readonly reduced: boolean;
}

export const usefulnessOf = perGrammar((grammar): Usefulness => {
  const { length } = shortestOf(grammar);
  const productive = (rule: IndexedRule): boolean => rule.rhs.every((symbol) => length[symbol] < Infinity);
  const reached = reachableFrom(
    symbolGraph(grammar, (rule) => (productive(rule) ? rule.rhs : [])),
    [grammar.start],
  );
  const nonterminals = [...grammar.names.keys()].slice(grammar.terminalCount);
  const unproductive = nonterminals.filter((symbol) => length[symbol] === Infinity);
  const unreachable = nonterminals.filter((symbol) => length[symbol] < Infinity && !reached.has(symbol));
  const usefulRules = grammar.rules.map((rule) => reached.has(rule.lhs) && productive(rule));
  return { unproductive, unreachable, usefulRules, reduced: unproductive.length + unreachable.length === 0 };
});

/** The same language and terminals without useless rules. An empty language leaves no rule at all. */
export function reduceGrammar(grammar: Grammar): Grammar {
  const { usefulRules } = usefulnessOf(indexGrammar(grammar));
  return { ...grammar, rules: grammar.rules.filter((_, index) => usefulRules[index]) };
}

export function withoutUnusedTerminals(grammar: Grammar): Grammar {
  const used = new Set(grammar.rules.flatMap((rule) => rule.rhs));
  return { ...grammar, terminals: grammar.terminals.filter((terminal) => used.has(terminal)) };
}

/** A useless nonterminal or an unused terminal. Any engine may refuse such a grammar. */
export function hasUselessSymbols(grammar: IndexedGrammar): boolean {
  const { source, terminalCount } = grammar;
  return !usefulnessOf(grammar).reduced || withoutUnusedTerminals(source).terminals.length < terminalCount;
}

/** The symbols of `sequence` that can come first once nullable ones vanish. */
export function leadingSymbols(grammar: IndexedGrammar, sequence: readonly number[]): readonly number[] {
  const nullable = nullableOf(grammar);
  const solid = sequence.findIndex((symbol) => !nullable[symbol]);
  return solid < 0 ? sequence : sequence.slice(0, solid + 1);
}

/** The nonterminals A with A ⇒⁺ A. */
export const cyclicSymbols = perGrammar((grammar): readonly number[] => {
  const nullable = nullableOf(grammar);
  return nodesOnCycles(
    symbolGraph(grammar, ({ rhs }) => {
      const solid = rhs.filter((symbol) => !nullable[symbol]);
      return solid.length === 0 ? rhs : solid.length === 1 ? solid : [];
    }),
  );
});

/** The nonterminals A with A ⇒⁺ A β, behind nullable symbols too. */
export const leftRecursiveSymbols = perGrammar((grammar): readonly number[] =>
  nodesOnCycles(symbolGraph(grammar, ({ rhs }) => leadingSymbols(grammar, rhs))),
);

/** The nonterminals A with A ⇒⁺ α A β. */
export const recursiveSymbols = perGrammar((grammar): readonly number[] =>
  nodesOnCycles(symbolGraph(grammar, ({ rhs }) => rhs)),
);
