import { unexpanded } from '../../grammar/expansion';
import { indexGrammar, tokensOf } from '../../grammar/indexed';
import { Reference } from '../../reference/reference';
import { bnf, words } from '../../testing/grammars';
import { dutyOf } from './duties';
import { judgeBuild, judgeParse } from './judges';
import { oracleFor } from './oracle-for';

const outcomeOf = (verdict) => verdict.kind ?? verdict.type;

/** Without trees, the engine rejects the input. */
function verdictOn(engine, text, input, trees) {
  const reference = new Reference(indexGrammar(bnf(text)));
  const labelled = reference.label({ tokens: tokensOf(reference.grammar, words(input)) });
  const oracle = oracleFor(engine, reference);
  const outcome = trees ? { type: 'accepted', trees } : { type: 'rejected' };
  return outcomeOf(judgeParse(engine, oracle, labelled, oracle.rule(labelled), outcome));
}

const [LL, LEFT, AMBIGUOUS, CYCLIC, UNREDUCED] = [
  'S -> a S |',
  'S -> S a | a',
  'S -> A | a; A -> a',
  'S -> S | a',
  'S -> a; A -> a',
];

test.each([
  ['ll1', LL, 'build'],
  ['ll1', LEFT, 'refuse'],
  ['lalr1', LEFT, 'build'],
  ['lr1', CYCLIC, 'refuse'],
  ['lr1', UNREDUCED, 'either'],
  ['cfg', AMBIGUOUS, 'build'],
  ['cfg', CYCLIC, 'either'],
  ['peg', LL, 'build'],
  ['peg', LEFT, 'refuse'],
  ['peg', AMBIGUOUS, 'either'],
  ['peg', CYCLIC, 'either'],
  ['undeclared', LL, 'either'],
])('a %s engine given %s must: %s', (name, text, duty) => {
  const [engine, grammar] = [{ class: name }, indexGrammar(bnf(text))];
  const verdicts = ['built', 'refused', 'crash', 'timeout'].map((type) =>
    outcomeOf(judgeBuild(engine, unexpanded(grammar), dutyOf(engine, grammar), { type })),
  );
  expect(verdicts).toEqual([
    duty === 'refuse' ? 'missed-refusal' : 'agrees',
    duty === 'build' ? 'false-refusal' : 'agrees',
    'crash',
    'timeout',
  ]);
});

const [FLAT, DEEP] = [
  ['S', 'a'],
  ['S', ['A', 'a']],
];

test.each([
  ['cfg', 'one', [DEEP], 'agrees'],
  ['cfg', 'one', [], 'wrong-tree'],
  ['cfg', 'one', [['A', 'a']], 'wrong-tree'],
  ['cfg', 'all', [DEEP, FLAT], 'agrees'],
  ['cfg', 'all', [FLAT], 'wrong-tree'],
  ['cfg', 'all', [FLAT, FLAT], 'wrong-tree'],
  ['cfg', 'none', [], 'agrees'],
  ['cfg', 'one', undefined, 'false-reject'],
  ['peg', 'one', undefined, 'undecided'],
])('a %s engine with trees "%s" that answers %j to an ambiguous input: %s', (name, mode, trees, expected) => {
  expect(verdictOn({ class: name, trees: mode }, AMBIGUOUS, 'a', trees)).toBe(expected);
});

const LR_ONLY = 'S -> a A c | a B d | b A d | b B c; A -> e; B -> e';
const THREE_TOKENS = { builds: ['ll1', 'distinct-prefixes'], refuses: 'shared-prefixes', lookahead: 3 };

test.each([
  [
    { class: 'lalr1', refuses: 'beyond-lr1' },
    { [LEFT]: 'build', [LR_ONLY]: 'either', [AMBIGUOUS]: 'refuse' },
  ],
  [
    { builds: 'll1', refuses: 'left-recursion' },
    { [LL]: 'build', [AMBIGUOUS]: 'either', [LEFT]: 'refuse', [CYCLIC]: 'refuse' },
  ],
  [
    { class: 'cfg', refuses: 'indirect-left-recursion' },
    { [LEFT]: 'build', 'S -> A a | b; A -> S c': 'refuse', 'S -> E S a | b; E ->': 'refuse' },
  ],
  [
    { class: 'peg', builds: 'cfg', refuses: 'nothing' },
    { [LEFT]: 'build', [CYCLIC]: 'either' },
  ],
  [
    { class: 'lr1', refuses: ['beyond-lr1', 'empty-rules'] },
    { [LEFT]: 'build', [LL]: 'refuse', [UNREDUCED]: 'either' },
  ],
  [
    { class: 'lr1', refuses: 'inner-empty-rules' },
    { 'S -> a | ': 'build', 'S -> a S | ': 'refuse', 'S -> A a; A ->': 'refuse' },
  ],
  [THREE_TOKENS, { 'S -> a a b | a a c': 'build', 'S -> a | a b': 'either', 'S -> a a a b | a a a c': 'refuse' }],
])('the promise %j owes %j', (promises, duties) => {
  const owed = Object.keys(duties).map(
    (text) => dutyOf({ class: 'undeclared', ...promises }, indexGrammar(bnf(text))).must,
  );
  expect(owed).toEqual(Object.values(duties));
});

test.each([
  ['S -> a b | a c', 'a c', undefined, 'false-reject'],
  ['S -> a | a b', 'a b', undefined, 'agrees'],
  ['S -> a | a b', 'a b', [['S', 'a', 'b']], 'false-accept'],
  [AMBIGUOUS, 'a', [DEEP], 'agrees'],
  [AMBIGUOUS, 'a', [FLAT], 'wrong-tree'],
  [LEFT, 'a a', undefined, 'false-reject'],
  ['S -> A a | b; A -> S c', 'b c a', undefined, 'undecided'],
  ['S -> A a | b; A -> S c', 'b c', [['S', 'b', 'c']], 'false-accept'],
  ['S -> A a | b; A -> S c', 'b', [['S', 'c']], 'wrong-tree'],
])('with ordered choice, %s on "%s" answered with %j: %s', (text, input, trees, expected) => {
  expect(verdictOn({ class: 'peg', trees: 'one', features: ['ordered-choice'] }, text, input, trees)).toBe(expected);
});

const [IN_A, IN_B] = ['A', 'B'].map((name) => ['S', [name, 'a']]);

test.each([
  ['one', 'a', [IN_B], 'agrees'],
  ['one', '', [['S']], 'agrees'],
  ['one', 'a', [['S', ['A', 'a'], ['B']]], 'wrong-tree'],
  ['one', 'a', [['S', 'a']], 'wrong-tree'],
  ['one', 'a a', [['S', ['B', 'a'], ['A', 'a']]], 'wrong-tree'],
  ['one', 'a a', [IN_A], 'wrong-tree'],
  ['all', 'a', [IN_A, IN_B], 'agrees'],
  ['all', 'a', [IN_A, IN_A], 'wrong-tree'],
])('trees "%s" without empty subtrees, for "%s", that are %j: %s', (mode, input, trees, expected) => {
  const engine = { class: 'cfg', trees: mode, omitsEmptySubtrees: true };
  expect(verdictOn(engine, 'S -> A B; A -> a | ; B -> a |', input, trees)).toBe(expected);
});
