/** What an engine says of the grammars that it builds and refuses. docs/judging.md has an example of each value. */
import { GRAMMAR_CLASSES } from '../grammar/grammar';

export const ENGINE_CLASSES = [...GRAMMAR_CLASSES, 'cfg', 'peg', 'undeclared'] as const;
export type EngineClass = (typeof ENGINE_CLASSES)[number];

/**
 * `cfg` is every acyclic grammar. `distinct-prefixes` is every grammar without left recursion in which the first
 * `lookahead` tokens of a nonterminal tell its alternatives apart, with no need to look past its end.
 */
export const BUILDS = ['nothing', ...GRAMMAR_CLASSES, 'distinct-prefixes', 'cfg'] as const;
export type Builds = (typeof BUILDS)[number];

/**
 * `shared-prefixes` is a grammar in which two alternatives can have the same first `lookahead` tokens.
 * `inner-empty-rules` spares the ε-rule of a start symbol that no rule uses.
 */
export const REFUSES = [
  'nothing',
  'beyond-ll1',
  'beyond-slr1',
  'beyond-lalr1',
  'beyond-lr1',
  'left-recursion',
  'indirect-left-recursion',
  'empty-rules',
  'inner-empty-rules',
  'shared-prefixes',
] as const;
export type Refuses = (typeof REFUSES)[number];

export interface Promises {
  readonly class: EngineClass;
  /** Replaces what `class` must build. What the engine must refuse is taken out of it. */
  readonly builds?: Builds | readonly Builds[];
  /** Replaces what `class` must refuse. */
  readonly refuses?: Refuses | readonly Refuses[];
  /** The number of tokens in `distinct-prefixes` and `shared-prefixes`; 1 by default. */
  readonly lookahead?: number;
}

const BY_CLASS: Record<EngineClass, readonly [Builds, Refuses]> = {
  ll1: ['ll1', 'beyond-ll1'],
  slr1: ['slr1', 'beyond-slr1'],
  lalr1: ['lalr1', 'beyond-lalr1'],
  lr1: ['lr1', 'beyond-lr1'],
  cfg: ['cfg', 'nothing'],
  peg: ['ll1', 'left-recursion'],
  undeclared: ['nothing', 'nothing'],
};

/** Both halves of a promise as lists, with those of the class filled in. `nothing` is the empty list. */
export function halvesOf(promises: Promises): { builds: Builds[]; refuses: Refuses[] } {
  const [builds, refuses] = BY_CLASS[promises.class];
  return {
    builds: [promises.builds ?? builds].flat().filter((each) => each !== 'nothing'),
    refuses: [promises.refuses ?? refuses].flat().filter((each) => each !== 'nothing'),
  };
}
