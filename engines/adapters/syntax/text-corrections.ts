/** Syntax's faults with names, literals and positions. */
import { nullableOf } from '../../../grammar/analysis';
import { nonterminalsOf, type RichGrammar } from '../../../grammar/grammar';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { isInherited, type NameFault } from '../../kit/causes/renaming';
import { WRONG_TABLE } from '../../kit/causes/shapes';
import { DIST } from './conflict-corrections';
import { syntaxLiterals } from './source';

export const NAME_FAULTS: readonly NameFault[] = [
  {
    id: 'inherited-name-is-taken',
    explanation:
      'Symbols are the keys of plain objects, so one such as constructor seems to have sets and rows already.',
    kinds: WRONG_TABLE,
    breaksOn: isInherited,
  },
];

/** The names and the literals. */
const symbolsOf = (grammar: RichGrammar): string[] => [
  ...grammar.terminals,
  ...nonterminalsOf(grammar),
  ...syntaxLiterals(grammar).values(),
];

export const SYMBOL_CORRECTIONS: readonly Correction[] = [
  {
    id: 'symbol-with-epsilon-is-empty',
    explanation: 'Any name or literal that has the letter ε in it is taken for the empty string.',
    kinds: WRONG_TABLE,
    fits: (_, { grammar }) => symbolsOf(grammar).some((symbol) => symbol.includes('ε')),
    edits: editsIn(`${DIST}/grammar/grammar-symbol.js`, [
      'symbol.includes(_specialSymbols.EPSILON)',
      '/^(\\d+\\|)?ε(\\|\\d+)?$/.test(symbol)',
    ]),
  },
  {
    id: 'symbol-is-read-as-regexp',
    explanation:
      "To find $name in an action, a symbol with a letter is made a regular expression unescaped, even 'c++'.",
    kinds: ['crash', 'wrong-tree'],
    fits: (_, { grammar }) => symbolsOf(grammar).some((symbol) => /[a-z]/i.test(symbol) && /[()[*+?{|\\]/.test(symbol)),
    edits: editsIn(`${DIST}/grammar/production.js`, ['!idRe.test(symbol)', '$& || /[()[*+?{|\\\\]/.test(symbol)']),
  },
];

export const LENGTH_TOKEN: Correction = {
  id: 'token-named-length-is-lost',
  explanation: 'An empty array stands for no exclusions, so a token named length is left out of FIRST and FOLLOW sets.',
  kinds: ['false-reject', 'missed-refusal', 'crash'],
  fits: (_, { grammar }) => grammar.terminals.includes('length'),
  edits: editsIn(`${DIST}/sets-generator.js`, ['(exclude = [])', '(exclude = {})']),
};

export const LR_CORRECTIONS: readonly Correction[] = [
  {
    id: 'apostrophe-loses-goto',
    explanation: "A nonterminal such as E' is escaped before its number is looked up, so its reductions lead nowhere.",
    kinds: ['crash'],
    fits: (_, { grammar, input }) => input !== null && nonterminalsOf(grammar).some((name) => name.includes("'")),
    edits: editsIn(`${DIST}/lr/lr-parser-generator-default.js`, [`.replace(/'/g, "\\\\'")`, '']),
  },
  {
    id: 'empty-edge-loses-location',
    explanation: 'When the first or the last symbol of a rule is empty, the rule gets the location of the other alone.',
    kinds: ['wrong-span'],
    onlyReports: true,
    fits: (grammar, { kind }) => kind === 'wrong-span' && nullableOf(grammar).some(Boolean),
    edits: editsIn(`${DIST}/code-unit.js`, [
      'var end = production.getRHS().length;',
      `$& var all = production.getRHS().map((_, at) => at + 1);
      start = all.join('loc || _');
      end = all.reverse().join('loc || _');`,
    ]),
  },
];
