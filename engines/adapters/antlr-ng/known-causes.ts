import { indirectlyLeftRecursiveSymbols } from '../../../grammar/analysis';
import { type Correction, type Diagnosis, editsIn } from '../../kit/causes/fault';
import { byRenaming } from '../../kit/causes/renaming';
import { WRONG_TABLE } from '../../kit/causes/shapes';
import { ENDLESS_INSERTION, garbledTokenName, repeatedClosure, wideRangeEnd } from '../antlr/shared-causes';
import { notationIn } from '../antlr/source';

export const CORRECTIONS: readonly Correction[] = byRenaming(notationIn('careful'), [
  {
    id: 'rule-named-constructor',
    explanation: "The getter of a rule named constructor is not escaped, and becomes its class's second constructor.",
    kinds: ['crash'],
    breaksOn: (name, isTerminal) => !isTerminal && name === 'constructor',
  },
  {
    id: 'caseless-name-is-a-token',
    explanation: 'A rule whose name begins with a letter that has no case, such as 字, is taken for a lexer rule.',
    kinds: [...WRONG_TABLE, 'wrong-span'],
    breaksOn: ([first], isTerminal) => !isTerminal && first.toLowerCase() === first.toUpperCase(),
  },
]);

/** Without every name that the tool stumbles on. */
const CAREFUL = CORRECTIONS.at(-1)!.notation!;

const SHORT_CIRCUIT: Diagnosis = {
  id: 'recursion-after-empty-alternative-is-missed',
  explanation: 'The search for left recursion skips the alternatives after one that can be empty.',
  kinds: ['missed-refusal', 'crash', 'timeout'],
  fits: (grammar) =>
    grammar.rules.some(({ rhs }) => rhs.length === 0) && indirectlyLeftRecursiveSymbols(grammar).length > 0,
  edits: editsIn(
    'antlr-ng/dist/src/analysis/LeftRecursionDetector.js',
    ['stateReachesStopState ||=', 'stateReachesStopState |='],
    ['stateReachesStopState ||=', 'stateReachesStopState |='],
  ),
  confirms: (seen) => seen.type === 'refused' && seen.message.includes('mutually left-recursive'),
};

export const DIAGNOSES: readonly Diagnosis[] = [
  wideRangeEnd(CAREFUL),
  SHORT_CIRCUIT,
  ENDLESS_INSERTION,
  repeatedClosure(CAREFUL),
  garbledTokenName(CAREFUL),
];
