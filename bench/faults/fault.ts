import type { RichGrammar } from '../../grammar/grammar';

export const PLAIN_HOSTS = ['slr1', 'lalr1', 'lr1', 'll1', 'earley-one', 'earley-all'] as const;

export const FEATURE_HOSTS = [
  'lalr1-yacc',
  'lr1-yacc',
  'lalr1-ebnf',
  'slr1-ebnf',
  'll1-ebnf',
  'll3-ebnf',
  'earley-ebnf',
  'climbing',
  'peg',
] as const;

/** These also take awkward names, and say where errors and nodes are. */
export const TEXT_HOSTS = ['lalr1-dfa', 'lalr1-contextual', 'll1-regexps', 'peg-scannerless', 'earley-every'] as const;

export const HOSTS = [...PLAIN_HOSTS, ...FEATURE_HOSTS, ...TEXT_HOSTS];

/** A correct engine that faults are planted in. */
export type Host = (typeof HOSTS)[number];

/** Source text that occurs exactly once in the host's files, and what replaces it. */
export type Edit = readonly [from: string, to: string];

/** A case on which the faulted engine and its host differ. */
export interface Witness {
  /** Built first, by the same engine. */
  readonly earlier?: RichGrammar;
  readonly grammar: RichGrammar;
  /** Given to one parser in this order, as texts or with spaces between terminals. None when the build itself differs. */
  readonly inputs: readonly string[];
}

export interface Fault {
  /** Says what is wrong. */
  readonly name: string;
  readonly host: Host;
  readonly edits: readonly Edit[];
  readonly witness: Witness;
}
