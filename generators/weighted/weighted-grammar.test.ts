import { firstProblem } from '../../grammar/problems';
import { evaluate } from '../expressions/evaluate';
import { oneOf, optional, ref, repeat, sequence } from '../expressions/expression';
import { Random } from '../random';
import { WeightedGrammar } from './weighted-grammar';

test.each([
  [oneOf(['a', 'b', 'c'], [0.33, 0.33, 0.33]), 1 / 3],
  [oneOf(['a', 'b', 'c'], [9, 1, 0]), 0.9],
  [optional('a'), 0.5],
  [repeat('a'), 1 / 6],
])('%j gives "a" its share', (expression, share) => {
  const random = new Random(1);
  const hits = Array.from({ length: 4000 }, () => evaluate(expression, random).text).filter((text) => text === 'a');
  expect(Math.abs(hits.length / 4000 - share)).toBeLessThan(0.025);
});

test('terminals keep their type, nested and flat', () => {
  const grammar = new WeightedGrammar({ s: sequence('1', ref('t')), t: repeat(0, { min: 2, max: 2 }) });
  expect(grammar.generate(new Random(1))).toEqual({ nested: ['1', [0, 0]], flat: ['1', 0, 0], text: '1 0 0' });
  expect(grammar.generate(new Random(1), { start: 't' }).text).toBe('0 0');
});

test('EBNF shows grouping, bounds and weights', () => {
  const grammar = new WeightedGrammar({ s: sequence(oneOf(['a', 1], [3, 1]), repeat(optional(ref('s')))) });
  expect(grammar.toEbnf()).toBe('s ::= ("a" @3 | 1 @1) (s?){0,5}');
});

test('lowering keeps the language, even when a rule and a terminal share a name', () => {
  const plain = new WeightedGrammar({ a: sequence(repeat('a', { min: 1, max: 3 }), oneOf([1, sequence()])) }).lower();
  const spell = ([first, ...rest]) => {
    if (first === undefined) return [''];
    if (plain.terminals.includes(first)) return spell(rest).map((text) => first + text);
    return plain.rules.filter(({ lhs }) => lhs === first).flatMap(({ rhs }) => spell([...rhs, ...rest]));
  };
  expect(firstProblem(plain)).toBeFalsy();
  expect(spell([plain.start]).sort()).toEqual(['a', 'a1', 'aa', 'aa1', 'aaa', 'aaa1']);
});

test('bad grammars get clear errors', () => {
  expect(() => new WeightedGrammar({ s: ref('s') }).generate(new Random(1))).toThrow('runaway expansion in "s"');
  expect(() => evaluate(ref('x'), new Random(1))).toThrow('"x" has no production');
  expect(() => oneOf(['a'], [0])).toThrow('not all 0');
  expect(() => repeat('a', { min: 6 })).toThrow('not 6 and 5');
});
