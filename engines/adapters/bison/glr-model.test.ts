import { indexGrammar } from '../../../grammar/indexed';
import { bnf, words } from '../../../testing/grammars';
import { troublesOf } from './glr-model';

const TWINS = 'S -> A S b | B S c | d; A -> a; B -> a';

test.each([
  ['S -> A S b | c; A ->', 'c b', ['climbs']],
  ['S -> A S b | c; A -> a', 'a c b', []],
  ['S -> A | b; A -> A | a', 'a', ['cycles']],
  ['S -> A | b; A -> A | a', 'b', []],
  [TWINS, 'a '.repeat(7), []],
  [TWINS, 'a '.repeat(10), ['crowded']],
])('a parser for %s meets on "%s": %j', (grammar, input, troubles) => {
  expect([...troublesOf(indexGrammar(bnf(grammar)), words(input), false)]).toEqual(troubles);
});
