import { indexGrammar } from '../grammar/indexed';
import { Reference } from '../reference/reference';
import { bnf } from '../testing/grammars';
import { compareBuild, compareParse } from './compare';

const outcomeOf = (verdict) => verdict.kind ?? verdict.type;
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
  const verdicts = ['built', 'refused', 'crash', 'timeout'].map((type) =>
    outcomeOf(compareBuild({ class: name }, indexGrammar(bnf(text)), { type })),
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
  const reference = new Reference(indexGrammar(bnf(AMBIGUOUS)));
  const outcome = trees ? { type: 'accepted', trees } : { type: 'rejected' };
  expect(
    outcomeOf(compareParse({ class: name, trees: mode }, reference, reference.label({ tokens: [0] }), outcome)),
  ).toBe(expected);
});
