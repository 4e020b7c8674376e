import type { Grammar } from '../../grammar/grammar';

export const HOSTS = ['slr1', 'lalr1', 'lr1', 'll1', 'earley-one', 'earley-all'] as const;

/** A correct engine that faults are planted in. */
export type Host = (typeof HOSTS)[number];

/** Source text that occurs exactly once in the host's files, and what replaces it. */
export type Edit = readonly [from: string, to: string];

/** A case on which the faulted engine and its host differ. */
export interface Witness {
  /** Built first, by the same engine. */
  readonly earlier?: Grammar;
  readonly grammar: Grammar;
  /** Given to one parser in this order, with spaces between terminals. None when the build itself differs. */
  readonly inputs: readonly string[];
}

export interface Fault {
  /** Says what is wrong. */
  readonly name: string;
  readonly host: Host;
  readonly edits: readonly Edit[];
  readonly witness: Witness;
}
