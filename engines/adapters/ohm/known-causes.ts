import { isNullable } from '../../../grammar/expansion';
import { allItems, operatorsOf, type RichGrammar } from '../../../grammar/grammar';
import { allPatterns, isCharClass, matchesNothing, type Pattern } from '../../../grammar/lexer';
import { MISREAD } from '../../kit/causes/characters';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { byRenaming, isInherited } from '../../kit/causes/renaming';
import type { NameTest } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { BUNDLE, INTERLOCKING, LAST_ROUND } from './left-recursion';

const patternsOf = ({ lexer = [] }: RichGrammar): Exclude<Pattern, string>[] =>
  lexer.flatMap(({ match }) => allPatterns(match)).filter((pattern) => typeof pattern !== 'string');

const CORRECTIONS: readonly Correction[] = [
  {
    id: 'root-spans-trailing-spaces',
    explanation: "The root's source reaches to the end of the input, and so takes in the spaces after its last token.",
    kinds: ['wrong-span'],
    onlyReports: true,
    fits: (_, { grammar: { lexer }, text = '', positions }) =>
      lexer !== undefined && positions?.spans !== undefined && positions.spans[0].end[1] < text.length,
    edits: editsIn(BUNDLE, [
      'matchResult._cstOffset, matchResult.input.length',
      'matchResult._cstOffset, matchResult._cstOffset + cst.matchLength',
    ]),
  },
  {
    id: 'option-of-empty-match-throws',
    explanation:
      'An option whose body can be empty is allowed in a grammar. When the body does match nothing, the parser takes ' +
      'it for an endless loop, and throws.',
    kinds: ['crash'],
    fits: (indexed, { grammar, input }) =>
      input !== null &&
      (operatorsOf(grammar).some(({ op, of }) => op === '?' && of.some((side) => isNullable(indexed, side))) ||
        patternsOf(grammar).some((each) => !isCharClass(each) && each.op === '?' && each.of.some(matchesNothing))),
    edits: editsIn(
      BUNDLE,
      ['if (inputStream.pos === prevPos', '$& && !(this instanceof Opt)'],
      ['if (numMatches > 0', '$& && arity > 0'],
    ),
  },
  {
    id: 'lexification-has-no-failure-text',
    explanation: 'Asking what was expected throws, if a `~` has failed there whose operand holds a `#`.',
    kinds: ['crash'],
    fits: (_, { grammar, input }) =>
      input !== null &&
      operatorsOf(grammar).some(
        (operator) =>
          operator.op === '!' &&
          (operator.of.length > 1 || operator.of.flatMap(allItems).some((item) => typeof item !== 'string')),
      ),
    edits: editsIn(BUNDLE, ['Lookahead.prototype.toFailure =', 'Lex.prototype.toFailure = $&']),
  },
  {
    id: 'range-reads-half-a-character',
    explanation:
      'A range whose ends are both below U+10000 reads a UTF-16 unit, not a code point. If it takes in the ' +
      'surrogates, it matches each half of a character beyond U+FFFF.',
    kinds: [...MISREAD, 'wrong-error'],
    fits: (_, { grammar, text = '' }) =>
      /[\u{10000}-\u{10ffff}]/u.test(text) &&
      patternsOf(grammar).some(
        (each) =>
          isCharClass(each) && each.chars.some(([first, last]) => first < 0xdc00 && last >= 0xd800 && last <= 0xffff),
      ),
    edits: editsIn(BUNDLE, ['from.length > 1 || to.length > 1', 'true']),
  },
  {
    id: 'cached-success-counts-as-failure',
    explanation:
      'A cached result in which nothing failed has the failure offset -1. When it is used again, that is added to its ' +
      'place like any other, so after a look-ahead the error can lie just before it.',
    kinds: ['wrong-error'],
    fits: (_, { grammar, input }) => input !== null && operatorsOf(grammar).some(({ op }) => op === '&'),
    edits: editsIn(BUNDLE, ['const memoRecRightmostFailurePosition =', '$& memoRec.rightmostFailureOffset < 0 ? -1 :']),
  },
  LAST_ROUND,
  INTERLOCKING,
];

export function correctionsOf(notation: Notation & { allows: NameTest }): Correction[] {
  const withoutFormFeed = {
    ...notation,
    write: (grammar: RichGrammar) =>
      notation.write(grammar).replace(/\\./g, (escape) => (escape === '\\f' ? '\\x0c' : escape)),
  };
  const formFeed: Correction = {
    id: 'form-feed-escape-is-missing',
    explanation: "The syntax reference lists the escape \\f, but Ohm's own grammar lacks it.",
    kinds: ['crash'],
    fits: (_, { grammar, message }) => message.includes('syntax error') && notation.write(grammar).includes('\\f'),
    notation: withoutFormFeed,
  };
  const renamings = byRenaming(withoutFormFeed, [
    {
      id: 'inherited-name-seems-declared',
      explanation: 'A name that every object inherits, such as constructor, seems to be that of a built-in rule.',
      kinds: ['false-refusal'],
      breaksOn: isInherited,
    },
  ]);
  return [...CORRECTIONS, formFeed, ...renamings];
}
