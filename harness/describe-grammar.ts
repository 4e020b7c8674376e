import type { Grammar } from '../grammar/grammar';
import type { IndexedGrammar } from '../grammar/indexed';
import { type Classification, classify } from '../reference/classify';

export const CLASS_NAMES = { ll1: 'LL(1)', slr1: 'SLR(1)', lalr1: 'LALR(1)', lr1: 'LR(1)' } as const;

export interface GrammarDescription extends Omit<Classification, 'unknown'> {
  readonly grammar: Grammar;
  /** Present only when a class could not be decided. */
  readonly unknown?: Classification['unknown'];
}

/** The JSON form that `grammars` and `check` print. */
export function describeGrammar(grammar: IndexedGrammar): GrammarDescription {
  const { classes, unknown, cyclic, reduced } = classify(grammar);
  return { grammar: grammar.source, classes, cyclic, reduced, ...(unknown.length > 0 && { unknown }) };
}

/** The one heading under which a grammar is counted. */
export function narrowestClass(grammar: IndexedGrammar): string {
  const { classes, unknown, cyclic, reduced } = classify(grammar);
  if (cyclic) return 'cyclic';
  if (!reduced) return 'unreduced';
  if (classes.length === 0) return unknown.length > 0 ? 'unknown' : 'not LR(1)';
  return CLASS_NAMES[classes[0]];
}
