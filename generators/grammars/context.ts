import type { Feature } from '../../grammar/features';
import type { RichGrammar } from '../../grammar/grammar';
import type { IndexedGrammar } from '../../grammar/indexed';
import type { LexerContext } from '../lexers/sampler';
import type { SamplingContext } from './small';

export interface FeatureContext extends SamplingContext, LexerContext {
  /** What a grammar's precedence does to its LALR(1) conflicts. Undefined when the automaton is too big. */
  settle(grammar: IndexedGrammar): { settled: number; remaining: number; unclear: boolean } | undefined;
}

/** Makes a grammar with the given features. */
export type FeatureFamily = (context: FeatureContext, features: readonly Feature[]) => RichGrammar;
