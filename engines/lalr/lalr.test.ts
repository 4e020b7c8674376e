import fc from 'fast-check';
import { defaultsFamily, precedenceFamily } from '../../generators/grammars/precedence';
import { derivationOf, treeOf } from '../../grammar/derivation';
import { indexGrammar, inputOf } from '../../grammar/indexed';
import { conflictInputs } from '../../harness/plan/settled-conflicts';
import { classify } from '../../reference/classify';
import { parseResolved } from '../../reference/precedence/parse';
import { resolveConflicts } from '../../reference/precedence/resolve';
import { Reference } from '../../reference/reference';
import { allSequences, bnf, naiveGrammar } from '../../testing/grammars';
import { contextAt } from '../../testing/precedence';
import { lalrEngine } from '.';

test('it builds just the LALR(1) grammars, useless symbols or not, and parses them as the reference does', () => {
  const candidates = allSequences([0, 1, 2], 3).map((tokens) => ({ tokens }));
  const agrees = fc.property(naiveGrammar, (source) => {
    const grammar = indexGrammar(source);
    const parser = lalrEngine.build(source);
    expect(parser.ok).toBe(classify(grammar).classes.includes('lalr1'));
    for (const { input, tokens, valid } of parser.ok ? new Reference(grammar).labelAll(candidates) : []) {
      const { accepted, trees } = parser.parse(input);
      expect([accepted, derivationOf(grammar, trees?.[0], tokens) !== undefined]).toEqual([valid, valid]);
    }
  });
  fc.assert(agrees, { seed: 8, numRuns: 500 });
});

test('a refusal names the conflict', () => {
  expect(lalrEngine.build(bnf('E -> E + E | n'))).toEqual({
    ok: false,
    reason: 'shift/reduce conflict on E → E "+" E before +',
  });
});

test.each([
  ['S -> A b | c A c; A -> a', 'a', { errorAt: 1, expected: ['b'] }],
  ['S -> A b | c A c; A -> a | a d', 'a c', { errorAt: 1, expected: ['d', 'b'] }],
  ['S -> a S | b', 'b a', { errorAt: 1, expected: [null] }],
  [
    'S -> A E S | c; A -> a b; E ->',
    'a b c',
    {
      spans: [
        [0, 3],
        [0, 2],
        [2, 2],
        [2, 3],
      ],
    },
  ],
])('in %s, the positions for %s are exact', (rules, input, positions) => {
  expect(lalrEngine.build(bnf(rules)).parse(input.split(' '))).toMatchObject(positions);
});

test.each([
  ['round a cycle', 'S -> T b; A -> B | a | a c; B -> A; T -> A', ['a', 'a'], ['c']],
  ['on a growing stack', 'S -> x T | x c; E ->; T -> E T b | F a; F ->', ['x', 'x'], ['c']],
])('a terminal on which the defaults reduce for ever, %s, is not expected', (_, rules, input, expected) => {
  expect(lalrEngine.build({ ...bnf(rules), defaults: true }).parse(input)).toMatchObject({ expected });
});

test('with precedence and defaults it builds, refuses and parses as the oracle does', () => {
  const seen = new Set<string>();
  for (let turn = 0; turn < 120; turn++) {
    const context = contextAt(5, turn, 8);
    const source = turn % 3 === 0 ? defaultsFamily(context, ['precedence']) : precedenceFamily(context);
    const grammar = indexGrammar(source);
    const resolution = resolveConflicts(grammar, 'lalr1')!;
    if (resolution.unclear) continue;
    const parser = lalrEngine.build(source);
    expect(parser.ok).toBe(resolution.remaining.length === 0 || source.defaults === true);
    if (!parser.ok) seen.add('refused');
    for (const { tokens } of parser.ok ? conflictInputs(resolution, context.random, 100) : []) {
      const outcome = parseResolved(resolution, tokens);
      seen.add(outcome.type);
      if (outcome.type === 'loops') continue;
      const expected = outcome.type === 'accepted' ? [treeOf(grammar, outcome.derivation)] : undefined;
      expect(parser.parse(inputOf(grammar, tokens)).trees).toEqual(expected);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(['refused', 'accepted', 'rejected']));
});
