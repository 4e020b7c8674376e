/** A user's grammar in the form that an engine can take. */
import type { Promises } from '../../engines/promises';
import { BOTTOM_UP, expand, TOP_DOWN, USUAL_STYLES } from '../../grammar/expansion';
import { type Feature, featuresOf, takes } from '../../grammar/features';
import type { RichGrammar } from '../../grammar/grammar';
import { allPatterns, isCharClass, type Lexer, matchesNothing, type Pattern } from '../../grammar/lexer';
import { withoutPredicates } from '../../grammar/predicates';
import { reduced, withoutDefaults, withoutLexer, withoutPrecedence, withoutSeparators } from '../../grammar/simplify';
import { GIVEN_WITHOUT } from '../../reports/result';
import type { Duty } from './duties';
import { dutyFor } from './duty-for';

export interface GivenForm {
  readonly grammar: RichGrammar;
  /** What had to be left out, which changes the language or the trees. */
  readonly lost: readonly Feature[];
}

/** What the engine would owe for the grammar's useful part, since useless symbols only excuse it. */
export function dutyForUsefulPart(promises: Promises, grammar: RichGrammar): Duty {
  const useful = reduced(grammar, 'terminals too');
  return useful.rules.length > 0 ? dutyFor(promises, expand(useful)) : { must: 'either' };
}

/** Whether a lexer is like the sampled ones, which are all that `text` obliges an engine to take. */
function isUsual(lexer: Lexer): boolean {
  const terminals = lexer.flatMap(({ terminal }) => terminal ?? []);
  const isOdd = (pattern: Pattern): boolean =>
    typeof pattern !== 'string' &&
    !isCharClass(pattern) &&
    pattern.of.some((side) => (pattern.op === '*' || pattern.op === '+' ? matchesNothing(side) : side.length === 0));
  return new Set(terminals).size === terminals.length && !lexer.some(({ match }) => allPatterns(match).some(isOdd));
}

/** A phrase to show after the number of grammars that lost a feature. */
export function lossOf(lost: Feature, features: readonly Feature[]): string {
  return lost === 'text' && features.includes(lost)
    ? `${GIVEN_WITHOUT} lexer, which has two entries for a terminal or an alternative that can be empty`
    : `${GIVEN_WITHOUT} ${lost === 'text' ? 'lexer' : lost}, which it is not tested on`;
}

/** Operators that it does not take are written out in the first usual way that it must build, or else in its own direction. */
export function givenForm(promises: Promises, listed: readonly Feature[], written: RichGrammar): GivenForm {
  const features = isUsual(written.lexer ?? []) ? listed : listed.filter((each) => each !== 'text');
  if (takes(features, written)) return { grammar: written, lost: [] };
  let grammar = features.includes('predicates') ? written : withoutPredicates(written);
  if (!features.includes('text')) grammar = withoutLexer(grammar);
  if (!features.includes('defaults')) grammar = withoutDefaults(grammar);
  if (!features.includes('precedence') && !takes(features, grammar)) grammar = withoutPrecedence(grammar);
  const lost = featuresOf(written).filter(
    (each) => each !== 'ebnf' && each !== 'separators' && !featuresOf(grammar).includes(each),
  );
  if (features.includes('ebnf') && !features.includes('separators')) grammar = withoutSeparators(grammar);
  if (takes(features, grammar)) return { grammar, lost };
  if (featuresOf(grammar).includes('predicates'))
    return givenForm(
      promises,
      features.filter((each) => each !== 'predicates'),
      written,
    );
  // Only the right-recursive expansion means the same to a PEG.
  const styles = promises.class === 'peg' ? [TOP_DOWN] : [BOTTOM_UP, TOP_DOWN, ...USUAL_STYLES];
  const formOf = (style: (typeof styles)[number]): RichGrammar => expand(grammar, style).grammar.source;
  const built = styles.find((style) => dutyForUsefulPart(promises, formOf(style)).must === 'build');
  const isTopDown = dutyForUsefulPart(promises, LEFT_RECURSIVE).must === 'refuse';
  return { grammar: formOf(built ?? (isTopDown ? TOP_DOWN : styles[0])), lost };
}

const LEFT_RECURSIVE: RichGrammar = {
  start: 'S',
  terminals: ['a'],
  rules: [
    { lhs: 'S', rhs: ['S', 'a'] },
    { lhs: 'S', rhs: ['a'] },
  ],
};
