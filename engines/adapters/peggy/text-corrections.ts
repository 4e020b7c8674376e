import { LAST_CODE_POINT } from '../../../grammar/lexer';
import { mentions, MISREAD } from '../../kit/causes/characters';
import { type Correction, editsIn } from '../../kit/causes/fault';

/** Once for strings, and once for classes. */
const SHORT_ESCAPE = ['/\\0/g,   "\\\\0"', '/\\0/g, "\\\\x00"'] as const;

export const TEXT_CORRECTIONS: readonly Correction[] = [
  {
    id: 'null-before-digit-is-octal',
    explanation:
      'The generator writes U+0000 as \\0 even before a digit, which makes an octal escape. The parser then does not ' +
      'load, or a class has other characters.',
    kinds: [...MISREAD, 'crash'],
    fits: (_, { grammar }) => mentions(grammar, [0, 0]) && mentions(grammar, [0x30, 0x39]),
    edits: editsIn('peggy/lib/compiler/utils.js', SHORT_ESCAPE, SHORT_ESCAPE),
  },
  {
    id: 'merged-classes-compare-units',
    explanation:
      'When it merges a choice of characters into one class, the generator compares them by UTF-16 units. Beyond ' +
      'U+FFFF the class then gains or loses characters, or is no valid regular expression.',
    kinds: [...MISREAD, 'crash'],
    fits: (_, { grammar }) => grammar.lexer !== undefined && mentions(grammar, [0x10000, LAST_CODE_POINT]),
    edits: editsIn(
      'peggy/lib/compiler/passes/merge-character-classes.js',
      ['aStart < bStart', 'aStart.codePointAt(0) < bStart.codePointAt(0)'],
      ['aEnd > bEnd', 'aEnd.codePointAt(0) > bEnd.codePointAt(0)'],
      ['curEnd <= prevEnd', 'curEnd.codePointAt(0) <= prevEnd.codePointAt(0)'],
      ['prevEnd.charCodeAt(0) + 1 >= curStart.charCodeAt(0)', 'prevEnd.codePointAt(0) + 1 >= curStart.codePointAt(0)'],
    ),
  },
];
