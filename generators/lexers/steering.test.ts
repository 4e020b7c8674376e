import { cutText } from '../../reference/text/cuts';
import { Random } from '../random';
import { oneOf, plus } from './patterns';
import { withKeywordBehind } from './steering';

test('a keyword is put behind a pattern that takes its word, if there is such a pattern', () => {
  const [keyword, name] = [
    { terminal: 'if', match: ['if'] },
    { terminal: 'name', match: [plus(oneOf('xy'))] },
  ];
  const lexer = withKeywordBehind([keyword, name], new Random(1));
  expect(lexer.map(({ terminal }) => terminal)).toEqual(['name', 'if']);
  expect(cutText(lexer, lexer[1].match[0] as string).terminals).toEqual(['name']);
  expect(withKeywordBehind([keyword], new Random(1))).toEqual([keyword]);
});
