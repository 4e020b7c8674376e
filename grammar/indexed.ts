import { UserError } from './errors';
import type { Grammar, Input } from './grammar';

export interface IndexedRule {
  readonly lhs: number;
  readonly rhs: readonly number[];
}

/** A grammar with interned symbols: terminals from 0 in their listed order, then nonterminals. Rules keep their order. */
export interface IndexedGrammar {
  readonly source: Grammar;
  readonly names: readonly string[];
  readonly ids: ReadonlyMap<string, number>;
  readonly terminalCount: number;
  readonly start: number;
  readonly rules: readonly IndexedRule[];
  /** Rule indexes by symbol; empty for a terminal. */
  readonly rulesOf: readonly (readonly number[])[];
  /** Kept by `perGrammar`. A WeakMap would do, but slows the collector down when grammars are many and short-lived. */
  readonly analyses: ({ readonly result: unknown } | undefined)[];
}

/** An input as terminal numbers. */
export type Tokens = readonly number[];

/** A symbol that is neither a terminal nor has a rule becomes an unproductive nonterminal. */
export function indexGrammar(source: Grammar): IndexedGrammar {
  const ids = new Map<string, number>();
  const intern = (name: string): number => ids.get(name) ?? ids.set(name, ids.size).size - 1;
  source.terminals.forEach(intern);
  for (const { lhs } of source.rules) intern(lhs);
  const start = intern(source.start);
  const rules = source.rules.map((rule) => ({ lhs: intern(rule.lhs), rhs: rule.rhs.map(intern) }));
  const names = [...ids.keys()];
  const rulesOf = names.map((): number[] => []);
  rules.forEach((rule, index) => rulesOf[rule.lhs].push(index));
  return {
    source,
    names,
    ids,
    terminalCount: source.terminals.length,
    start,
    rules,
    rulesOf,
    analyses: Array(slotCount),
  };
}

/** Dictionary order. */
export function compareTokens(a: Tokens, b: Tokens): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

export function inputOf(grammar: IndexedGrammar, tokens: Tokens): Input {
  return tokens.map((token) => grammar.names[token]);
}

export function tokensOf(grammar: IndexedGrammar, input: Input): Tokens {
  return input.map((terminal) => {
    const id = grammar.ids.get(terminal);
    if (id === undefined || id >= grammar.terminalCount) {
      throw new UserError(`${JSON.stringify(terminal)} is not a terminal of the grammar`);
    }
    return id;
  });
}

let slotCount = 0;

/** Wraps an analysis so that it runs once for each grammar. Callers share the result and must not change it. */
export function perGrammar<T>(analyse: (grammar: IndexedGrammar) => T): (grammar: IndexedGrammar) => T {
  const slot = slotCount++;
  return (grammar) => {
    const { analyses } = grammar;
    if (analyses[slot] === undefined) analyses[slot] = { result: analyse(grammar) };
    return analyses[slot].result as T;
  };
}
