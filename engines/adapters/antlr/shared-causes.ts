/** Faults of ANTLR that antlr-ng has kept. */
import { LAST_UNIT } from '../../../grammar/formats/code-ranges';
import { hasNoOperator } from '../../../grammar/grammar';
import { toJson } from '../../../grammar/json';
import { LAST_CODE_POINT } from '../../../grammar/lexer';
import { mentions } from '../../kit/causes/characters';
import type { Diagnosis } from '../../kit/causes/fault';
import { kindSeen } from '../../kit/causes/seen';
import type { Notation } from '../../kit/notation';
import { spelling } from './names';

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
  // A token is invented only where the next one can follow it, so the parser must then pass that by with an empty choice.
  fits: ({ rules }, { grammar, message, expectedTrees }) =>
    message.endsWith(ENDLESS) &&
    expectedTrees.length === 0 &&
    (!hasNoOperator(grammar) || rules.some(({ rhs }) => rhs.length === 0)),
  confirms: (seen) => seen.type === 'crashed' && seen.message.endsWith(ENDLESS),
};

/** A grammar that begins so is parsed with a prediction that counts its steps, and throws `REPEATS`. */
export const COUNTED = '// counted\n';
export const REPEATS = 'prediction repeats its steps';

export const repeatedClosure = (careful: Notation): Diagnosis => ({
  id: 'prediction-follows-every-stack',
  explanation:
    'Prediction returns from a rule once for each path through its graph of stacks, which can take exponential time.',
  kinds: ['timeout'],
  // Stacks are merged only where an input can be begun in several ways.
  fits: (_, { input, classes }) => input !== null && input.length > 1 && !classes.includes('ll1'),
  notation: { ...careful, write: (grammar) => COUNTED + careful.write(grammar) },
  confirms: (seen) => seen.type === 'crashed' && seen.message.endsWith(REPEATS),
});

const BEYOND_ASCII = /[^ -~]/g;

const garbled = (name: string): string => name.replace(BEYOND_ASCII, (_, at: number) => String.fromCharCode(at));

export const garbledTokenName = (careful: Notation): Diagnosis => ({
  id: 'token-name-is-garbled',
  explanation: "In the generated vocabulary, a letter beyond ASCII in a token's name is replaced by its position.",
  kinds: ['wrong-tree', 'crash'],
  fits: (_, { grammar, message, actualTrees }) =>
    grammar.terminals
      .map((terminal) => spelling(terminal, true))
      .filter((name) => garbled(name) !== name)
      .some(
        (name) => message.endsWith(`lacks a token: ${name}`) || toJson(actualTrees).includes(toJson(garbled(name))),
      ),
  notation: {
    ...careful,
    allows: (name, isTerminal) => careful.allows!(name, isTerminal) && !(isTerminal && garbled(name) !== name),
  },
  confirms: (seen, _, failing) => seen.type === 'parsed' && kindSeen(seen, failing) === undefined,
});
