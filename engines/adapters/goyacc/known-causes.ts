import type { IndexedGrammar } from '../../../grammar/indexed';
import type { Diagnosis } from '../../kit/causes/fault';
import { WRONG_TABLE } from '../../kit/causes/shapes';
import { followsTable, parseBy, type Table } from '../../kit/causes/yacc-model';
import { actualTable, asWritten, LEVELS, rightTable, wrappedTable } from './model';

type Model = (grammar: IndexedGrammar) => Table;

/** The tool must do what the model does, and the fault that `faulty` has more than `sound` must matter to the case. */
function byModel(sound: Model, faulty: Model): Pick<Diagnosis, 'kinds' | 'fits' | 'confirms'> {
  return {
    kinds: [...WRONG_TABLE, 'wrong-error'],
    fits(given, { input }) {
      const grammar = asWritten(given);
      const outcome = (model: Model): unknown =>
        input === null ? model(grammar).hasConflict : parseBy(model(grammar), grammar, input);
      return outcome(sound) !== outcome(faulty);
    },
    confirms: (seen, given, failing) => followsTable(seen, asWritten(given), failing, actualTable(asWritten(given))),
  };
}

const TOO_MANY_LEVELS = {
  id: 'levels-have-six-bits',
  explanation:
    'A level of precedence is kept in six bits, unchecked. The 64th counts as none and the 65th as the first, and ' +
    'from the 128th on they spoil the type of their tokens.',
};

export const DIAGNOSES: readonly Diagnosis[] = [
  {
    id: 'empty-rule-stops-lookaheads',
    explanation:
      'A state that leads to itself and has an empty rule is not looked at again when it gives itself new ' +
      'lookaheads, so they are lost, and a conflict with them goes unseen.',
    ...byModel(wrappedTable, actualTable),
  },
  { ...TOO_MANY_LEVELS, ...byModel(rightTable, wrappedTable) },
  {
    ...TOO_MANY_LEVELS,
    kinds: ['crash'],
    fits: (_, { grammar: { precedence = [] }, message }) =>
      precedence.length >= 2 * LEVELS && /parser\.go:.*syntax error: unexpected .*, expected name or \(/.test(message),
    confirms: (seen) => seen.type === 'crashed',
  },
];
