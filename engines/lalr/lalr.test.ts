import fc from 'fast-check';
import { derivationOf } from '../../grammar/derivation';
import { indexGrammar } from '../../grammar/indexed';
import { classify } from '../../reference/classify';
import { Reference } from '../../reference/reference';
import { allSequences, bnf, naiveGrammar } from '../../testing/grammars';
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
