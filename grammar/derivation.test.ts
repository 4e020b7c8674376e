import { bnf, words } from '../testing/grammars';
import { derivationOf, heightOf, sentenceOf, treeOf } from './derivation';
import { indexGrammar, tokensOf } from './indexed';
import { toJson } from './json';
import { isTree } from './tree';

const grammar = indexGrammar(bnf('S -> a S b | | A; A -> c'));
const ab = tokensOf(grammar, words('a b'));

test('a derivation and its tree convert both ways', () => {
  expect(treeOf(grammar, [0, 1])).toEqual(['S', 'a', ['S'], 'b']);
  expect(derivationOf(grammar, ['S', 'a', ['S'], 'b'], ab)).toEqual([0, 1]);
});

test.each([
  ['a dropped empty node', ['S', 'a', 'b']],
  ['a nonterminal as a leaf', ['S', 'a', 'S', 'b']],
  ['a terminal as a node', ['S', ['a'], ['S'], 'b']],
  ['too few tokens', ['S']],
  ['too many tokens', ['S', 'a', ['S', ['A', 'c']], 'b']],
  ['another root', ['A', 'c']],
  ['no tree at all', { S: 1 }],
])('%s is not a parse tree', (_, tree) => {
  expect(derivationOf(grammar, tree, ab)).toBeUndefined();
});

test('a tree 50,000 levels deep is built, written, read and checked', () => {
  const { tokens, derivation } = sentenceOf(grammar, [...Array(50_000).fill(0), 1]);
  const { tree } = JSON.parse(toJson({ tree: treeOf(grammar, derivation), absent: undefined }));
  expect(isTree(tree)).toBe(true);
  expect(derivationOf(grammar, tree, tokens)).toEqual(derivation);
  expect(heightOf(grammar, derivation)).toBe(50_001);
});
