import { operatorsOf, type RichGrammar } from './grammar';
import { isOperatorGrammar } from './operator-grammar';

/** Those that change what is judged, and not what an engine is given. */
export const POSITION_FEATURES = ['error-position', 'expected', 'spans'] as const;

/** What an engine may list in `features`, to be given or judged on more than plain rules. */
export const FEATURES = [
  'ebnf',
  'separators',
  'precedence',
  'defaults',
  'operators',
  'ordered-choice',
  'predicates',
  'text',
  'names',
  ...POSITION_FEATURES,
] as const;

export type Feature = (typeof FEATURES)[number];

export const isAboutPositions = (feature: Feature): boolean => POSITION_FEATURES.some((each) => each === feature);

/** The features that a grammar's own form shows. That of `operators` is `precedence`, and `ordered-choice` and `names` have none. */
export function featuresOf(grammar: RichGrammar): Feature[] {
  const operators = operatorsOf(grammar);
  const isPredicate = ({ op }: { op: string }): boolean => op === '&' || op === '!';
  const shown: Partial<Record<Feature, boolean>> = {
    ebnf: !operators.every(isPredicate),
    separators: operators.some(({ separator }) => separator !== undefined),
    precedence: (grammar.precedence ?? []).length > 0,
    defaults: grammar.defaults,
    predicates: operators.some(isPredicate),
    text: grammar.lexer !== undefined,
  };
  return FEATURES.filter((feature) => shown[feature]);
}

/** Whether precedence or the defaults decide some of a grammar's conflicts. */
export function settlesConflicts({ precedence = [], defaults = false }: RichGrammar): boolean {
  return precedence.length > 0 || defaults;
}

/** Whether an engine with these features may be given the grammar. */
export function takes(features: readonly Feature[], grammar: RichGrammar): boolean {
  const isTaken = (feature: Feature): boolean =>
    features.includes(feature) ||
    (feature === 'precedence' && features.includes('operators') && isOperatorGrammar(grammar));
  return featuresOf(grammar).every(isTaken);
}

/** A feature that makes no sense without another. */
export const NEEDS: Partial<Record<Feature, Feature>> = { separators: 'ebnf', predicates: 'ordered-choice' };
