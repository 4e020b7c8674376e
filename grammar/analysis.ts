import { type Grammar, type RichGrammar, symbolsIn } from './grammar';
import { components, type Graph, isCycle, nodesOnCycles } from './graph';
import { type IndexedGrammar, type IndexedRule, indexGrammar, perGrammar } from './indexed';
import { shortestOf } from './shortest';

/** By symbol, whether it derives ε. */
export const nullableOf = perGrammar((grammar): readonly boolean[] =>
  shortestOf(grammar).length.map((length) => length === 0),
);

/** The graph with an edge from each rule's left-hand side to the symbols that `pick` takes from it. */
export function symbolGraph(grammar: IndexedGrammar, pick: (rule: IndexedRule) => readonly number[]): Graph {
  const graph = grammar.names.map((): number[] => []);
  for (const rule of grammar.rules) for (const symbol of pick(rule)) graph[rule.lhs].push(symbol);
  return graph;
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
  const usefulRules = grammar.rules.map(() => false);
  const reached = grammar.names.map((_, symbol) => symbol === grammar.start);
  const isProductive = (symbol: number): boolean => length[symbol] < Infinity;
  for (const pending = [grammar.start]; pending.length > 0;) {
    for (const rule of grammar.rulesOf[pending.pop()!]) {
      const { rhs } = grammar.rules[rule];
      if (!rhs.every(isProductive)) continue;
      usefulRules[rule] = true;
      for (const symbol of rhs) {
        if (!reached[symbol]) pending.push(symbol);
        reached[symbol] = true;
      }
    }
  }
  const unproductive: number[] = [];
  const unreachable: number[] = [];
  for (let symbol = grammar.terminalCount; symbol < reached.length; symbol++) {
    if (!isProductive(symbol)) unproductive.push(symbol);
    else if (!reached[symbol]) unreachable.push(symbol);
  }
  return { unproductive, unreachable, usefulRules, reduced: unproductive.length + unreachable.length === 0 };
});

/** The same language and terminals without useless rules. An empty language leaves no rule at all. */
export function reduceGrammar<G extends Grammar>(grammar: G): G {
  const { usefulRules } = usefulnessOf(indexGrammar(grammar));
  return { ...grammar, rules: grammar.rules.filter((_, index) => usefulRules[index]) };
}

export function withoutUnusedTerminals<G extends RichGrammar>(grammar: G): G {
  const used = new Set<string>();
  for (const { rhs } of grammar.rules) for (const symbol of symbolsIn(rhs)) used.add(symbol);
  const lexer = grammar.lexer?.filter(({ terminal }) => terminal === null || used.has(terminal));
  return { ...grammar, terminals: grammar.terminals.filter((terminal) => used.has(terminal)), ...(lexer && { lexer }) };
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
  const isSolid = (symbol: number): boolean => !nullable[symbol];
  return nodesOnCycles(
    symbolGraph(grammar, ({ rhs }) => {
      const solid = rhs.findIndex(isSolid);
      if (solid < 0) return rhs;
      return rhs[solid] >= grammar.terminalCount && solid === rhs.findLastIndex(isSolid) ? [rhs[solid]] : [];
    }),
  );
});

/** The nonterminals A with A ⇒⁺ A β, behind nullable symbols too. */
export const leftRecursiveSymbols = perGrammar((grammar): readonly number[] =>
  nodesOnCycles(symbolGraph(grammar, ({ rhs }) => leadingSymbols(grammar, rhs))),
);

/** By left-recursive nonterminal, its group: those that it can begin with, and that can begin with it. */
export const leftRecursiveGroups = perGrammar((grammar): ReadonlyMap<number, readonly number[]> => {
  const graph = symbolGraph(grammar, ({ rhs }) => leadingSymbols(grammar, rhs));
  const groups = components(graph).filter((component) => isCycle(graph, component));
  return new Map(groups.flatMap((group) => group.map((symbol) => [symbol, group] as const)));
});

/** The nonterminals A with A ⇒⁺ α A β. */
export const recursiveSymbols = perGrammar((grammar): readonly number[] =>
  nodesOnCycles(symbolGraph(grammar, ({ rhs }) => rhs)),
);

/** The left-recursive nonterminals that get there through another one, or from behind a nullable symbol. */
export const indirectlyLeftRecursiveSymbols = perGrammar((grammar): readonly number[] =>
  nodesOnCycles(symbolGraph(grammar, ({ lhs, rhs }) => leadingSymbols(grammar, rhs).slice(rhs[0] === lhs ? 1 : 0))),
);
