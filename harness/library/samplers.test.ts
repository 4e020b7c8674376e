import { bnf, EXPRESSIONS, words } from '../../testing/grammars';
import { accepts, compareGrammars, countDerivations, sampleInputs } from './samplers';

test('inputs are judged and counted', () => {
  const [invalid] = sampleInputs(EXPRESSIONS, { length: 5, invalid: true });
  expect([accepts(EXPRESSIONS, words('n + n')), accepts(EXPRESSIONS, invalid)]).toEqual([true, false]);
  expect(countDerivations(bnf('S -> S S | a'), 11)).toBe(16_796n);
  expect(() => countDerivations(bnf('S -> S | a'), 1)).toThrow('infinitely many');
  expect(() => accepts(EXPRESSIONS, ['x'])).toThrow('"x" is not a terminal');
});

test('two grammars are told apart, and a broken one is refused', () => {
  expect(compareGrammars(bnf('S -> a S | a'), bnf('S -> a S |')).counterexample).toMatchObject({
    input: [],
    acceptedBy: 'b',
  });
  expect(() => compareGrammars(EXPRESSIONS, { ...EXPRESSIONS, terminals: [] })).toThrow('bad grammar');
});
