import fc from 'fast-check';
import { derivationOf, treeOf } from '../../grammar/derivation';
import { indexGrammar } from '../../grammar/indexed';
import { bnf, EXPRESSIONS, naiveGrammar } from '../../testing/grammars';
import { chiSquare } from '../../testing/statistics';
import { Random } from '../random';
import { boltzmannSampler } from './boltzmann';
import { DerivationCounter } from './counting';

const lengthNear = (grammar, target, tolerance?) =>
  boltzmannSampler(indexGrammar(grammar), { target, tolerance })(new Random(1))?.tokens.length;

test('samples of one length are uniform', () => {
  const [sample, random] = [boltzmannSampler(indexGrammar(EXPRESSIONS), { target: 7 }), new Random(4)];
  const draws = Array.from({ length: 9000 }, () => String(sample(random).tokens));
  // The 99.9th percentile for 44 degrees of freedom.
  expect(chiSquare(draws, 45)).toBeLessThan(78.7);
});

test.each([
  ['trees', EXPRESSIONS],
  ['lists', bnf('S -> a S | b S |')],
  ['lists of lists', bnf('S -> A B; A -> A a | ; B -> b B | c')],
  ['a cycle', bnf('S -> S | S S | a |')],
])('%s reach 50,000 tokens within a tenth', (_, grammar) => {
  expect(Math.abs(lengthNear(grammar, 50_000) - 50_000)).toBeLessThanOrEqual(5000);
});

test('a finite language gives its longest sentence, and nothing beyond it or between its lengths', () => {
  const finite = bnf('S -> a | A A A A A A A A; A -> a | b');
  expect([1, 4, 8, 100].map((target) => lengthNear(finite, target))).toEqual([1, undefined, 8, undefined]);
  expect(lengthNear(EXPRESSIONS, 10, 0)).toBeUndefined();
});

test('any grammar gives a sentence just when the window has one', () => {
  const finds = fc.property(naiveGrammar, (source) => {
    const grammar = indexGrammar(source);
    const counter = new DerivationCounter(grammar);
    const sentence = boltzmannSampler(grammar, { target: 20, tolerance: 0.2 })(new Random(5));
    expect(sentence !== undefined).toBe(
      [16, 17, 18, 19, 20, 21, 22, 23, 24].some((length) => counter.count(length) > 0n),
    );
    if (sentence)
      expect(derivationOf(grammar, treeOf(grammar, sentence.derivation), sentence.tokens)).toEqual(sentence.derivation);
  });
  fc.assert(finds, { seed: 6, numRuns: 400 });
});

test('long sentences are found behind many terminals, where nearly every attempt ends at once', () => {
  const grammar = indexGrammar(bnf('S -> | S i | S k k k k k k k k k k k k E; E -> E E | a | b | c | d'));
  const { tokens, derivation } = boltzmannSampler(grammar, { target: 2000 })(new Random(1));
  expect(Math.abs(tokens.length - 2000)).toBeLessThanOrEqual(200);
  expect(derivationOf(grammar, treeOf(grammar, derivation), tokens)).toEqual(derivation);
});
