/** Jison's faults in reading a grammar and with positions, which all its modes share. */
import { nullableOf } from '../../../grammar/analysis';
import { hasNoOperator, operatorsOf } from '../../../grammar/grammar';
import { allPatterns } from '../../../grammar/lexer';
import { MISREAD } from '../../kit/causes/characters';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { isInherited, type NameFault } from '../../kit/causes/renaming';
import { WRONG_TABLE } from '../../kit/causes/shapes';
import { GENERATOR } from './conflict-corrections';

const LEXER = 'jison-lex/regexp-lexer.js';

export const NAME_FAULTS: readonly NameFault[] = [
  {
    id: 'inherited-name-is-taken',
    explanation:
      'Symbols are the keys of plain objects, so a name such as constructor seems to be a nonterminal already.',
    link: 'https://github.com/zaach/jison/issues/387',
    kinds: WRONG_TABLE,
    breaksOn: isInherited,
  },
  {
    id: 'literal-is-split-again',
    explanation: "A rule's symbols are joined into one string and split again, which loses a literal with white space.",
    kinds: WRONG_TABLE,
    breaksOn: (name) => / |^\s|\s$/.test(name),
  },
  {
    id: 'apostrophe-ends-ebnf-literal',
    explanation: 'Under %ebnf a literal is put between apostrophes and read again, so it cannot have one itself.',
    link: 'https://github.com/zaach/jison/issues/115',
    kinds: WRONG_TABLE,
    breaksOn: (name) => name.includes("'"),
    needs: (grammar) => !hasNoOperator(grammar),
  },
];

export const ESCAPED_BACKSLASH: Correction = {
  id: 'escaped-backslash-starts-escape',
  explanation:
    'In a quoted pattern, an escaped backslash before u and four digits is read as the escape of one character.',
  kinds: MISREAD,
  fits: (_, { grammar: { lexer = [] } }) =>
    lexer.some(({ match }) =>
      allPatterns(match).some((each) => typeof each === 'string' && /\\u[\da-f]{4}/i.test(each)),
    ),
  edits: editsIn('lex-parser/lex-parser.js', [String.raw`.replace(/\\\\u([a-fA-F0-9]{4})/g,'\\u$1')`, '']),
};

export const EMPTY_GROUP: Correction = {
  id: 'empty-group-becomes-symbol',
  explanation:
    'An empty group in the middle of a rule leaves two spaces, between which a symbol without a name is found.',
  kinds: WRONG_TABLE,
  fits: (_, { grammar }) =>
    operatorsOf(grammar).some(({ op, of }) => op === '()' && of.length === 1 && of[0].length === 0),
  edits: editsIn(
    GENERATOR,
    ["handle[0].trim().split(' ')", 'handle[0].trim().split(/ +/)'],
    ["handle.trim().split(' ')", 'handle.trim().split(/ +/)'],
  ),
};

export const ERROR_LOCATION: Correction = {
  id: 'error-has-location-of-previous-token',
  explanation: 'The loc that parseError is given is that of the last token shifted, not of the token that it names.',
  link: 'https://github.com/zaach/jison/pull/356',
  kinds: ['wrong-error'],
  onlyReports: true,
  fits: (_, { kind }) => kind === 'wrong-error',
  edits: editsIn(GENERATOR, ['loc: yyloc,', 'loc: lexer.yylloc,']),
};

export const POSITION_CORRECTIONS: readonly Correction[] = [
  {
    id: 'empty-rule-takes-previous-location',
    explanation: 'An empty rule gets the whole location of the symbol before it, and so may the start of its parent.',
    kinds: ['wrong-span'],
    onlyReports: true,
    fits: (grammar, { kind }) => kind === 'wrong-span' && nullableOf(grammar).some(Boolean),
    edits: editsIn(GENERATOR, [
      'r = this.performAction.apply(',
      `if (len === 0) {
        yyval._$.first_line = yyval._$.last_line;
        yyval._$.first_column = yyval._$.last_column;
        if (ranges) yyval._$.range[0] = yyval._$.range[1];
      } $&`,
    ]),
  },
  {
    id: 'split-line-end-counts-twice',
    explanation: 'CR LF is one line end within a match, and two when a match ends between them.',
    kinds: ['wrong-span', 'wrong-error'],
    onlyReports: true,
    fits: (_, { positions, text = '' }) => positions !== undefined && text.includes('\r\n'),
    edits: editsIn(LEXER, [
      'this.yylineno += lines.length;',
      "$& if (match[0][0] === '\\n' && this.matched.slice(-1) === '\\r') this.yylineno--;",
    ]),
  },
  {
    id: 'column-stops-at-line-separator',
    explanation: 'In a match with a line end, columns are counted only up to a U+2028 or U+2029, which ends no line.',
    kinds: ['wrong-span', 'wrong-error'],
    onlyReports: true,
    fits: (_, { positions, text = '' }) => positions !== undefined && /[\r\n].*[\u2028\u2029]/.test(text),
    edits: editsIn(LEXER, ['match[0].match(/(?:\\r\\n?|\\n).*/g)', 'match[0].match(/(?:\\r\\n?|\\n)[^\\r\\n]*/g)']),
  },
];
