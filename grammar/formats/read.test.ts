import { scratchFile } from '../../testing/cli';
import { bnf } from '../../testing/grammars';
import { readGrammar, readGrammarFrom } from './read';

const GRAMMAR = bnf('größe -> é größe | constructor; constructor -> ');

describe.each([
  ['g.bnf', 'größe ::= "é" größe\n  | constructor\nconstructor ::= ε\n'],
  ['g.y', '%%\ngröße : "é" größe\n  | constructor ;\nconstructor : ;\n'],
  ['g.JISON', '%%\ngröße : "é" größe\n  | constructor ;\nconstructor : ;\n'],
  ['g.ne', 'größe -> "é" größe\n  | constructor\nconstructor -> null\n'],
  ['g', JSON.stringify(GRAMMAR, null, 1)],
])('%s', (name, text) => {
  test.each([
    ['a clean file', text],
    ['a byte-order mark', `\ufeff${text}`],
    ['CRLF and tabs', text.replaceAll('\n', '\r\n').replaceAll(' ', '\t')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
  ])('gives the same grammar with %s', (_, content) => {
    expect(readGrammarFrom(scratchFile(name, content))).toMatchObject({ grammar: GRAMMAR, warnings: [] });
  });
});

test('a format overrides the extension, and is asked for where nothing tells it', () => {
  expect(readGrammarFrom(scratchFile('g.y', 'S -> a'), 'bnf').grammar).toEqual(bnf('S -> a'));
  expect(() => readGrammarFrom(scratchFile('g.txt', 'S -> a'))).toThrow(/cannot tell the format.*--format/);
});

test('another rule can be the start, in both forms, even one that is spelt like a terminal', () => {
  const read = (start) => readGrammar('piece ::= "x" | "whole"\nwhole ::= piece piece?', 'ebnf', 'g', { start });
  expect(read('whole')).toMatchObject({ grammar: { start: 'whole_' }, rich: { start: 'whole_' } });
  expect(() => read('peice')).toThrow('g has no rule "peice" to start from (did you mean "piece"?)');
  expect(() => read('x')).toThrow('it is a terminal');
});

test('a file past the limit is refused before it is read', () => {
  expect(() => readGrammarFrom(scratchFile('g.bnf', Buffer.alloc(17 * 2 ** 20)))).toThrow('larger than 16 MB');
});

const json = (rules) => `{"start": "list",\n"terminals": ["a"],\n"rules": [\n${rules}]}`;

test('JSON takes weights, and may be a saved finding', () => {
  const text = json('{"lhs": "list", "rhs": ["a"], "weight": 0.5}, {"lhs": "list", "rhs": []}');
  const expected = { grammar: bnf('list -> a | '), warnings: [], weights: [0.5, 1] };
  expect(readGrammar(text, 'json')).toEqual(expected);
  expect(readGrammar(`{"format": 1, "grammar": ${text}}`, 'json')).toEqual(expected);
});

test.each([
  ['{"lhs": "list", "rhs": ["a", "lsit"]}', 'g:4:30: rule 1 (for "list") uses "lsit" (did you mean "list"?)'],
  ['{"lhs": "lists", "rhs": []}', 'g:1:11: the start symbol "list" has no rule (did you mean "lists"?)'],
  ['{"lhs": "list", "rsh": []}', 'g:4:24: unknown key "rsh" (did you mean "rhs"?)'],
  ['{"lhs": "list", "rhs": "a"}', 'g:4:24: not a grammar file: rules.0.rhs must be an array'],
  ['{"lhs": "list", "rhs": [], "weight": -1}', 'g:4:38: not a grammar file: rules.0.weight must be a number'],
  ['{"lhs": "list", "rhs": [], "weight": 0}', 'g:4:1: every rule of "list" has weight 0'],
  ['{"lhs": "list", "rhs": [a]}', "g:4:25: not valid JSON: Unexpected token 'a'"],
])('the JSON rule %s is refused with its place', (rule, message) => {
  expect(() => readGrammar(json(rule), 'json', 'g')).toThrow(message);
});
