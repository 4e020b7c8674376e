import fc from 'fast-check';
import { Scanner } from '../lexing/scanner';
import { readRegexp } from './regexp';

function endOf(source, text, python = false, flags = '') {
  const match = readRegexp(source, { python, flags, fail: (problem) => new Error(problem), warn: () => {} });
  return new Scanner({ rules: [{ terminal: 'T', match }], choice: 'first', backtracks: true }).first(text, 'INITIAL')
    ?.to;
}

test("an expression matches just what JavaScript's does", () => {
  // Engines differ on a loop over something that can be empty, so each atom that is repeated reads a character.
  const { choice } = fc.letrec<{ choice: string; item: string }>((tie) => ({
    choice: fc
      .array(
        fc.array(tie('item'), { maxLength: 3 }).map((items) => items.join('')),
        { minLength: 1, maxLength: 2 },
      )
      .map((sides) => sides.join('|')),
    item: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', '.', '[^a]', '\\w+', ' *?', '\\b', '\\B', '$', '^'),
      fc
        .tuple(
          fc.constantFrom('a', '\\w', '[ b]'),
          tie('choice'),
          fc.constantFrom('', '*', '+', '?', '*?', '+?', '??', '{2}', '{1,2}?'),
        )
        .map(([first, rest, op]) => `(?:${first}(${rest}))${op}`),
      fc
        .tuple(fc.constantFrom('?=', '?!', '?<=', '?<!', '?:'), tie('choice'))
        .map(([look, inside]) => `(${look}${inside})`),
    ),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 6 }), {
    minLength: 4,
    maxLength: 4,
  });
  const agrees = fc.property(choice, texts, (source, all) =>
    all.every((text) => endOf(source, text) === new RegExp(source, 'y').exec(text)?.[0].length),
  );
  fc.assert(agrees, { seed: 1, numRuns: 150 });
});

test.each([
  ['\\w+\\d', '', 'é_٣!', 3],
  ['[]a]{,2}', '', ']a]', 2],
  ['a $ # the end\n', 'x', 'a\n', 1],
  ['(?i:a)(?s:.)b', '', 'A\nb', 3],
  ['(?P<q>["\']).*?(?P=q)', '', '"a"b"', 3],
  ['\\U0001F600\\x41', 'i', '😀a', 3],
])("Python's /%s/%s", (source, flags, text, end) => {
  expect(endOf(source, text, true, flags)).toBe(end);
});

test('an expression that would backtrack without end is matched in one pass', () => {
  expect(endOf('(a+)+b', 'a'.repeat(20_000))).toBeUndefined();
});
