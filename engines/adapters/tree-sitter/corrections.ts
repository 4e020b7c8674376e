/** The generator is a binary, so each fault is recognised by going away when the case is written in another way. */
import { hasCode } from '../../../grammar/formats/code-ranges';
import { allItems, operatorsOf, type RichGrammar } from '../../../grammar/grammar';
import { allPatterns, type CharRange, isCharClass, LAST_CODE_POINT, type Pattern } from '../../../grammar/lexer';
import type { FailingCase } from '../../engine';
import { MISREAD } from '../../kit/causes/characters';
import type { Correction, Fault } from '../../kit/causes/fault';
import { WRONG_ACTION } from '../../kit/causes/shapes';
import { type Style, treeSitterNotation } from './source';
import { extraInPlace, sourceOf } from './tokens';

interface Avoidable extends Omit<Fault, 'fits'> {
  /** What the grammar needs for the fault to show, and what the case needs besides. */
  hasShape(grammar: RichGrammar): boolean;
  needs?(failing: FailingCase<RichGrammar>): boolean;
  readonly avoidedBy: Style;
}

const hasClass = ({ lexer = [] }: RichGrammar, test: (chars: readonly CharRange[]) => boolean): boolean =>
  lexer.some(({ match }) => allPatterns(match).some((pattern) => isCharClass(pattern) && test(pattern.chars)));

/** Whether skipping it is the same as skipping single characters. */
function isCharacterwise([only, ...rest]: readonly Pattern[]): boolean {
  if (rest.length > 0) return false;
  if (only === undefined || typeof only === 'string') return [...(only ?? '')].length <= 1;
  return isCharClass(only) || only.of.every(isCharacterwise);
}

const MOST_CHILDREN = 255;

const FAULTS: readonly Avoidable[] = [
  {
    id: 'negated-class-lacks-nul',
    explanation:
      'The generated lexer never lets a class with the last code point, such as [^a], match U+0000. ' +
      'The case is right once another character stands for that one.',
    kinds: MISREAD,
    hasShape: (grammar) => hasClass(grammar, (chars) => hasCode(chars, LAST_CODE_POINT)),
    needs: ({ text = '' }) => text.includes('\0'),
    avoidedBy: { exchanges: [[0, 0x15]] },
  },
  {
    id: 'leading-byte-order-mark',
    explanation:
      'The runtime skips U+FEFF at the start of a text, whatever the grammar makes of that character. ' +
      'The case is right once another character stands for that one.',
    kinds: MISREAD,
    hasShape: ({ lexer }) => lexer !== undefined,
    needs: ({ text = '' }) => text.startsWith('\ufeff'),
    avoidedBy: { exchanges: [[0xfeff, 0xfefa]] },
  },
  {
    id: 'extra-in-place-is-no-token',
    explanation:
      'An extra that is written in place is compiled into the start of every token, so it does not take its longest ' +
      'match, and the text may end in the middle of it. The case is right once the extra is a rule.',
    link: 'https://github.com/tree-sitter/tree-sitter/issues/651',
    kinds: MISREAD,
    hasShape: ({ lexer }) => !isCharacterwise(extraInPlace(lexer)?.match ?? []),
    avoidedBy: { namesExtras: true },
  },
  {
    id: 'backslash-before-class-letter',
    explanation:
      'The generator replaces \\d, \\s and \\w in the text of a pattern, also where the backslash is itself escaped. ' +
      'The case is right once that backslash is written as \\x5c.',
    kinds: [...MISREAD, 'crash'],
    hasShape: ({ lexer = [] }) => lexer.some(({ match }) => /\\\\[dsw]/i.test(sourceOf(match))),
    avoidedBy: { respell: (source) => source.replaceAll('\\\\', '\\x5c') },
  },
  {
    id: 'child-count-is-a-byte',
    explanation:
      'A reduction keeps its number of children in one byte, so a rule of 256 symbols or more takes too few from the ' +
      'stack. The case is right once long sequences are split into hidden rules.',
    kinds: WRONG_ACTION,
    hasShape: ({ rules }) => rules.some(({ rhs }) => allItems(rhs).length > MOST_CHILDREN),
    needs: ({ input }) => input !== null && input.length > MOST_CHILDREN,
    avoidedBy: { splitsSequences: true },
  },
  {
    id: 'conflict-in-loop-is-overlooked',
    explanation:
      'A conflict between the rules of one repeat is taken for the ambiguity that every repeat is given on purpose. ' +
      'It is not reported, and the parser always ends the round. The input is accepted once the parser may try both ways.',
    kinds: ['false-reject'],
    hasShape: (grammar) => operatorsOf(grammar).some(({ op }) => op === '*' || op === '+'),
    needs: ({ classes }) => !classes.includes('lr1'),
    avoidedBy: { forksInLoops: true },
  },
];

const joined = (one: Style, other: Style): Style => ({
  ...one,
  ...other,
  exchanges: [...(one.exchanges ?? []), ...(other.exchanges ?? [])],
});

/** Of several notations only the last is used, so each also avoids the earlier faults whose shape the grammar has. */
export const CORRECTIONS = FAULTS.map(({ hasShape, needs = () => true, ...fault }, at): Correction => ({
  ...fault,
  fits: (_, failing) => hasShape(failing.grammar) && needs(failing),
  notation: treeSitterNotation((grammar) =>
    FAULTS.slice(0, at + 1)
      .filter((each) => each.hasShape(grammar))
      .map(({ avoidedBy }) => avoidedBy)
      .reduce(joined, {}),
  ),
}));
