import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFile } from '../../testing/cli';
import { bnf } from '../../testing/grammars';
import { sentencesUpTo } from '../../testing/language';
import { readGrammar, readGrammarFrom } from './read';

const read = (text) => readGrammar(text, 'nearley', 'g');

test.each([
  ['S -> "a":+ ("b" | null) # note', ['a', 'aa', 'aaa', 'aab', 'ab']],
  ['S -> "a1"i "c":?', ['A1', 'A1c', 'a1', 'a1c']],
  ['two[X] -> $X $X\nS -> two[[ab]] | two[two[null]]', ['', 'aa', 'ab', 'ba', 'bb']],
  ['__proto__[constructor] -> $constructor\ntoString -> __proto__[größe]\ngröße -> `é`', ['é']],
  ['@builtin "cow.ne"\n@{% throw 1 %}\nS -> cow {% process.exit(1) %}', ['MOO']],
  ['S -> [а-в]', ['а', 'б', 'в']],
])('%j has the right short sentences', (text, expected) => {
  const { grammar, warnings, scannerless } = read(text);
  expect([sentencesUpTo(grammar, 3), warnings, scannerless]).toEqual([expected, [], true]);
});

test('a rule with very many alternatives keeps them all, in order', () => {
  const names = Array.from({ length: 3000 }, (_, at) => `k${at}`);
  expect(read(`S -> ${names.map((name) => `%${name}`).join(' | ')}`).grammar).toEqual(bnf(`S -> ${names.join('|')}`));
});

test('a class shares its terminals with literals', () => {
  expect(read('S -> [ab] "a"').grammar).toEqual(bnf('S -> [ab] a; [ab] -> a | b'));
});

test('every character is a terminal or has a stand-in that the same classes match', () => {
  const { grammar, standIns } = read('S -> [^"] [\\u4e00-\\u9fff] "語"');
  const terminalOf = new Map(grammar.terminals.map((each) => [each, each]));
  for (const [terminal, all] of standIns!) for (const each of all.split('')) terminalOf.set(each, terminal);
  for (const name of ['[^"]', '[\\u4e00-\\u9fff]']) {
    const members = new Set(grammar.rules.filter(({ lhs }) => lhs === name).map(({ rhs }) => rhs[0]));
    const pattern = new RegExp(name);
    const all = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
    expect(all.filter((each) => pattern.test(each) !== members.has(terminalOf.get(each)!))).toEqual([]);
  }
  expect([[...standIns!.keys()], terminalOf.get('語')]).toEqual([['é', '一'], '語']);
});

test('with a lexer a string is one terminal, and not the %token of the same spelling', () => {
  expect(read('@lexer lexer\nS -> "if" %if %id')).toEqual({
    grammar: bnf('S -> if %if id'),
    warnings: [
      expect.stringMatching(/^g:2:11: %if is spelt like a literal/),
      expect.stringMatching(/^g:1:1: the lexer/),
    ],
  });
});

test('an include is decoded like any file, read once, and named in errors', () => {
  const main = scratchFile('main.ne', '@include "part.ne"\n@include "part.ne"\nS -> T');
  const part = path.join(path.dirname(main), 'part.ne');
  writeFileSync(part, Buffer.from('\ufeff@include "part.ne"\r\nT -> "é"\r\n', 'utf16le'));
  expect(readGrammarFrom(main)).toMatchObject({ grammar: { ...bnf('T -> é; S -> T'), start: 'S' }, warnings: [] });
  writeFileSync(part, 'T -> "a"\n   | U');
  expect(() => readGrammarFrom(main)).toThrow(`${part}:2:6: "U" has no rule`);
});

test.each([
  ['S -> "a" {% (d, l, reject) => reject %}', true],
  ['S -> ("a" {% function ([a, b], at, no) { return no; } %})', true],
  ['@{%\nconst keep = (d) => d;\nfunction odd(d, l, r) { return r; }\n%}\nS -> "a" {% odd %}', true],
  ['@{%\nconst keep = (d) => d;\nfunction odd(d, l, r) { return r; }\n%}\nS -> "a" {% keep %}', false],
  ['S -> "a" {% ([a, b, c]) => f(a, b, c) %}', false],
])('%j may reject: %s', (text, rejects) => {
  expect(read(text).warnings).toEqual(rejects ? [expect.stringContaining('a postprocessor of S may reject')] : []);
});

const doubling = Array.from({ length: 60 }, (_, n) => `m${n + 1}[X] -> m${n}[$X] m${n}[$X]`).join('\n');

test.each([
  ['# lsit\nlist -> "lsit" lsit', 'g:2:16: "lsit" has no rule (did you mean "list"?)'],
  ['S -> "a" |\nT -> "b"', 'g:1:11: something is missing after |'],
  ['S -> "a" | | "b"', 'g:1:12: unexpected "|"; an empty alternative is written null'],
  ["S -> 'a'", "g:1:6: unexpected '; nearley's strings take double quotes"],
  ['S -> "a" {% id', 'g:1:10: this {% is never closed'],
  ['S -> "a" [z-a]', 'g:1:10: Invalid regular expression'],
  ['S -> "\\d"', 'g:1:6: "\\d" has an escape that JSON lacks'],
  ['pair[X] -> $X\nS -> pari["a"]', 'g:2:6: no macro "pari" is defined above (did you mean "pair"?)'],
  ['m[X] -> $X\nS -> m["a", "b"]', 'g:2:6: the macro is m[X], but is given 2'],
  ['m[item] -> $iten\nS -> m["a"]', 'g:1:12: $iten is not a parameter (did you mean "item"?)'],
  ['\n@include "absent.ne"', 'g:2:1: cannot read absent.ne: there is no such file'],
  ['m[X] -> m[$X]\nS -> m["a"]', 'g:2:1: macros and groups nest more than 200 deep'],
  [`m0[X] -> $X\n${doubling}\nS -> m60["a"]`, 'g:62:1: the grammar expands to more than 200000 rules'],
  [`S -> "a"${':+'.repeat(60)}`, 'expands to more than 200000 rules'],
  [`S -> ${'('.repeat(999)}`, 'nest more than 200 deep'],
])('a bad file is refused with its place (%#)', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
