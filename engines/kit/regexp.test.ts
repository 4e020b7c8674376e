import type { CharRange, Pattern } from '../../grammar/lexer';
import { regExpSource } from './regexp';

const chars = (...ranges: CharRange[]): Pattern => ({ chars: ranges });
const loop = (...of: Pattern[][]): Pattern => ({ op: '+', of });

test.each<[Pattern[], string, string?]>([
  [['if', loop([chars([97, 122], [95, 95])])], 'if[a-z_]+'],
  [['a.b/[\\ \t\u2028é'], 'a\\.b\\/\\[\\\\ \\t\\u2028é'],
  [[chars([94, 94], [45, 45], [92, 93])], '[\\^\\-\\\\-\\]]'],
  [[loop(['a']), loop(['ab']), loop(['a'], ['b']), loop([loop(['a'])])], 'a+(?:ab)+(?:a|b)+(?:a+)+'],
  [[loop(['😀'])], '😀+', '(?:😀)+'],
  [['\u{10ffff}'], '\\u{10ffff}', '\\udbff\\udfff'],
  [[loop([chars([0x1f600, 0x1f602])])], '[😀-😂]+', '(?:[\\ud83d][\\ude00-\\ude02])+'],
  [[chars([0, 9], [11, 0x10ffff])], '[^\\n]', '(?:[^\\n\\ud800-\\udfff]|[\\ud800-\\udbff][\\udc00-\\udfff])'],
])('%j is written as %s', (sequence, withFlag, without = withFlag) => {
  expect(regExpSource(sequence, { unicode: true })).toBe(withFlag);
  expect(regExpSource(sequence)).toBe(without);
});

test.each([true, false])('a range matches its own characters and no other, with unicode %s', (unicode) => {
  const points = [
    0, 45, 93, 94, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x103ff, 0x10400, 0x10401, 0x10bff, 0x10c00, 0x10ffff,
  ];
  for (const [at, first] of points.entries())
    for (const last of points.slice(at)) {
      const regExp = new RegExp(`^${regExpSource([chars([first, last])], { unicode })}`, unicode ? 'u' : '');
      const matched = points.flatMap((point) => regExp.exec(String.fromCodePoint(point)) ?? []);
      expect(matched.join('')).toBe(String.fromCodePoint(...points.filter((each) => each >= first && each <= last)));
    }
});
