import { bnf } from '../../testing/grammars';
import { sentencesUpTo } from '../../testing/language';
import { readGrammar } from './read';

const read = (text, format = 'yacc') => readGrammar(text, format, 'g');

test('declarations give the terminals, in order and with their aliases', () => {
  const text = String.raw`%{ char *s = "%}"; /* %} */ } %}
    %define api.value.type {struct { int a; }}
    %token <std::vector<std::pair<int,int>>> N 300 _("number") UNUSED END 0 "end"
    %token '+' "plus" __proto__
    %start e
    %%
    f[result]: N ; ; | '\x41' '\''
    e: e[l] "plus" "number" | %empty
    %token LATE;
    constructor: f LATE __proto__ "<=" = { old(); }
    %% {`;
  expect(read(text)).toEqual({
    grammar: {
      ...bnf("f -> N | A '; e -> e + N | ; constructor -> f LATE __proto__ <="),
      start: 'e',
      terminals: ['N', 'UNUSED', '+', '__proto__', 'LATE', 'A', "'", '<='],
    },
    aliases: new Map(Object.entries({ N: 'number', '+': '+', A: 'A', "'": "'", '<=': '<=' })),
    warnings: [],
  });
});

test.each([
  '{ "}"; /* } */ \'}\'; // }\n }',
  '{ "\\"}"; \'\\\'\'; { } }',
  '{ x = R"x(")}")x"; }',
  "{ n = 1'000; c = '}'; }",
  '{ s = `}\n`; }',
  '{ s.replace(/["}]/g, ""); n = a / b; m = c / d; }',
  '{{ return 1; }}',
  '%{ } %}',
  '-> f("}")\n',
  '<int>{ $$ = 1; }',
])('the action %j is skipped', (action) => {
  expect(read(`%%\ns: 'a' ${action} | 'b';`).grammar).toEqual(bnf('s -> a | b'));
});

test('what changes the language or the tables is named', () => {
  const { grammar, warnings, errorToken } = read(
    "%left '+'\n%precedence NEG\n%%\ne: '-' e %prec NEG\n | %?{ ok } '+' { mid(); } e\n | error",
  );
  expect([grammar, errorToken]).toEqual([bnf('e -> - e | + e | error'), 'error']);
  expect(warnings).toEqual([
    'g:5:4: a predicate (%?) is not modelled',
    'g:6:4: error recovery (error is read as a terminal) is not modelled',
  ]);
});

test('a name, a character and a string of one spelling are three tokens, except in Jison', () => {
  const text = `%token a\n%%\ns: a 'a' "a" '\\141';`;
  expect(read(text).grammar).toEqual(bnf(`s -> a 'a' "a" 'a'`));
  expect(read(text).warnings).toEqual([
    `g:3:6: 'a' is spelt like another token, so its terminal keeps the quotes (and 1 more: "a" on line 3)`,
  ]);
  expect(read(text, 'jison').grammar).toEqual(bnf('s -> a a a \\141'));
});

test("Jison's lexer is skipped and its EBNF is expanded", () => {
  const text = `%lex\n%%\n"{" return '{';\n/lex\n%ebnf\n%options flex\n%%\ns: A ('\\' | B t)*[rest] -> $rest\n;\nt: C? ;`;
  expect(sentencesUpTo(read(text).grammar, 3)).toEqual(['A', 'AB', 'ABB', 'ABC', 'AB\\', 'A\\', 'A\\B', 'A\\\\']);
});

test.each([
  [String.raw`s : A\[left] B[right] ;`, 's -> A B', []],
  ['s : ε | %epsilon A | B %include "action.js" ;', 's -> | A | B', []],
  ['s : A, B 1 ;', 's -> A B', [expect.stringMatching(/^g:2:6: , is passed over.*\(and 1 more: 1 on line 2\)$/)]],
  ['s : A* ;', 's -> A', [expect.stringContaining('declare %ebnf')]],
])("Jison's %j is read as Jison reads it", (rules, expected, warnings) => {
  expect(read(`%%\n${rules}`, 'jison')).toEqual({ grammar: bnf(expected), warnings });
});

test.each([
  ['%%\na: { b', 'g:2:4: this { is never closed'],
  ['%{ a', 'g:1:1: this %{ is never closed'],
  ['a: b', 'g:1:5: expected %% before the rules'],
  ['%token NUMBER\n%%\na: NUMBR', 'g:3:4: "NUMBR" has no rule (did you mean "NUMBER"?)'],
  ['%%\nlist: lsit', 'g:2:7: "lsit" has no rule (did you mean "list"?)'],
  ["%%\na: 'x';\nb 'y';", 'g:3:1: expected a rule such as "list: list item", found b'],
  ["%%\na: 'x'*", 'g:2:7: expected a rule such as "list: list item", found *; quote it, or declare %ebnf'],
  ["%%\na: %emtpy\nb: 'x';", 'g:2:4: %emtpy is no part of a rule'],
  ["%%\na: %emtpy | 'x';", 'g:2:4: %emtpy is no part of a rule (did you mean "%empty"?)'],
  ["%token a\n%%\na: 'x'", 'g:3:1: a is declared as a token'],
  [`%ebnf\n%%\na: ${'('.repeat(999)}`, 'brackets nest more than 200 deep'],
])('%j is refused with its place', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
