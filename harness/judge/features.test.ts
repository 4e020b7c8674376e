import { expand } from '../../grammar/expansion';
import { featuresOf } from '../../grammar/features';
import { tokensOf } from '../../grammar/indexed';
import { Reference } from '../../reference/reference';
import { rich, words } from '../../testing/grammars';
import { sentencesUpTo } from '../../testing/language';
import { dutyFor } from './duty-for';
import { givenForm } from './given-form';
import { judgeParse } from './judges';
import { oracleFor } from './oracle-for';

const SUMS = '%left p; E -> E p E %prec p | n';
const ELSE = 'S -> i S | i S e S | x';

test.each([
  ['ll1', 'S -> ( a | b )+c d?', 'build'],
  ['ll1', 'S -> a* a', 'either'],
  ['lalr1', 'S -> S a? b | c+', 'build'],
  // Only a left-recursive loop is LALR(1) here, and only copying in the next.
  ['lalr1', 'S -> a* a', 'either'],
  ['lalr1', 'S -> a? b | b c', 'either'],
  ['lalr1', 'S -> S S | a?', 'either'],
  ['cfg', 'S -> a* a*', 'build'],
  ['cfg', 'S -> ( a? )*', 'either'],
  ['peg', 'S -> !a b', 'build'],
  ['lalr1', SUMS, 'build'],
  ['ll1', SUMS, 'build'],
  ['lalr1', '%precedence p; E -> E p E %prec p | n', 'refuse'],
  ['lalr1', '%left p; E -> E p E | n', 'refuse'],
  ['lalr1', '%left a; S -> A | B; A -> a %prec a; B -> a', 'refuse'],
  ['lalr1', `%defaults; ${ELSE}`, 'build'],
  ['lalr1', '%left p; E -> E p E %prec p | n+', 'build'],
  ['lalr1', '%left p; E -> E p E | n+', 'either'],
  // A shift and two reductions.
  ['lalr1', '%right b; S -> A b | B b | a b b; A -> a %prec b; B -> a %prec b', 'either'],
])('a %s engine given %s must: %s', (name, text, must) => {
  expect(dutyFor({ class: name }, expand(rich(text))).must).toBe(must);
});

test('precedence is resolved on the automaton of the class', () => {
  const grammar = expand(rich('%left e; S -> a A c | a B d | b A d | b B c; A -> e; B -> e'));
  const promises = [{ class: 'lalr1' }, { class: 'lr1' }, { class: 'lalr1', refuses: 'beyond-lr1' }];
  expect(promises.map((each) => dutyFor(each, grammar).must)).toEqual(['refuse', 'build', 'either']);
});

const LR = { class: 'lalr1', trees: 'one' };
const ALL = { class: 'cfg', trees: 'all' };
const PEG = { class: 'peg', trees: 'one', features: ['ordered-choice'] };
const N = ['E', 'n'];
const CROWDED = '%right b; S -> A b | B b | a b b; A -> a %prec b; B -> a %prec b';
const DOUBLING = 'S -> a S b | a S c | d';

test.each([
  [LR, 'S -> a+c b', 'a c a b', [['S', 'a', 'c', 'a', 'b']], 'agrees'],
  [LR, 'S -> a+c b', 'a c a b', [['S', ['S_1', 'a', 'c', 'a'], 'b']], 'wrong-tree'],
  [LR, 'S -> a+c b', 'a c a b', [['S', 'a', 'a', 'b']], 'wrong-tree'],
  [LR, 'S -> a+c b', 'a c b', [['S', 'a', 'c', 'b']], 'false-accept'],
  [LR, 'S -> A* b; A -> a', 'a b', [['S', 'a', 'b']], 'wrong-tree'],
  [LR, 'S -> A* b; A -> a |', 'a b', [['S', ['A'], ['A', 'a'], 'b']], 'agrees'],
  [LR, 'S -> A* b; A -> a |', 'a b', undefined, 'false-reject'],
  [ALL, 'S -> a* a*', 'a', [['S', 'a']], 'agrees'],
  [
    ALL,
    'S -> a* A*; A -> a',
    'a',
    [
      ['S', 'a'],
      ['S', 'a'],
    ],
    'wrong-tree',
  ],
  [LR, SUMS, 'n p n p n', [['E', ['E', N, 'p', N], 'p', N]], 'agrees'],
  [LR, SUMS, 'n p n p n', [['E', N, 'p', ['E', N, 'p', N]]], 'wrong-tree'],
  [LR, SUMS, `${'n p '.repeat(40)} n`, undefined, 'false-reject'],
  [LR, SUMS, 'n p '.repeat(40), [N], 'false-accept'],
  [LR, SUMS.replace('left', 'nonassoc'), 'n p n p n', undefined, 'agrees'],
  [LR, SUMS.replace('left', 'nonassoc'), 'n p n p n', [['E', ['E', N, 'p', N], 'p', N]], 'false-accept'],
  [LR, `%defaults; ${ELSE}`, 'i i x e x', [['S', 'i', ['S', 'i', ['S', 'x']], 'e', ['S', 'x']]], 'wrong-tree'],
  [LR, CROWDED, 'a b', undefined, 'undecided'],
  [LR, CROWDED, 'a', [['S', ['A', 'a']]], 'false-accept'],
  [LR, CROWDED, 'a b', [['S', 'a', 'b']], 'wrong-tree'],
  [LR, '%defaults; S -> A b; A -> B | a; E -> ; B -> E A c | d', 'a b', undefined, 'false-reject'],
  [LR, '%left c; %left h; S -> E S b | c; E -> %prec h', 'c', undefined, 'skip'],
  [PEG, 'S -> a* a', 'a a', undefined, 'agrees'],
  [PEG, 'S -> a+c c', 'a c a c', undefined, 'false-reject'],
  [PEG, 'S -> &( a b ) a ( b | c )', 'a c', [['S', 'a', 'c']], 'false-accept'],
  [PEG, 'S -> &a a !a', 'a', [['S', 'a']], 'agrees'],
  [PEG, 'S -> &a a !a', 'a', [['S', 'a', 'a']], 'wrong-tree'],
  [PEG, DOUBLING, `${'a '.repeat(30)} d ${'c '.repeat(30)}`, undefined, 'skip'],
  [PEG, DOUBLING, `${'a '.repeat(30)} d ${'b '.repeat(30)}`, undefined, 'false-reject'],
  [{ ...PEG, memoizes: true }, DOUBLING, `${'a '.repeat(30)} d ${'c '.repeat(30)}`, undefined, 'false-reject'],
  [PEG, 'S -> A a | b; A -> S c', 'b c a', undefined, 'undecided'],
  [{ ...PEG, leftRecursion: 'any' }, 'S -> A a | b; A -> S c', 'b c a', undefined, 'false-reject'],
  [{ ...PEG, leftRecursion: 'any' }, 'S -> b | A a; A -> S c', 'b c a', undefined, 'agrees'],
  [{ ...PEG, leftRecursion: 'any' }, 'S -> c? ( S a | b )', 'c b a', undefined, 'undecided'],
  [{ ...PEG, leftRecursion: 'any' }, 'S -> S | a', 'a', undefined, 'undecided'],
])('case %#: %j on %s, given "%s", answers %j: %s', (engine, text, input, trees, expected) => {
  const reference = new Reference(expand(rich(text)));
  const [labelled] = reference.labelAll([{ tokens: tokensOf(reference.grammar, words(input)) }]);
  const oracle = oracleFor(engine, reference);
  const ruling = oracle.rule(labelled);
  const outcome = trees ? { type: 'accepted', trees } : { type: 'rejected' };
  const verdict = ruling.must === 'skip' ? { type: 'skip' } : judgeParse(engine, oracle, labelled, ruling, outcome);
  expect(verdict.kind ?? verdict.type).toBe(expected);
});

test.each([
  ['ll1', []],
  ['lalr1', []],
  ['peg', ['ordered-choice']],
  ['ll1', ['ebnf']],
])('a list is given to a %s engine with %j in a form that it must build, with the same sentences', (name, features) => {
  const written = rich('S -> o ( a | S )*s c');
  const { grammar, lost } = givenForm({ class: name }, features, written);
  expect([featuresOf(grammar), lost]).toEqual([features.filter((each) => each === 'ebnf'), []]);
  expect(dutyFor({ class: name }, expand(grammar)).must).toBe('build');
  expect(sentencesUpTo(expand(grammar).grammar.source, 7)).toEqual(sentencesUpTo(expand(written).grammar.source, 7));
});

test.each([
  [['precedence', 'defaults'], `%defaults; ${SUMS}`, []],
  [['precedence'], `%defaults; ${SUMS}`, ['defaults']],
  [['operators'], SUMS, []],
  [['operators'], SUMS.replace('left', 'nonassoc'), ['precedence']],
  [['ebnf'], 'S -> !a b*', ['predicates']],
])('an engine with %j, given %s, is said to lose %j', (features, text, lost) => {
  expect(givenForm({ class: 'lalr1' }, features, rich(text)).lost).toEqual(lost);
});

test.each([
  [[{ terminal: 'a', match: [{ op: '()', of: [['x'], ['y']] }] }], []],
  [['x', 'y'].map((word) => ({ terminal: 'a', match: [word] })), ['text']],
  [[{ terminal: 'a', match: ['x', { op: '()', of: [['y'], []] }] }], ['text']],
  [[{ terminal: 'a', match: ['x', { op: '*', of: [[{ op: '?', of: [['y']] }]] }] }], ['text']],
])('an engine that lists `text` is given the lexer %j without %j', (lexer, lost) => {
  const form = givenForm({ class: 'lalr1' }, ['text'], { ...rich('S -> a'), lexer });
  expect([form.lost, form.grammar.lexer]).toEqual([lost, lost.length > 0 ? undefined : lexer]);
});
