/** Faults in how Lark reads terminals, which both of its parsers have. */
import type { RichGrammar } from '../../../grammar/grammar';
import { allPatterns, type CharRange, isCharClass } from '../../../grammar/lexer';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { terminalSource } from './terminals';

const LOADER = 'lark/load_grammar.py';

export const rangesIn = ({ lexer = [] }: RichGrammar): CharRange[] =>
  lexer.flatMap(({ match }) => allPatterns(match).filter(isCharClass)).flatMap(({ chars }) => chars);

const isWrittenWith = ({ lexer = [] }: RichGrammar, part: RegExp): boolean =>
  lexer.some(({ match }) => part.test(terminalSource(match)));

/** A terminal that matches other texts than it should can change any answer. */
const MISREAD = ['false-reject', 'false-accept', 'wrong-tree', 'wrong-error', 'wrong-span', 'crash'] as const;

export const TERMINAL_CORRECTIONS: readonly Correction[] = [
  {
    id: 'range-ends-are-not-escaped',
    explanation:
      'The ends of a range go into a regular expression as they are written, so "^".."z" and "A".."]" mean ' +
      'something else, and an end that is a backslash fails an assertion.',
    // A range that matches too much can give Earley exponentially many trees.
    kinds: [...MISREAD, 'timeout'],
    fits: (_, { grammar }) => isWrittenWith(grammar, /"(\^|\\\\)"\.\."|"\.\."(\]|\\\\)"/),
    edits: editsIn(LOADER, [
      'assert len(eval_escaping(start)) == len(eval_escaping(end)) == 1',
      "start, end = ('\\\\' + each if each in ('^', ']') else each for each in (start, end))",
    ]),
  },
  {
    id: 'backslash-before-quote-is-lost',
    explanation:
      'In a regular expression such as /[\\\\"]/, an escaped backslash is taken to escape the quote after it.',
    kinds: MISREAD,
    fits: (_, { grammar }) => isWrittenWith(grammar, /\/.*\\\\".*\//),
    edits: editsIn(LOADER, ["not in 'Uuxnftr'", `not in 'Uuxnftr"'`], [`.replace('\\\\"', '"')`, '']),
  },
];
