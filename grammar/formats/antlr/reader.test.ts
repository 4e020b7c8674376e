import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratch } from '../../../testing/cli';
import { bnf } from '../../../testing/grammars';
import { Scanner } from '../../lexing/scanner';
import { readGrammar, readGrammarFrom } from '../read';
import { writeGrammar } from '../write';

const read = (text) => readGrammar(`grammar G;\n${text}`, 'antlr', 'g');

/** Each token as `terminal:text`, and `!` where none matches. */
function tokensOf({ lexicon }, text) {
  const { lexemes, stuckAt } = new Scanner(lexicon).scan(text);
  const tokens = lexemes.map(({ terminal, from, to }) => `${terminal}:${text.slice(from, to)}`);
  return [...tokens, ...(stuckAt === undefined ? [] : [`!${stuckAt}`])].join(' ');
}

function folderWith(files) {
  const folder = scratch();
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text as string);
  return (name) => readGrammarFrom(path.join(folder, name));
}

test('labels, arguments, options and code are passed over, and a literal means the token that is defined as it', () => {
  const { grammar, warnings } = read(`
    options { superClass = a.B; } @parser::members { int x = '}'; /* } */ }
    list[int a] returns [int[] b] throws E, F locals [int c] @init { # don't
    } : xs+=item[1] '+' y=item { f("}"); } # Two | <assoc=right> 'list' # One ;
    catch [E e] { } finally { }
    item : ID<a=b> ; PLUS : '+' ; ID : [a-z]+ ;`);
  expect(grammar.rules).toEqual(bnf(`list -> item PLUS item | 'list'; item -> ID`).rules);
  expect(warnings).toEqual([]);
});

test.each([
  [
    'the longest match wins, then a literal, then the earlier rule',
    `s: 'if'; A: [a-z]+; B: [a-z0-9]+; W: ' ' -> skip;`,
    'if ifs if2',
    'if:if A:ifs B:if2',
  ],
  ['a lazy loop ends at once', `s: C; C: '/*' .*? '*/'; X: .;`, '/*a*/b*/', 'C:/*a*/ X:b X:* X:/'],
  ['a lazy loop keeps an escape', `s: S; S: '"' ('\\\\"' | .)*? '"';`, '"a\\"b"""', 'S:"a\\"b" S:""'],
  ['a rule may be recursive', `s: C; C: '(' (C | ~[()])* ')';`, '(a(b)())(', 'C:(a(b)()) !8'],
  ['only a channel other than the first hides', `s: A; A: 'a' -> channel(0); B: 'b' -> channel(HIDDEN);`, 'ab', 'A:a'],
  [
    'a fragment is no token, and a called rule has no commands',
    `s: A; A: F W; fragment F: 'f'; W: ' ' -> skip;`,
    'f  f',
    'A:f  !3',
  ],
  [
    'sets have escapes and properties',
    `s: A; A: [\\p{Lu}\\]\\u{1F600}a\\-c-]+; B: [\\P{Script=Latin}];`,
    'É]😀-cβb',
    'A:É]😀-c B:β !7',
  ],
  [
    'case may be ignored, before ~',
    `options { caseInsensitive = true; } s: 'if'; K options { caseInsensitive = false; }: 'k'; N: ~[a-z];`,
    'iFk1K',
    'if:iF K:k N:1 !4',
  ],
  ['EOF may end a token', `s: L; L: '#' ~'\\n'* ('\\n' | EOF);`, '#a\n#b', 'L:#a\n L:#b'],
  [
    'modes have a stack',
    `s: S; Q: '<' -> more, pushMode(M); X: 'x' -> type(S); mode M; S: '>' -> popMode; Y: . -> more;`,
    'x<x>x<x',
    'S:x S:<x> S:x !5',
  ],
  ['a pop needs a push', `s: A; A: 'a' -> popMode;`, 'a', '!0'],
  ['a rule that matches nothing gives no token', `s: A; A: 'a'*;`, 'ab', 'A:a !1'],
])('%s', (_, rules, text, tokens) => {
  expect(tokensOf(read(rules), text)).toBe(tokens);
});

test('a split grammar finds its lexer, and a rule overrides one that is imported', () => {
  const open = folderWith({
    'P.g4': `parser grammar P; options { tokenVocab = L; } import Q; s: t '+' EOF; u: A;`,
    'Q.g4': 'parser grammar Q; import P; t: u; u: B;',
    'L.g4': `lexer grammar L; import K; A: 'x'; PLUS: '+';`,
    'K.g4': `\ufefflexer grammar K;\r\nA: 'y'; B: [xy];`,
    'Lone.g4': 'parser grammar Lone; options { tokenVocab = Gone; } s: A;',
  });
  expect(open('P.g4').grammar.rules).toEqual(bnf('s -> t PLUS; u -> A; t -> u').rules);
  expect(tokensOf(open('P.g4'), 'xy+')).toBe('A:x B:y PLUS:+');
  expect(() => open('L.g4')).toThrow('L is only a lexer; give the parser grammar');
  expect(open('Lone.g4').warnings).toEqual([expect.stringMatching(/cannot find Gone.g4 .* without a lexer/)]);
});

test('the start is the rule with EOF, which is left out where nothing can follow it', () => {
  const { grammar, warnings } = read(`a: 'x'; file: a EOF;`);
  expect([grammar.start, grammar.terminals, warnings]).toEqual(['file', ['x'], []]);
  expect(read(`s: a+; a: 'x' (';' | EOF);`).warnings).toEqual([
    expect.stringMatching(/^g:2:22: more may follow this EOF/),
  ]);
});

test('what is not modelled is named once', () => {
  expect(read(`s: {p()}? A | {q()}? t; t: {r()}? IDD; A: 'a' { skip(); }; ID: [\\p{InGreek}];`).warnings).toEqual([
    'g:2:35: no lexer rule gives IDD (did you mean "ID"?)',
    'g:2:4: predicates are not modelled, and count as true: in s and t',
    'g:2:47: actions are never run, so any change that they make to tokens is not modelled: in A',
    'g:2:64: these Unicode properties are not known, and match nothing: InGreek',
  ]);
});

test('engines get the lexer only where its form says the same, and convert names what it drops', () => {
  const plain = read(`s: A; A: D+; fragment D: [0-9]; C: '(*' .*? '*)' -> skip;`);
  const written = readGrammar(writeGrammar(plain, 'json').text, 'json').rich.lexer;
  const run = { op: '+', of: [['*']] };
  const allBut = (from, to) => ({
    chars: [
      [0, from - 1],
      [to + 1, 0x10ffff],
    ],
  });
  expect(written).toEqual([
    { terminal: 'A', match: [{ op: '+', of: [[{ chars: [[48, 57]] }]] }] },
    { terminal: null, match: ['(*', { op: '*', of: [[allBut(42, 42)], [run, allBut(41, 42)]] }, run, ')'] },
  ]);
  const richer = read(`e: e '*' e | C; C: '(' C? ')';`);
  expect(richer.rich?.lexer).toBeUndefined();
  expect(writeGrammar(richer, 'bnf').warnings).toEqual([
    expect.stringContaining('cannot hold this lexer'),
    expect.stringContaining('which tree is preferred'),
  ]);
});

test.each([
  ['s: itme; item: A;', 'g:2:4: "itme" has no rule (did you mean "item"?)'],
  [`s: A; A: B;`, 'g:2:10: "B" is no lexer rule'],
  [`s: A; A: 'a' -> pushMode(M);`, 'there is no mode M'],
  [`s: 'a;`, "g:2:4: this ' is never closed"],
  [`s: A^ B;`, 'ANTLR 3'],
  [`s: A; s: B;`, 'g:2:7: s is defined twice'],
  [`s: ${'('.repeat(201)}`, 'nest more than 200 deep'],
  ['import Gone; s: A;', 'cannot find Gone.g4'],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('a left-recursive lexer rule is an error, and no hang', () => {
  expect(() => tokensOf(read(`s: A; A: A 'a' | 'b';`), 'b')).toThrow('the lexer is left-recursive, through A');
});
