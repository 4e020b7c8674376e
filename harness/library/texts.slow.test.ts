import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { readGrammar, readGrammarFrom } from '../../grammar/formats/read';
import { scratch } from '../../testing/cli';
import { bnf } from '../../testing/grammars';
import { isSlow } from '../tools/sample-cost';
import { languageOf } from '../tools/language';
import { sampleInputs } from './samplers';
import { parseText, sampleTexts } from './texts';

const antlr = (text) => readGrammar(`grammar G;\n${text}`, 'antlr', 'g');
const lark = (text) => readGrammar(text, 'lark', 'g');
const jison = (lexer, rules) => readGrammar(`%lex\n${lexer}\n/lex\n${rules}`, 'jison', 'g');

/** The text with brackets round each node of several children, or the offset and what was expected there. */
function bracketed(reading, text, options?) {
  const parsed = parseText(reading, text, options);
  if (parsed.accepted === false) return `${parsed.offset}: ${parsed.expected.map(String).join(' ')}`;
  const leaves = parsed.tokens.map(({ from, to }) => text.slice(from, to) || '$');
  const show = (node) =>
    typeof node === 'string'
      ? leaves.shift()
      : node.length === 2
        ? show(node[1])
        : `(${node.slice(1).map(show).join(' ')})`;
  return show(parsed.tree);
}

const terminalsOf = (reading, text) =>
  (parseText(reading, text) as { tokens? }).tokens?.map(({ terminal }) => terminal).join(' ');

const OPERATORS = antlr(`e: e '!' | <assoc=right> e '^' e | '-' e | e '*' e | e '+' e | '~' e | e '?' | N; N: [0-9];`);
const CALC = readGrammar(
  `%token N GE ">="\n%nonassoc GE\n%left '+'\n%%\ne: e GE e | e '+' { f(); } 'x' | e '+' e | N | error;`,
  'yacc',
);
const CALC_JISON = jison(
  `%%\n\\s+ {}\n[0-9]+ return 'N'\n[-*] return yytext;\n<<EOF>> return 'EOF'`,
  `%left '-'\n%left '*'\n%%\ns: e EOF; e: e '-' e | e '*' e | N;`,
);
const JSON_LARK = lark(`
?start: value // a comment
value: "[" [list{value, ","}] "]" -> array
     | ESCAPED_STRING | NUM

     | "null"i
list{x, sep}: x (sep x)*
%import common (ESCAPED_STRING, WS)
%import common.SIGNED_NUMBER -> NUM
%ignore WS`);
const STRINGS = antlr(
  `s: (ID | O (T | s)* C)+; ID: [a-z]+; O: '<' -> pushMode(M); W: ' ' -> skip; mode M; C: '>' -> popMode; T: ~[>]+;`,
);

test.each([
  // These are the trees of ANTLR 4.13.2.
  [OPERATORS, '1+2*3+4', '((1 + (2 * 3)) + 4)'],
  [OPERATORS, '1^2^3!', '(1 ^ (2 ^ (3 !)))'],
  [OPERATORS, '-1^2*3', '((- (1 ^ 2)) * 3)'],
  [OPERATORS, '1*~2+3?', '((1 * (~ (2 + 3))) ?)'],
  [OPERATORS, '1+', '2: - ~ N'],
  [antlr(`s: 'i' s ('e' s)? | 'x';`), 'iixex', '(i (i x e x))'],
  [antlr(`s: 'i' s ('e' s)?? | 'x';`), 'iixex', '(i (i x) e x)'],
  [antlr(`s: a .*? b; a: 'x'*; b: ~'x'*; Y: 'y';`), 'xxyxyy', '((x x) y x (y y))'],
  [antlr(`s: a+ EOF; a: 'x' (';' | EOF);`), 'x;x', '((x ;) (x $))'],
  [CALC, 'N+N+x>=N', '(((N + N) + x) >= N)'],
  [CALC, 'N >= N >= N', '7: + null'],
  [CALC, 'N + ?', '4: N x'],
  [CALC_JISON, '1 - 22 * 3 - 4', '(((1 - (22 * 3)) - 4) $)'],
  [CALC_JISON, '1 1', '2: null - *'],
  [JSON_LARK, '[ -1e3, "a\\"", NULL ] ', '([ (-1e3 , "a\\"" , NULL) ])'],
  [JSON_LARK, '[1 1]', '3: ] ,'],
  [lark('start: "a"~2..3 "b"~2'), 'aaabb', '(a a a b b)'],
  [lark('start: "a"~2..3 "b"~2'), 'aaaabb', '3: b'],
  [lark('start: a | b\na: "x" p\nb.2: p "x"\np: "x" "x"'), 'xxx', '((x x) x)'],
  [lark('start: A "c" | AB "d"\nA: "a" "b"?\nAB: "ab"\n%extend start: "a" "bx"'), 'abx', '(a bx)'],
  [readGrammar('s = 1*ALPHA CRLF', 'abnf'), 'a\r\n', '(a (\r \n))'],
  [readGrammar('S -> "a" "ab" | "aa" "c"', 'bnf'), 'aab', '(a ab)'],
  [readGrammar('S -> !"a" T | "a" "c"\nT -> "a" "b" | "b"', 'ebnf'), 'a b', '2: c'],
])('case %#: %j', (reading, text, right) => {
  expect(bracketed(reading, text)).toBe(right);
});

test('a Yacc file takes the defaults, and the texts that it is given', () => {
  const reading = readGrammar(`%token ID IF\n%%\ns: IF s | IF s 'e' s | ID | a 'x' | 'y' 'x' 'z'; a: 'y';`, 'yacc');
  const options = { yacc: true, tokens: { IF: 'if', ID: /[a-z]{2,}/, $skip: /#.*/ } };
  expect(bracketed(reading, 'if if ifs e ab # c', options)).toBe('(if (if ifs e ab))');
  expect(bracketed(reading, 'y x', options)).toBe('3: z');
  expect(() => parseText(reading, '', { tokens: { IDD: 'a' } })).toThrow(
    '"IDD" is not a terminal of the grammar (did you mean "ID"?)',
  );
});

test.each([
  [
    'the first rule wins, and a word ends at a boundary',
    `%%\n"if" return 'IF'\n"=" return 'A'\n"==" return 'B'\n[a-z]+ return 'ID'`,
    'if==ifs',
    'IF A A ID',
  ],
  [
    'under flex the longest wins, and the rest is skipped',
    `%options flex case-insensitive\n%%\n"=" return 'A'\n"==" return 'B'\nif return 'IF'`,
    '==?IFs',
    'B IF',
  ],
  [
    'macros nest, and a slash looks ahead',
    `D [0-9]\nN {D}+ ("." {D})?\n%%\n{N}/"!" return 'A'\n{N} { return "B"; }\n"!" %{ /* return */\n%}`,
    '1.5!2',
    'A B',
  ],
  [
    'start conditions are a stack',
    `%x q\n%%\n"<" this.begin('q');\n<q>">" { this.popState(); return 'B' }\n<q>. return 'A'\n. return 'ID'`,
    'a<a>>',
    'ID A B ID',
  ],
])("in Jison's lexer, %s", (_, lexer, text, right) => {
  const reading = jison(lexer, '%%\ns: | s t; t: IF | ID | A | B;');
  expect([terminalsOf(reading, text), reading.warnings]).toEqual([right, []]);
});

test("what Jison's lexer leaves to code is named, and a lexer that cannot be read leaves the grammar", () => {
  expect(jison(`%%\na { if (x) return 'B'; return 'A'; }\nb return kind(yytext)`, '%%\ns: A;').warnings).toEqual([
    expect.stringMatching(/^g:3:1: an action is never run.*\(and 1 more: line 4\)$/),
  ]);
  expect(jison('%%\n{X} return 1', '%%\ns: A;')).toMatchObject({
    grammar: { terminals: ['A'] },
    warnings: ['g:3:1: there is no macro X; the grammar is read without its lexer'],
  });
});

test('Lark prefers a keyword and a priority, among the terminals that can stand there', () => {
  const reading = lark('start: ("if" NAME | NAME | HEX)*\nNAME: /[a-z]+/\nHEX.2: /[a-f]+/\n%ignore " "');
  expect(terminalsOf(reading, 'if if ifs abc')).toBe('if NAME NAME HEX');
});

test('Lark imports a rule with what it uses, and lets the file override it', () => {
  const folder = scratch();
  writeFileSync(path.join(folder, 'lib.lark'), 'pair: item item\nitem: X\nX: "x"\n%ignore " "');
  writeFileSync(path.join(folder, 'g.lark'), '%import .lib (pair, X)\nstart: pair item\nitem: "z"\n%override X: "y"');
  expect(parseText(readGrammarFrom(path.join(folder, 'g.lark')), 'yyz')).toMatchObject({
    tree: ['start', ['pair', ['lib__item', 'X'], ['lib__item', 'X']], ['item', 'z']],
  });
});

test.each([
  ['start: itme\nitem: "a"', 'g:1:8: "itme" is not defined (did you mean "item"?)'],
  ['start: A\nA: "a" A', '"A" is part of itself'],
  ['start: t{"a"}\nt{x}: t{t{x}}', 'goes on making new rules'],
  ['start: /(a/', 'g:1:8: in this regular expression, a ( is never closed'],
  ['start: /(a{9999}){9999}/', 'the lexer has more than 500000 parts'],
  ['%import common.NUMBRE', 'common has no NUMBRE that gramdiff knows (did you mean "NUMBER"?)'],
])('Lark: %j is refused', (text, message) => {
  expect(() => lark(text)).toThrow(message);
});

test.each([
  ['operators', OPERATORS],
  ['modes', STRINGS],
  ['a lexer that skips nothing', antlr(`s: (ID SP? | 'if' SP?)+; ID: [fi]+; SP: ' ';`)],
  ['an EOF inside', antlr(`s: a+ EOF; a: 'x' 'y'? (';' | EOF);`)],
  ['Yacc', CALC],
  ['Jison', CALC_JISON],
  ['Lark', JSON_LARK],
])(
  'sampled text with %s has the length that was asked for, and is rejected just if it is to be invalid',
  (_, reading) => {
    const length = reading === CALC_JISON ? 16 : 15;
    for (const text of sampleTexts(reading, { length, varied: true, count: 4 }))
      expect(terminalsOf(reading, text).split(' ')).toHaveLength(length);
    const invalid = reading.grammar.terminals.includes('SP')
      ? []
      : sampleTexts(reading, { length: 3, invalid: true, count: 5 });
    expect(invalid.filter((text) => parseText(reading, text).accepted)).toEqual([]);
  },
);

test('a terminal without a text is left out with a warning, unless it is given one', () => {
  const reading = antlr(`tokens { IN } s: ID | 'x' KEY | 'x' IN; ID: [a-z]+; KEY: 'key'; W: ' ' -> skip;`);
  const warnings = [];
  expect(sampleTexts(reading, { length: 2, tokens: { IN: '>>' }, onWarning: (each) => warnings.push(each) })).toEqual([
    'x >>',
  ]);
  expect(warnings).toEqual([expect.stringContaining('found no text that the lexer reads as KEY, so')]);
  expect(() => sampleTexts(reading, { tokens: { KEY: 'key' } })).toThrow(
    'does not read the texts that are given for KEY back',
  );
});

test('varied samples use the rules that uniform ones miss', () => {
  const grammar = bnf('S -> w W | l L; W -> W W | a | b; L -> L c | c');
  const firsts = (varied) => new Set(sampleInputs(grammar, { length: 30, count: 10, varied }).map(([first]) => first));
  expect([firsts(false), firsts(true)]).toEqual([new Set('w'), new Set('wl')]);
});

test('only a length that is costly for its grammar is called slow', () => {
  const [trees, list] = ['S -> S S | a', 'S -> S a | a'].map((text) =>
    languageOf({ grammar: bnf(text), warnings: [] }),
  );
  const slow = [
    [trees, 500],
    [trees, 40_000],
    [list, 40_000],
  ] as const;
  expect(slow.map(([language, length]) => isSlow(language, { length }))).toEqual([false, true, false]);
});

test('a long text under an ambiguous grammar stays within the budget', () => {
  const parsed = parseText(OPERATORS, `${'1*2+'.repeat(500)}1`);
  expect(parsed.accepted && parsed.tokens.length).toBe(2001);
  expect(parseText(readGrammar('l ::= (l ",")? "x"', 'ebnf'), `${'x,'.repeat(1500)}x`).accepted).toBe(true);
});
