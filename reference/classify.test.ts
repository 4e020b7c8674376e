import { indexGrammar } from '../grammar/indexed';
import { bnf } from '../testing/grammars';
import { classify } from './classify';

test.each([
  ['S -> a S b |', 'll1 slr1 lalr1 lr1'],
  ['E -> E + n | n', 'slr1 lalr1 lr1'],
  ['S -> L = R | R; L -> * R | id; R -> L', 'lalr1 lr1'],
  ['S -> A a A b | B b B a; A -> ; B ->', 'll1 lalr1 lr1'],
  ['S -> a A d | b B d | a B e | b A e; A -> c; B -> c', 'lr1'],
  ['S -> a X | A c | B d; X -> A d | B c; A -> E; B -> E; E ->', 'll1 lr1'],
  ['S -> A a c; A -> a b |', ''],
  ['S -> A | B; A -> a; B -> a', ''],
  ['S -> S | a', ''],
  ['S -> a S', ''],
  ['S -> a | a B; B -> B B', 'll1 slr1 lalr1 lr1'],
])('%s is in exactly: %s', (text, classes) => {
  expect(classify(indexGrammar(bnf(text))).classes.join(' ')).toBe(classes);
});
