import type { Diagnosis } from '../../kit/causes/fault';
import { hasName } from '../../kit/causes/renaming';
import type { Notation } from '../../kit/notation';
import { allows, spelling } from './names';
import {
  ENDLESS_INSERTION,
  garbledTokenName,
  refusedForWideCharacter,
  repeatedClosure,
  wideRangeEnd,
} from './shared-causes';
import { notationIn } from './source';

/** Methods without parameters that every parser or every node has. A rule becomes a method of both. */
const INHERITED = new Set(
  'toString hashCode getClass clone finalize notify notifyAll wait depth isEmpty getText getParent consume'.split(' '),
);

/** Classes whose members the generated code uses. A token becomes a constant beside that code. */
const USED_CLASSES = new Set(['Token', 'RuntimeMetaData']);

const CAREFUL: Notation = {
  ...notationIn('careful'),
  allows: (name, isTerminal) => allows(name, isTerminal) && !INHERITED.has(name) && !USED_CLASSES.has(name),
};

export const JAVA_CAUSES: readonly Diagnosis[] = [
  wideRangeEnd(CAREFUL),
  {
    id: 'escape-is-measured-from-the-quote',
    explanation:
      'The digits of \\u{…} are counted from the start of its string, so it is refused after other characters.',
    ...refusedForWideCharacter(/invalid escape sequence '.+\\u\{[0-9A-F]{5,6}\}$/, CAREFUL),
  },
  {
    id: 'rule-overrides-a-method',
    explanation: 'A rule with the name of an inherited method, such as toString, gives Java that does not compile.',
    link: 'https://github.com/antlr/antlr4/issues/4863',
    kinds: ['crash'],
    fits(_, { grammar, message }) {
      const method = /^CompileError: (\w+)\(\) in \S+ cannot (?:override|implement)/.exec(message)?.[1];
      return hasName(
        grammar,
        (name, isTerminal) => !isTerminal && spelling(name, false) === method && INHERITED.has(method),
      );
    },
    notation: CAREFUL,
    confirms: ({ type }) => type === 'built',
  },
  {
    id: 'token-hides-a-class',
    explanation: 'A token named Token hides the class of that name, and gives Java that does not compile.',
    kinds: ['crash'],
    fits: (_, { grammar, message }) =>
      message === 'CompileError: int cannot be dereferenced' &&
      grammar.terminals.some((name) => USED_CLASSES.has(spelling(name, true))),
    notation: CAREFUL,
    confirms: ({ type }) => type === 'built',
  },
  ENDLESS_INSERTION,
  repeatedClosure(CAREFUL),
  garbledTokenName(CAREFUL),
];
