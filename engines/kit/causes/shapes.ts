/** Shapes of grammars that the preconditions of several tools' faults ask for. */
import { cyclicSymbols, leftRecursiveSymbols } from '../../../grammar/analysis';
import { featuresOf } from '../../../grammar/features';
import type { IndexedGrammar } from '../../../grammar/indexed';

export const isLeftRecursive = (grammar: IndexedGrammar): boolean => leftRecursiveSymbols(grammar).length > 0;

/** Only then can an LR parser have a reduction to make at the end of the input in its accepting state. */
export const startDerivesItself = (grammar: IndexedGrammar): boolean => cyclicSymbols(grammar).includes(grammar.start);

/** What an LR table with the wrong one of two rival actions can do to a parse. One that loops may run out of memory. */
export const WRONG_ACTION = ['wrong-tree', 'false-reject', 'false-accept', 'timeout', 'crash'] as const;

/** What a table that is made from other rules than the given ones can do. */
export const WRONG_TABLE = [...WRONG_ACTION, 'false-refusal', 'missed-refusal'] as const;

/** Two rules can end in the same LR state only if the symbols of one are the end of the other's. */
export function endsAnother(rules: IndexedGrammar['rules']): boolean {
  const sides = rules.map(({ rhs }) => rhs.map((part) => ` ${part}`).join(''));
  return sides.some((side, at) => sides.some((other, place) => place !== at && other.endsWith(side)));
}

/** Whether the defaults may have to choose between two rules. */
export const mayChooseRule = ({ rules, source }: IndexedGrammar): boolean =>
  featuresOf(source).includes('defaults') && endsAnother(rules);
