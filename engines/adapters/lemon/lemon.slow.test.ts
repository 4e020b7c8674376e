import { describeAdapter } from '../../../testing/adapter-contract';
import { describePlanted, NONASSOC_SHIFTS } from '../../../testing/changed-generator';
import { BARE_LEVEL, CASES_WITH_A_SECOND_OPERATOR, describeCases, NO_PREC } from '../../../testing/precedence-cases';
import { lemon } from '.';

describeAdapter('lemon', 2);
describeCases('lemon', [
  ...CASES_WITH_A_SECOND_OPERATOR,
  BARE_LEVEL,
  NO_PREC,
  [
    'a rule whose level is that of its last terminal keeps it',
    'E -> n | E a E b E %prec b; %right a; %left b',
    'n a n b n a n b n',
    'E(E(E(n) a E(n) b E(n)) a E(n) b E(n))',
  ],
]);

describePlanted('lemon', 'lemon', [
  NONASSOC_SHIFTS,
  {
    fault: 'takes the rule with the lowest level',
    inGrammar: 's/\\[P\\]/[Z]/',
    grammar:
      'S -> A | B | C; A -> a %prec q; B -> a %prec r; C -> a %prec p; %left p; %left q; %left r; %left z; %defaults',
    input: 'a',
    kind: 'wrong-tree',
  },
  {
    fault: 'forgets a level',
    inGrammar: '/^%left O/d',
    grammar: 'S -> A a | S o S %prec o; A -> a | %prec p; %left p; %left a; %left o',
    kind: 'false-refusal',
  },
  {
    fault: 'leaves states with shifts out of their table',
    inParser: 's/^#define YY_SHIFT_COUNT .*/#define YY_SHIFT_COUNT (YYNSTATE == 4 ? 0 : 99)/',
    grammar: 'S -> a b c',
    input: 'a b c',
    kind: 'crash',
  },
  {
    fault: 'pops too little for a long rule',
    inParser: 's/yymsp += yysize+1;/yymsp += yysize + 1 + (yysize < -128);/',
    grammar: `S -> ${'a '.repeat(130)}`,
    input: 'a '.repeat(130),
    kind: 'crash',
  },
]);

test('a missing Lemon is named with the command that installs it', async () => {
  await expect(lemon.load({ path: '/no/such/lemon' })).rejects.toThrow('gramdiff install lemon');
});
