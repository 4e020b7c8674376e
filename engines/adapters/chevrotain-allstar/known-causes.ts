import type { Tool } from '../../kit/adapter';
import { knownCauses as causesOfChevrotain } from '../chevrotain/known-causes';
import { lexerCauses } from '../chevrotain/lexer-causes';
import { type Base, notationFor } from '../chevrotain/source';
import { correctionsOf } from './corrections';
import { withAllStar } from './notation';

export const BASE: Base = 'EmbeddedActionsParser';

/** The plugin keeps Chevrotain's lexer, its DSL and its checks for left recursion and empty loops, and so their faults. */
const { diagnoses = [], corrections = [] } = causesOfChevrotain(BASE);

export const knownCauses: Pick<Tool, 'diagnoses' | 'corrections'> = {
  diagnoses: [
    ...diagnoses.filter(({ id }) => id === 'call-index-past-255' || id === 'rule-named-proto'),
    ...lexerCauses(withAllStar(notationFor(BASE, true)), () => false),
  ],
  corrections: [
    ...corrections.map((each) => (each.notation ? { ...each, notation: withAllStar(each.notation) } : each)),
    ...correctionsOf(withAllStar(notationFor(BASE))),
  ],
};
