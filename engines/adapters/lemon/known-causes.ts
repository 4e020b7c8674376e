import type { IndexedGrammar } from '../../../grammar/indexed';
import { PARSER_FILE } from '../../kit/c/toolchain';
import { type Correction, type Diagnosis, editsIn } from '../../kit/causes/fault';
import { kindSeen } from '../../kit/causes/seen';
import { WRONG_ACTION } from '../../kit/causes/shapes';
import { byHabit, type Habits, isAsModelled, tableOf } from '../../kit/causes/yacc-model';
import { REDUCE } from '../../lalr/actions';

const HABITS: Habits = { loneReductions: 'without gotos', rulesMeetByLevel: true };

const SHIFT_COUNT = 'stateno <= YY_SHIFT_COUNT';
const DEFAULT_PAST_THE_TABLE = editsIn(PARSER_FILE, [
  `assert( ${SHIFT_COUNT} );`,
  `if( !(${SHIFT_COUNT}) ) return yy_default[stateno];`,
]);

export const CORRECTIONS: readonly Correction[] = [
  {
    id: 'rule-length-is-a-signed-char',
    explanation:
      'The parser keeps the length of each rule in a signed char, so reducing a rule of over 128 symbols moves its ' +
      'stack pointer to the wrong place.',
    kinds: WRONG_ACTION,
    fits: ({ rules }, { input }) => input !== null && rules.some(({ rhs }) => rhs.length > 128),
    // A grammar may have both faults, and the diagnosis of the other is made first.
    edits: [...editsIn(PARSER_FILE, ['signed char yyRuleInfoNRhs', 'short yyRuleInfoNRhs']), ...DEFAULT_PAST_THE_TABLE],
  },
];

function unreducedCount(grammar: IndexedGrammar): number {
  const actions = tableOf(grammar, HABITS).rows.flatMap((row) => [...row.actions.values()]);
  return grammar.rules.length - new Set(actions.filter((action) => (action & 3) === REDUCE)).size;
}

export const DIAGNOSES: readonly Diagnosis[] = [
  {
    id: 'state-is-past-the-shift-table',
    explanation:
      'States at the end that have only gotos and a default reduction are left out of the table of shifts, but the ' +
      'parser still looks them up there.',
    link: 'https://github.com/ksherlock/lemonxx/issues/1',
    kinds: ['crash'],
    fits: (_, { message }) => message.includes(SHIFT_COUNT),
    edits: DEFAULT_PAST_THE_TABLE,
    confirms: (seen, grammar, failing) =>
      kindSeen(seen, failing) === undefined || isAsModelled(seen, grammar, failing, HABITS),
  },
  byHabit(
    {
      id: 'lone-reduction-overrides-nonassoc',
      explanation:
        'A state whose only other action is one reduction is merged into the shift that leads to it, and the error ' +
        'of %nonassoc is lost with it.',
    },
    HABITS,
    'loneReductions',
  ),
  byHabit(
    {
      id: 'precedence-chooses-between-rules',
      explanation:
        'A documented difference from Yacc: of two rules with different levels, Lemon reduces the higher, and ' +
        'reports no conflict.',
    },
    HABITS,
    'rulesMeetByLevel',
  ),
  {
    id: 'unreduced-rule-is-an-error',
    explanation: 'A limit: a rule that precedence keeps from ever being reduced is an error, where Yacc warns of it.',
    kinds: ['false-refusal'],
    fits: (grammar, { grammar: { precedence = [] } }) => precedence.length > 0 && unreducedCount(grammar) > 0,
    confirms: (seen, grammar) =>
      seen.type === 'refused' &&
      !seen.message.includes('parsing conflicts') &&
      seen.message.split('can not be reduced').length - 1 <= unreducedCount(grammar),
  },
];
