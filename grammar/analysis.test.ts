import { bnf, EXPRESSIONS } from '../testing/grammars';
import { cyclicSymbols, leftRecursiveSymbols, nullableOf, reduceGrammar, usefulnessOf } from './analysis';
import { indexGrammar } from './indexed';
import { firstOf, followOf, membersOf } from './lookahead';
import { shortestTokens } from './shortest';

const named = (grammar, symbols) => symbols.map((symbol) => grammar.names[symbol]);

test('a symbol is nullable through other nullable symbols', () => {
  const grammar = indexGrammar(bnf('S -> A B c; A -> B B; B -> | b'));
  expect(grammar.names.filter((_, symbol) => nullableOf(grammar)[symbol])).toEqual(['A', 'B']);
});

test('a symbol reached only through an unproductive rule is useless', () => {
  const source = bnf('S -> a | A B; A -> a; B -> B b');
  const grammar = indexGrammar(source);
  expect(named(grammar, usefulnessOf(grammar).unproductive)).toEqual(['B']);
  expect(named(grammar, usefulnessOf(grammar).unreachable)).toEqual(['A']);
  expect(reduceGrammar(source).rules).toEqual([{ lhs: 'S', rhs: ['a'] }]);
});

test('cycles and left recursion are seen behind nullable symbols', () => {
  const grammar = indexGrammar(bnf('S -> N S a | A; A -> N B N | a; B -> A; N ->'));
  expect(named(grammar, cyclicSymbols(grammar))).toEqual(['A', 'B']);
  expect(named(grammar, leftRecursiveSymbols(grammar))).toEqual(['S', 'A', 'B']);
});

test('FIRST and FOLLOW of the expression grammar are the textbook sets', () => {
  const grammar = indexGrammar(EXPRESSIONS);
  const set = (sets, name) => membersOf(sets[grammar.ids.get(name)]).map((bit) => EXPRESSIONS.terminals[bit] ?? '$');
  expect(set(firstOf(grammar), 'E')).toEqual(['(', 'n']);
  expect(set(followOf(grammar), 'E')).toEqual(['+', ')', '$']);
  expect(set(followOf(grammar), 'F')).toEqual(['+', '*', ')', '$']);
});

test('the shortest sentence of a cyclic grammar is found', () => {
  const grammar = indexGrammar(bnf('S -> S | A A; A -> S | b b | a'));
  expect(named(grammar, shortestTokens(grammar, [grammar.start]))).toEqual(['a', 'a']);
});
