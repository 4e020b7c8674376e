import fc from 'fast-check';
import peggy from 'peggy';
import { notationOf } from '../engines/adapters/peggy/source';
import { leftRecursiveSymbols } from '../grammar/analysis';
import { expand, TOP_DOWN } from '../grammar/expansion';
import { distinctRules, OPERATORS, operatorsOf } from '../grammar/grammar';
import { indexGrammar, tokensOf } from '../grammar/indexed';
import { allSequences, bnf, naiveGrammar, rich, words } from '../testing/grammars';
import { parseInOrder } from './peg-parser';

function treeIn(source, input) {
  const expansion = expand(source, TOP_DOWN);
  return parseInOrder(expansion, tokensOf(expansion.grammar, input)).tree;
}

function peggyParser(grammar) {
  const parser = peggy.generate(notationOf({ release: 5, cache: false }).write(grammar));
  return (input) => {
    try {
      // A node also holds where it lies, which is no part of the tree.
      return JSON.parse(JSON.stringify(parser.parse(input.map((token) => `${token} `).join(''))));
    } catch (error) {
      if (!(error instanceof parser.SyntaxError)) throw error;
    }
  };
}

test('acceptance and trees are those of Peggy', () => {
  const grammars = fc
    .sample(naiveGrammar, { seed: 2, numRuns: 250 })
    .filter((each) => leftRecursiveSymbols(indexGrammar(each)).length === 0);
  const inputs = allSequences(['a', 'b', 'c'], 4);
  expect(grammars.length).toBeGreaterThan(30);
  for (const grammar of grammars)
    expect(inputs.map((input) => treeIn(grammar, input))).toEqual(inputs.map(peggyParser(grammar)));
});

const terminal = fc.constantFrom('a', 'b', 'c');
const sidesOf = (item) => fc.array(fc.array(item, { maxLength: 2 }), { minLength: 1, maxLength: 2 });
const operatorOver = (item) =>
  fc.oneof(
    { weight: 3, arbitrary: fc.record({ op: fc.constantFrom(...OPERATORS), of: sidesOf(item) }) },
    fc.record({ op: fc.constantFrom('*', '+'), of: sidesOf(item), separator: terminal }),
  );
const symbol = fc.constantFrom('a', 'b', 'c', 'a', 'b', 'A');
const sides = sidesOf(fc.oneof(symbol, operatorOver(fc.oneof(symbol, symbol, operatorOver(symbol)))));
const withOperators = fc.tuple(sides, sides).map((all) => ({
  start: 'S',
  terminals: ['a', 'b', 'c'],
  rules: distinctRules(all.flatMap((own, i) => own.map((rhs) => ({ lhs: 'SA'[i], rhs })))),
}));

test('with operators, separators and predicates, they are still those of Peggy', () => {
  const grammars = fc
    .sample(withOperators, { seed: 2, numRuns: 250 })
    .filter((each) => leftRecursiveSymbols(expand(each, TOP_DOWN).grammar).length === 0);
  const inputs = allSequences(['a', 'b', 'c'], 4);
  const accepting = grammars.filter((grammar) => {
    const trees = inputs.map((input) => treeIn(grammar, input));
    expect(trees).toEqual(inputs.map(peggyParser(grammar)));
    return trees.slice(1).some(Boolean);
  });
  const kinds = accepting.flatMap(operatorsOf).map(({ op, separator }) => op + (separator ? 's' : ''));
  expect(new Set(kinds)).toEqual(new Set([...OPERATORS, '*s', '+s']));
});

test.each([
  ['a loop gives nothing back', 'S -> a* a', 'a a', undefined],
  ['an option gives nothing back', 'S -> a? a', 'a', undefined],
  ['a list leaves a separator that no element follows', 'S -> ( a )+s s', 'a s a s', ['S', 'a', 's', 'a', 's']],
  ['a predicate reads nothing and makes no node', 'S -> &A !b A; A -> a | b', 'a', ['S', ['A', 'a']]],
  ['a predicate that fails passes to the next alternative', 'S -> !a A | a; A -> a', 'a', ['S', 'a']],
])('%s', (_, rules, input, tree) => {
  expect(treeIn(rich(rules), words(input))).toEqual(tree);
});

test('direct left recursion grows to the left, unless an earlier alternative hides it', () => {
  expect(treeIn(bnf('S -> S a | b'), words('b a a'))).toEqual(['S', ['S', ['S', 'b'], 'a'], 'a']);
  expect(treeIn(bnf('S -> b | S a'), words('b a'))).toBeUndefined();
});

test.each([
  ['through another rule', 'S -> A a | b; A -> S c', 'b c a', ['S', ['A', ['S', 'b'], 'c'], 'a']],
  ['behind an empty rule', 'S -> E S a | b; E ->', 'b a', ['S', ['E'], ['S', 'b'], 'a']],
  ['through an option', 'S -> S? a', 'a a', ['S', ['S', 'a'], 'a']],
  [
    'from the rule that is called first',
    'S -> A; A -> B a | b; B -> A c',
    'b c a',
    ['S', ['A', ['B', ['A', 'b'], 'c'], 'a']],
  ],
  [
    'inside each round of another',
    'S -> A a | b; A -> A d | S c',
    'b c d a',
    ['S', ['A', ['A', ['S', 'b'], 'c'], 'd'], 'a'],
  ],
])('left recursion grows %s', (_, rules, input, tree) => {
  expect(treeIn(rich(rules), words(input))).toEqual(tree);
});

test('depth costs no stack', () => {
  expect(treeIn(rich('S -> a*'), Array(50_000).fill('a'))).toHaveLength(50_001);
});
