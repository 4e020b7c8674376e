import type { RichGrammar, RichInput } from '../../grammar/grammar';
import type { DivergenceKind } from '../../grammar/kinds';
import type { Divergence } from '../../harness/judge/divergence';

/** A grammar, and the same in the tool's own syntax. */
export interface Written {
  readonly grammar: RichGrammar;
  readonly source: string;
}

/** A shrunk divergence. */
export type Found = Written & Pick<Divergence, 'kind' | 'input' | 'expected' | 'actual'>;

/** A grammar in gramdiff's BNF. The adapter makes a standalone script of it. */
export interface GrammarCase {
  readonly grammar: string;
  /** Absent if building is what goes wrong. */
  readonly input?: RichInput;
}

/** For a bug in a part of the tool's syntax that gramdiff's grammars lack. It exits 1 while the bug shows, and else 0. */
export interface ScriptCase {
  readonly script: string;
}

/** A bug that was reported in public, and mended in a later release. */
export interface Bug {
  readonly name: string;
  readonly engine: string;
  readonly link: string;
  readonly what: string;
  /**
   * The last release with the bug and the first without it, of those that the registry offers. Each is what npm, pip or
   * Maven is asked for, with a space between packages.
   */
  readonly old: string;
  readonly fixed: string;
  readonly case: GrammarCase | ScriptCase;
  /**
   * A release mends other things too. So a finding is this bug's only if it is of one of these kinds, its grammar has what
   * the bug `needs`, and it has the `sign`.
   */
  readonly kinds: readonly DivergenceKind[];
  needs?(written: Written): boolean;
  sign?(found: Found): boolean;
  /** gramdiff's samplers or adapters were written with this bug in view. */
  readonly tunedFor?: boolean;
  /** Campaigns missed it until gramdiff gained this. */
  readonly reachedBy?: string;
}

/** A bug from the list that the benchmark cannot use. */
export interface Dropped {
  readonly link: string;
  readonly why: string;
}

export const fits = (bug: Bug, found: Found): boolean =>
  bug.kinds.includes(found.kind) && (bug.needs?.(found) ?? true) && (bug.sign?.(found) ?? true);
