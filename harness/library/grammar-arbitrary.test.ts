import fc from 'fast-check';
import { lalrEngine } from '../../engines/lalr';
import { grammarArbitrary } from './grammar-arbitrary';
import { invalidInputArbitrary } from './input-arbitraries';
import { accepts, describeGrammar } from './samplers';

test('grammars and their shrinks stay reduced, acyclic and in the class', async () => {
  const arbitrary = grammarArbitrary({ class: 'lalr1' });
  const values = fc.sample(arbitrary, { seed: 1, numRuns: 12 });
  const shrinks = values.flatMap((each) => [...arbitrary.shrink(each, undefined).take(15)].map(({ value }) => value));
  expect(fc.sample(arbitrary, { seed: 1, numRuns: 12 })).toEqual(values);
  expect(shrinks.length).toBeGreaterThan(100);
  for (const grammar of [...values, ...shrinks]) {
    expect(describeGrammar(grammar)).toMatchObject({ reduced: true, cyclic: false });
    expect((await lalrEngine.build(grammar)).ok).toBe(true);
  }
});

test('left recursion shrinks to two rules', () => {
  const property = fc.property(grammarArbitrary(), ({ rules }) => rules.every(({ lhs, rhs }) => rhs[0] !== lhs));
  const [{ rules }] = fc.check(property, { seed: 1 }).counterexample;
  expect(rules.map(({ rhs }) => rhs.length).sort()).toEqual([0, 2]);
});

test('with hasInvalidInputs, a chained invalid input exists all the way down', () => {
  const cases = grammarArbitrary({ hasInvalidInputs: true }).chain((grammar) =>
    fc.tuple(fc.constant(grammar), invalidInputArbitrary(grammar)),
  );
  const recursive = ({ rules }) => rules.some(({ lhs, rhs }) => rhs.includes(lhs));
  const [[grammar, input]] = fc.check(
    fc.property(cases, ([each]) => !recursive(each)),
    { seed: 1 },
  ).counterexample;
  expect([grammar.rules.length, accepts(grammar, input)]).toEqual([2, false]);
});
