import fc from 'fast-check';
import { derivationOf } from '../../grammar/derivation';
import type { Tree } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { allSequences, bnf, naiveGrammar } from '../../testing/grammars';
import { lalrEngine } from '../lalr';
import { mostReductions, treeOfReductions } from './records';

const grammar = indexGrammar(bnf('S -> A b A; A -> a | '));

test('the tree comes from the reductions alone', () => {
  expect(treeOfReductions(grammar, [1, 2, 0])).toEqual(['S', ['A', 'a'], 'b', ['A']]);
});

test.each([
  ['lost', [2, 0]],
  ['repeated', [1, 2, 2, 0]],
  ['repeated with its children', [1, 2, 0, 1, 2, 0]],
  ['of no rule', [1, 2, 3, 0]],
  ['never sent', []],
])('a record that is %s gives a wrong tree', (_, reductions) => {
  for (const tokens of allSequences([0, 1], 3)) {
    expect(derivationOf(grammar, treeOfReductions(grammar, reductions), tokens)).toBeUndefined();
  }
});

test('no true tree has so many nodes that it counts as a loop', async () => {
  const nodes = ([, ...children]: Tree): number =>
    children.reduce((sum, child) => sum + (typeof child === 'string' ? 0 : nodes(child)), 1);
  const doubling = bnf('S -> A a S | A; A -> B B B; B -> C C C; C -> D D D; D -> ');
  let trees = 0;
  for (const source of [doubling, ...fc.sample(naiveGrammar, { seed: 1, numRuns: 200 })]) {
    const parser = await lalrEngine.build(source);
    for (const input of 'parse' in parser ? allSequences(source.terminals, 4) : []) {
      const result = await parser.parse(input);
      if (!result.accepted) continue;
      trees++;
      expect(nodes(result.trees[0])).toBeLessThanOrEqual(mostReductions(indexGrammar(source), input.length));
    }
  }
  expect(trees).toBeGreaterThan(100);
});
