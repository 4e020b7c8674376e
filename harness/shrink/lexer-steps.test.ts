import { cutText } from '../../reference/text/cuts';
import { bnf } from '../../testing/grammars';
import { withFittingLexer } from './lexer-steps';

test('terminals without an entry get different letters, which the reference then reads', () => {
  const { lexer } = withFittingLexer({ ...bnf('S -> x y z'), lexer: [{ terminal: 'x', match: ['a'] }] });
  expect(cutText(lexer, 'abc').terminals).toEqual(['x', 'y', 'z']);
});
