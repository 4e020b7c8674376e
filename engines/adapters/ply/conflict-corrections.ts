/** PLY's faults and limits in settling conflicts, which both of its methods share. */
import { leftRecursiveSymbols } from '../../../grammar/analysis';
import { levelsOf } from '../../../grammar/grammar';
import { type Correction, editsIn } from '../../kit/causes/fault';
import { WRONG_ACTION } from '../../kit/causes/shapes';
import type { Edit } from '../../kit/runner';
import { NO_LEVEL } from '../../kit/yacc-rules';
import { YACC } from './corrections';
import { needsNoLevel } from './source';

/** Adds a statement in both places where a rule's level is about to be compared with a token's. */
const beforeComparing = (statement: string): Edit[] =>
  editsIn(
    YACC,
    ['rprec, rlevel = Productions[p.number].prec', `$&; ${statement}`],
    ['rprec, rlevel = Productions[st_actionp[a].number].prec', `$&; ${statement}`],
  );

const hasNonassoc: Correction['fits'] = (_, { grammar: { precedence = [] } }) =>
  precedence.some(({ assoc }) => assoc === 'nonassoc');

export const CONFLICT_CORRECTIONS: readonly Correction[] = [
  {
    id: 'conflict-with-accepting-throws',
    explanation: 'A reduction at the end of the input in the accepting state raises "Unknown conflict".',
    link: 'https://github.com/dabeaz/ply/issues/313',
    kinds: ['crash'],
    fits: (grammar) => leftRecursiveSymbols(grammar).includes(grammar.start),
    edits: editsIn(YACC, [
      "raise LALRError('Unknown conflict in state %d' % st)",
      "self.sr_conflicts.append((st, a, 'shift'))",
    ]),
  },
  {
    id: 'lone-nonassoc-entry-throws',
    explanation: 'Generation raises a TypeError when the only entry of a state is an error that nonassoc made.',
    kinds: ['crash'],
    fits: hasNonassoc,
    edits: editsIn(YACC, ['len(rules) == 1 and rules[0] < 0', 'len(rules) == 1 and (rules[0] or 0) < 0']),
  },
  {
    id: 'nonassoc-error-is-overwritten',
    explanation: 'The error that nonassoc made is taken for an empty entry, and the next item that shifts fills it.',
    kinds: WRONG_ACTION,
    fits: hasNonassoc,
    edits: editsIn(YACC, [
      "actlist.append((a, p, 'shift and go to state %d' % j))",
      `if st_action.get(a, 0) is None: continue\n${' '.repeat(32)}$&`,
    ]),
  },
  {
    id: 'token-without-level-loses',
    explanation:
      'A token without a level ranks below every rule that has one. Their conflict is not reported, and goes to ' +
      'the reduction instead of the shift.',
    link: 'https://github.com/dabeaz/ply/issues/163',
    kinds: ['missed-refusal', ...WRONG_ACTION],
    fits(_, { grammar }) {
      const levels = levelsOf(grammar);
      return levels.size > 0 && grammar.terminals.some((terminal) => !levels.has(terminal));
    },
    edits: beforeComparing("rprec, rlevel = (rprec, rlevel) if slevel else ('right', 0)"),
  },
  {
    id: 'rule-cannot-be-without-level',
    explanation:
      'A limit, not a bug: %prec must name a level, so a rule whose last terminal has one cannot be without. The ' +
      'lowest level in its place settles a conflict.',
    kinds: ['missed-refusal'],
    fits: (_, { grammar }) => !grammar.defaults && needsNoLevel(grammar),
    edits: editsIn(YACC, [
      'prodprec = self.Precedence.get(precname)',
      `prodprec = ('right', 0) if precname == '${NO_LEVEL}' else self.Precedence.get(precname)`,
    ]),
  },
];
