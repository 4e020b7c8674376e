import { mentions, MISREAD } from '../../kit/causes/characters';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { GENERATOR, RUNTIME } from './corrections';
import { isBlock } from './tokens';

export const TEXT_CORRECTIONS: readonly Correction[] = [
  {
    id: 'end-of-text-is-ffff',
    explanation:
      "The tokenizer's table writes the end of the text as U+FFFF, so a token that can go on with that character " +
      'also goes on at the end, and for ever if it is in a loop.',
    kinds: [...MISREAD, 'timeout', 'crash'],
    // A range that ends just before it splits it off from another.
    fits: (_, { grammar, input }) => input !== null && mentions(grammar, [0xfffe, 0xffff]),
    edits: editsIn(RUNTIME, ['input.next < 0 && high > low', '$& && data[accEnd + high * 3 - 2] != 0']),
  },
  {
    id: 'fdda-in-set-is-dash',
    explanation: 'The generator marks the dash of a range with U+FDDA, so that character in a set is read as a dash.',
    kinds: [...MISREAD, 'false-refusal'],
    // An inverted set is written by the characters beside its ranges.
    fits: (_, { grammar }) => mentions(grammar, [0xfdd9, 0xfddb]),
    edits: editsIn(GENERATOR, ['SET_MARKER = "\\ufdda"', 'SET_MARKER = "\\ufde7"']),
  },
  {
    id: 'node-takes-in-skipped-rule',
    explanation:
      'A skipped rule that begins right after a token is taken for an empty node, so the nodes that end with that ' +
      'token reach over it.',
    kinds: ['wrong-span'],
    onlyReports: true,
    fits: (_, { grammar: { lexer = [] }, text = '' }) =>
      lexer.some((entry) => entry.terminal === null && isBlock(entry) && text.includes(entry.match[0] as string, 1)),
    edits: editsIn(RUNTIME, ['&& start == this.reducePos &&', '$& !parser.stateFlag(this.state, 1) &&']),
  },
];
