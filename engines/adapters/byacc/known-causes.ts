import { nullableOf } from '../../../grammar/analysis';
import { PARSER_FILE } from '../../kit/c/toolchain';
import { type Correction, type Diagnosis, editsIn } from '../../kit/causes/fault';
import { byHabit, type Habits } from '../../kit/causes/yacc-model';

export const FIRST_LOCATION: Correction = {
  id: 'first-location-is-never-set',
  explanation:
    'The bottom of the stack of locations is never written, so an empty rule at the start of the input takes its ' +
    'location from uninitialised memory.',
  kinds: ['wrong-span'],
  onlyReports: true,
  fits: (grammar) => nullableOf(grammar).includes(true),
  edits: editsIn(PARSER_FILE, ['*yystack.s_mark = 0;', '$& *yystack.p_mark = yylloc;']),
};

const HABITS: Habits = { loneReductions: 'with gotos', acceptsApart: true };

export const DIAGNOSES: readonly Diagnosis[] = [
  byHabit(
    {
      id: 'conflict-with-accepting-is-missed',
      explanation:
        'Accepting is not among the actions of the final state, so one reduction at the end of the input there is ' +
        'reported as no conflict. The parser may then reduce for ever.',
    },
    HABITS,
    'acceptsApart',
  ),
  byHabit(
    {
      id: 'lone-reduction-overrides-nonassoc',
      explanation:
        '%nonassoc removes both actions, and a state that is left with one reduction makes it without a look at ' +
        'the next token. The forbidden token is then shifted.',
    },
    HABITS,
    'loneReductions',
  ),
];
