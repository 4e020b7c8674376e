import { describeAdapter } from '../../../testing/adapter-contract';
import { describePlanted } from '../../../testing/changed-generator';
import { BARE_LEVEL, describeCases, YACC_CASES } from '../../../testing/precedence-cases';

describeAdapter('bison-glr', 4);
describeCases('bison-glr', [...YACC_CASES.filter(([, grammar]) => !grammar.includes('%defaults')), BARE_LEVEL]);

const onSplit = (statement: string): string =>
  `s/if (yystackp->yytops.yycapacity <= yystackp->yytops.yysize)/${statement} &/`;
const HIDDEN = 'S -> A S b | c; A ->';

describePlanted('bison-glr', 'bison', [
  { fault: 'aborts when it splits', inParser: onSplit('abort ();'), grammar: HIDDEN, input: 'c b', kind: 'crash' },
  {
    fault: 'aborts in a cycle',
    inParser: onSplit('abort ();'),
    grammar: 'S -> A; A -> A | a',
    input: 'a',
    kind: 'crash',
  },
  {
    fault: 'has no room for a second stack',
    inParser: onSplit('yyMemoryExhausted (yystackp);'),
    grammar: `T -> T T | a | d S; ${HIDDEN}`,
    input: 'a a a',
    kind: 'crash',
  },
  {
    fault: 'keeps one side of a merge',
    inParser: 's/choice (\\*yy0, \\*yy1)/choice (*yy0, *yy0)/',
    grammar: 'S -> S a S |',
    input: 'a a a a',
    kind: 'wrong-tree',
  },
  {
    fault: 'writes no C for a merge',
    inParser: '/TOKEN_u/,$ s/choice (\\*yy0, \\*yy1)/choice (/',
    grammar: 'S -> u; U -> u',
    kind: 'crash',
  },
]);
