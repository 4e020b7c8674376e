/** Faults of ANTLR that antlr-ng has kept. */
import { LAST_UNIT } from '../../../grammar/formats/code-ranges';
import { LAST_CODE_POINT } from '../../../grammar/lexer';
import { mentions } from '../../kit/causes/characters';
import type { Diagnosis } from '../../kit/causes/fault';
import type { Notation } from '../../kit/notation';

/** A refusal with this message, of a lexer with a character beyond U+FFFF, that goes away in the `careful` notation. */
export const refusedForWideCharacter = (message: RegExp, careful: Notation): Omit<Diagnosis, 'id' | 'explanation'> => ({
  kinds: ['false-refusal'],
  fits: (_, failing) => message.test(failing.message) && mentions(failing.grammar, [LAST_UNIT + 1, LAST_CODE_POINT]),
  notation: careful,
  confirms: ({ type }) => type === 'built',
});

export const wideRangeEnd = (careful: Notation): Diagnosis => ({
  id: 'wide-character-cannot-end-a-range',
  explanation: "A character beyond U+FFFF is counted as two, so 'x'..'y' is refused where one stands unescaped.",
  ...refusedForWideCharacter(/multi-character literals are not allowed in lexer sets: '[^\0-\uffff]'$/u, careful),
});

/** The glue says so when it has seen it. */
const ENDLESS = 'error recovery inserts tokens without end';

export const ENDLESS_INSERTION: Diagnosis = {
  id: 'recovery-inserts-tokens-without-end',
  explanation:
    'Error recovery invents a missing token, enters a recursive rule that lacks the same one, and never reads on.',
  kinds: ['crash'],
  fits: (_, { message, expectedTrees }) => message.endsWith(ENDLESS) && expectedTrees.length === 0,
  confirms: (seen) => seen.type === 'crashed' && seen.message.endsWith(ENDLESS),
};
