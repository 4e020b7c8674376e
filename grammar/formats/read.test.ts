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
  expect(() => readGrammarFrom(scratchFile('g.txt', 'S -> a'))).toThrow(/g.txt looks like BNF; give --format bnf$/);
  expect(() => readGrammarFrom(scratchFile('g.txt', 'words'))).toThrow(/cannot tell the format.*--format/);
});

test.each([
  ['g.y', '%token_type {int}\nlist ::= list ITEM.\nlist ::= .', 'Lemon'],
  ['g.y', 'list(A) ::= list(B) ITEM. { A = B; }', 'Lemon'],
  ['g.y', 'list ::= list ITEM.\nlist ::= ITEM.', 'Lemon'],
  ['g.y', '{ module P }\n%name p\n%tokentype { T }\n%%\nL :: { [T] }\nL : i { [] }', 'Happy'],
  ['g.y', '%token A\n%start <unit> s\n%%\ns: x = A; y = list(A) { () }', 'Menhir'],
  ['g.y', '%option noyywrap\n%%\n[0-9]+ { return N; }', 'lex or flex'],
  ['g.y', 'class Calc\nrule\n  e: N\nend', 'Racc'],
  ['g.json', '{"name":"g","rules":{"s":{"type":"SEQ","members":[]}}}', "tree-sitter's JSON"],
  ['g.json', '{"lex":{},"bnf":{"s":["a"]}}', "Jison's JSON"],
  ['grammar.js', "module.exports = grammar({ name: 'g', rules: { s: $ => 'a' } });", "tree-sitter's grammar.js"],
  ['g.txt', '{ let n; }\nsum = left:n "+" n { return left; }', 'PEG.js or Peggy'],
  ['g.ebnf', 'n = @{ ASCII_DIGIT+ }\ns = { n ~ n }', 'pest'],
  ['g.bnf', 'S <- "a" S / "b"', 'PEG'],
  ['g.bnf', '{ parserClass="P" }\ns ::= a {pin=1}', 'Grammar-Kit'],
  ['g.grammar', '@top S { n }\n@tokens { n { @digit+ } }', 'Lezer'],
  ['g.txt', 'grammar;\npub S: () = "a";', 'LALRPOP'],
  ['g.txt', 'Sums {\n  Sum = n "+" n\n}', 'Ohm'],
  ['g.g', 'grammar G;\noptions { output=AST; }\ns : A -> ^(A);', 'ANTLR 3'],
  ['g.txt', 'PARSER_BEGIN(P)\nclass P {}\nPARSER_END(P)', 'JavaCC'],
  ['g.peggy', 's = "a"', 'PEG.js or Peggy'],
  ['g.MLY', '%%\ns: A {}', 'Menhir'],
])('%s with %j is refused by the name %s', (name, text, notation) => {
  expect(() => readGrammarFrom(scratchFile(name, text))).toThrow(
    new RegExp(` ${notation}.*, which gramdiff does not read`),
  );
});

test.each([
  ['g.bnf', 'code = 2DIGIT "-" 1*ALPHA', 'abnf'],
  ['g.ebnf', 'list = item *("," item)\nitem = "x"', 'abnf'],
  ['g.bnf', 's = "a" / "b" ; a comment', 'abnf'],
  ['g.bnf', '%token A\n%%\ns: A { f(); };', 'yacc'],
  ['g.y', '<s> ::= "a" | <s> <s>', 'bnf'],
  ['g.abnf', 's = "a" | "b";', 'bnf'],
  ['g.y', '%options flex\n%%\ns: a\\[x];', 'jison'],
  ['g.ebnf', 's -> "a":+ {% id %}', 'nearley'],
  ['g.y', JSON.stringify(GRAMMAR), 'json'],
])('%s with %j is sent to --format %s', (name, text, format) => {
  const file = scratchFile(name, text);
  expect(() => readGrammarFrom(file)).toThrow(`; give --format ${format}`);
  expect(readGrammarFrom(file, format as never).grammar.rules).not.toEqual([]);
});

test.each([
  ['g.y', '%token A\n%%\ns: A t;', '"t" has no rule'],
  ['g.jison', '%%\ns: A { ;', 'this { is never closed'],
  ['g.ebnf', 's = "a", ( "b" ;\nt = 2*s;', 'unexpected ;'],
  ['g.bnf', '%left a\ns ::= a t.\nt ::= ("b".', 'unexpected .'],
  ['g.abnf', 's = 1*( "a" / "b"', 'this ( is never closed'],
  ['g.ne', 's -> t', '"t" has no rule'],
])('a slip in %s, %j, keeps its own error', (name, text, message) => {
  expect(() => readGrammarFrom(scratchFile(name, text))).toThrow(message);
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

test('a token of megabytes is refused', () => {
  expect(() => readGrammar(`s = ${'a'.repeat(12_000_000)}`, 'ebnf')).toThrow('too long to read');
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
