/** Each case fits a known cause, and the copy of PLY has another fault there. */
import { replay } from '../../../harness/findings/replay';
import { changedPythonCopy, needsOf } from '../../../testing/adapters';
import { rich, words } from '../../../testing/grammars';
import { describeWith } from '../../../testing/tools';

const SUM = 'S -> n | S + S %prec +';

/** The cause that the case fits; the method, grammar and input; the kind; and the change to yacc.py. */
const CASES: [string, string, string, string | null, string, string, string][] = [
  [
    'an empty rule',
    'lalr',
    'S -> A a; A -> b | ',
    'a',
    'wrong-span',
    "t1, 'endlexpos', t1.lexpos",
    "t1, 'endlexpos', 5",
  ],
  [
    'a conflict with accepting',
    'lalr',
    'S -> S | a',
    null,
    'crash',
    'actionp[st] = st_actionp',
    'assert not self.sr_conflicts',
  ],
  ['a lone nonassoc', 'lalr', `${SUM}; %nonassoc +`, null, 'crash', 'st_action[a] = None', 'st_action[a] = None < 0'],
  ['nonassoc', 'lalr', `${SUM}; %nonassoc +`, 'n + n + n', 'false-accept', 'st_action[a] = None', 'pass'],
  [
    'a token without a level',
    'lalr',
    `${SUM}; %left +`,
    'n + n + n',
    'wrong-tree',
    '(assoc, level)',
    "('right', level)",
  ],
  ['a rule without a level', 'lalr', 'S -> n | S + S; %left +', null, 'missed-refusal', 'if not rlevel:', 'if False:'],
  [
    'a started rule',
    'lalr',
    'S -> a A | b B; A -> c | c d; B -> A',
    null,
    'false-refusal',
    'followset.get(trans, [])',
    "[*followset.get(trans, []), 'd']",
  ],
  [
    'split states',
    'lalr',
    'S -> a A c | a B d | b A d | b B c; A -> e; B -> e',
    null,
    'missed-refusal',
    'self.rr_conflicts.append(',
    '(',
  ],
  [
    'a late start rule',
    'slr',
    'A -> a; S -> A d',
    'a d',
    'crash',
    "f != '<empty>' and",
    "f not in ('<empty>', 'd') and",
  ],
];

describeWith(needsOf('ply'), 'a broken PLY', () => {
  test.each(CASES)('has a new fault beside %s', async (_, method, rules, input, kind, before, after) => {
    const engine = `ply-${method}@${changedPythonCopy('ply', ['ply/yacc.py', before, after])}`;
    const now = await replay({ grammar: { ...rich(rules), start: 'S' }, input: input && words(input) }, { engine });
    expect(now).toMatchObject({ kind, known: false, version: '3.11' });
  });
});
