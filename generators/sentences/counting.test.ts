import fc from 'fast-check';
import { sentenceOf } from '../../grammar/derivation';
import { indexGrammar } from '../../grammar/indexed';
import { Auditor } from '../../reference/auditor';
import { allSequences, bnf, EXPRESSIONS, naiveGrammar } from '../../testing/grammars';
import { chiSquare } from '../../testing/statistics';
import { Random } from '../random';
import { DerivationCounter } from './counting';

const counterOf = (grammar) => new DerivationCounter(indexGrammar(grammar));

test('the expression grammar has the known counts', () => {
  const counter = counterOf(EXPRESSIONS);
  expect([1, 3, 5, 7, 9, 11, 13].map((length) => Number(counter.count(length)))).toEqual([
    1, 3, 11, 45, 197, 903, 4279,
  ]);
  expect(counter.sample(4, new Random(1))).toBeUndefined();
});

test('counts and enumeration agree with the auditor on any grammar, cycles included', () => {
  const agree = fc.property(naiveGrammar, fc.nat(3), (source, length) => {
    const grammar = indexGrammar(source);
    const counter = new DerivationCounter(grammar);
    const auditor = new Auditor(grammar);
    const inputs = allSequences([0, 1, 2], length).filter((tokens) => tokens.length === length);
    const counts = inputs.map((tokens) => auditor.audit(tokens).derivations);
    const total = Number(counter.count(length));
    expect(counter.isInfinite(length) ? Infinity : total).toBe(counts.reduce((a, b) => a + b));
    if (total > 2000) return;
    const all = Array.from({ length: total }, (_, index) => counter.sentenceAt(length, BigInt(index)));
    expect(all.map(({ derivation }) => sentenceOf(grammar, derivation))).toEqual(all);
    expect(new Set(all.map(({ derivation }) => String(derivation))).size).toBe(total);
    expect(new Set(all.map(({ tokens }) => String(tokens)))).toEqual(
      new Set(inputs.filter((_, i) => counts[i] > 0).map(String)),
    );
  });
  fc.assert(agree, { seed: 2, numRuns: 600 });
});

test('a count of 600 digits is the Catalan number exactly', () => {
  let catalan = 1n;
  for (let n = 0n; n < 1000n; n++) catalan = (catalan * (4n * n + 2n)) / (n + 2n);
  expect(counterOf(bnf('S -> ( S ) S |')).count(2000)).toBe(catalan);
});

test('a sentence of 10,000 tokens, nested 5,000 deep, is sampled', () => {
  const counter = counterOf(bnf('S -> a S a | b S b |'));
  const { tokens } = counter.sample(10_000, new Random(1));
  expect(counter.count(10_000)).toBe(2n ** 5000n);
  expect([tokens.length, tokens]).toEqual([10_000, tokens.toReversed()]);
});

test('samples are uniform', () => {
  const [counter, random] = [counterOf(EXPRESSIONS), new Random(3)];
  const draws = Array.from({ length: 9000 }, () => String(counter.sample(7, random).tokens));
  // The 99.9th percentile for 44 degrees of freedom.
  expect(chiSquare(draws, 45)).toBeLessThan(78.7);
});

test('ways to derive nothing that square with each rule are counted while they can be, and then are a clear error', () => {
  const squaring = (depth) =>
    counterOf(
      bnf(
        [...Array.from({ length: depth }, (_, at) => `A${at} -> A${at + 1} A${at + 1} |`), `A${depth} -> a |`].join(
          '; ',
        ),
      ),
    );
  expect([squaring(4).count(0), 2 ** squaring(4).emptyBits]).toEqual([677n, expect.closeTo(677)]);
  expect(() => squaring(2000).count(0)).toThrow('too many derivations to count');
});
