import { cyclicSymbols } from '../../../grammar/analysis';
import { settlesConflicts } from '../../../grammar/features';
import type { Observation } from '../../kit/causes/copy';
import type { Correction, Diagnosis } from '../../kit/causes/fault';
import { type Trouble, troublesOf } from './glr-model';

/** A text may go on with something that is no token. With precedence the parser never splits. */
function meets(trouble: Trouble): Diagnosis['fits'] {
  return (grammar, { input, text, expectedTrees }) => {
    if (input === null || settlesConflicts(grammar.source)) return false;
    const ends = text !== undefined && expectedTrees.length === 0 ? [false, true] : [false];
    return ends.some((isCutShort) => troublesOf(grammar, input, isCutShort).has(trouble));
  };
}

const runsOutOfRoom = (seen: Observation): boolean => seen.type === 'crashed' && seen.message === 'memory exhausted';

export const GLR_DIAGNOSES: readonly Diagnosis[] = [
  {
    id: 'hidden-left-recursion-splits-for-ever',
    explanation:
      'Where a nonterminal can begin with itself behind a nullable symbol, the parser pushes that symbol again and ' +
      'again until its memory is exhausted.',
    kinds: ['crash'],
    fits: meets('climbs'),
    confirms: runsOutOfRoom,
  },
  {
    id: 'cycle-is-followed-for-ever',
    explanation:
      'Where a nonterminal derives itself, the parser reduces or evaluates that cycle until it has no memory left.',
    kinds: ['crash'],
    fits: (grammar, failing) => cyclicSymbols(grammar).length > 0 && meets('cycles')(grammar, failing),
    confirms: (seen) => seen.type === 'crashed',
  },
  {
    id: 'stacks-are-not-shared',
    explanation:
      'A documented limit: the parser has a stack for each way to read the input so far, which can be exponentially ' +
      'many. This input needs more than it was given room for.',
    kinds: ['crash'],
    fits: meets('crowded'),
    confirms: runsOutOfRoom,
  },
];

export const GLR_CORRECTIONS: readonly Correction[] = [];
