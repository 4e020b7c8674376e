/** PLY's faults in positions and lookaheads. */
import { settlesConflicts } from '../../../grammar/features';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { WRONG_ACTION } from '../../kit/causes/shapes';

export const YACC = 'ply/yacc.py';

const AT_LOOKAHEAD = [
  'sym.lexpos = lexer.lexpos',
  "sym.lexpos = getattr(lookahead, 'lexpos', min(lexer.lexpos, lexer.lexlen))",
] as const;

export const COMMON_CORRECTIONS: readonly Correction[] = [
  {
    id: 'empty-rule-lies-after-the-lookahead',
    explanation:
      "An empty rule gets the lexer's position, which is past the lookahead token, or past the end of the text. " +
      'A rule that begins or ends with it inherits that.',
    kinds: ['wrong-span'],
    onlyReports: true,
    fits: ({ rules }) => rules.some(({ rhs }) => rhs.length === 0),
    // The loop for debugging has the same line, and comes first.
    edits: editsIn(YACC, AT_LOOKAHEAD, AT_LOOKAHEAD),
  },
];

export const LALR_CORRECTIONS: readonly Correction[] = [
  {
    id: 'includes-uses-started-rules',
    explanation:
      'Lookaheads are also passed along rules that began in an earlier state, so reductions get lookaheads that ' +
      'they should not have, and seem to conflict.',
    kinds: ['false-refusal'],
    settledKinds: WRONG_ACTION,
    fits: ({ rules, terminalCount }) =>
      rules.some(({ rhs }) => rhs.some((part, at) => at > 0 && part >= terminalCount)),
    edits: editsIn(YACC, ['if p.name != N:', 'if p.name != N or p.lr_index > 0:']),
  },
  {
    id: 'equal-states-are-not-merged',
    explanation:
      'States with the same items in another order stay apart. The table is then not that of LALR(1), and lacks ' +
      'some of its conflicts.',
    kinds: ['missed-refusal'],
    settledKinds: WRONG_ACTION,
    fits: (_, { grammar, classes }) => settlesConflicts(grammar) || classes.includes('lr1'),
    edits: editsIn(YACC, ["g = s.get('$end')", 's = self.lr_goto_cache.setdefault(frozenset(map(id, gs)), {}); $&']),
  },
];

export const SLR_CORRECTIONS: readonly Correction[] = [
  {
    id: 'follow-ignores-the-start-symbol',
    explanation:
      "The end of the input is taken to follow the first rule's symbol, whatever `start` says. A state that is " +
      'left without an action also raises a KeyError, once the table has been read from its file.',
    kinds: ['false-reject', 'crash', 'false-refusal', 'missed-refusal'],
    settledKinds: WRONG_ACTION,
    fits: ({ rules, start }) => rules[0].lhs !== start,
    edits: editsIn(YACC, ['self.grammar.compute_follow()', 'self.grammar.compute_follow(self.grammar.Start)']),
  },
];
