import type { Random } from '../generators/random';

const json = (value: unknown): string => JSON.stringify(value, null, 1);

/** Small files that between them use each reader's syntax. */
export const SAMPLES: readonly { readonly readers: readonly string[]; readonly text: string }[] = [
  {
    readers: ['bnf'],
    text: "%left + -\n%right NEG\nE -> E + T | ( E ) | - E %prec NEG | aEb\nT → [ x ] { y } z* | 0 | ... | 9 | ε\n<E'> ::= <E>",
  },
  {
    readers: ['bnf', 'ebnf'],
    text: String.raw`[1] s ::= (t - 'a')* [+-]? [eE] [x\] '\' #x41 [VC: Note] /* ws: explicit */
@terminals
[2a] t ::= 'a'..'c' | [#x1F600-#x1F601] | [0-2]-[1] | 'if'
[3] u ::= [http://example.org]XML
@pass [ \t]+`,
  },
  {
    readers: ['bnf', 'ebnf'],
    text: 'a b = 2 * c, {"x" | ? any ?}-, (/ c /) ! (: c - "y" :); (* a (* b *) *)\nc = "y" | `z` … `~` .\nd = /* words */ .',
  },
  {
    readers: ['bnf', 'ebnf'],
    text: '%start S\nS → !"x" (n %sep ",")+ &T T{1,3}\nT → "\\n" | n @2\n%token n = "0x" [0-9a-f]+\n%skip [ \\t]',
  },
  {
    readers: ['abnf'],
    text: '  s = 1*2t *("," %s"aB") [BIT] ; note\n    / 0<x> <in words> 1#t\n  t = %x41-43 / %d13.10 / "a"\n  T =/ %x1F600-1F601',
  },
  {
    readers: ['json'],
    text: json({
      start: 'S',
      terminals: ['a', ','],
      precedence: [{ assoc: 'left', symbols: ['a'] }],
      defaults: true,
      rules: [
        { lhs: 'S', rhs: [{ op: '*', of: [['a', 'S'], []], separator: ',' }], prec: 'a' },
        { lhs: 'S', rhs: [], weight: 1 },
      ],
      lexer: [
        { terminal: 'a', match: [{ op: '+', of: [[{ chars: [[97, 99]] }]] }] },
        { terminal: ',', match: [','] },
      ],
    }),
  },
  {
    readers: ['nearley'],
    text: '@{% f() %}\ntwo[X] -> $X $X\nS -> "a"i:+ ([a-c] | null):? {% id %} # note\n  | two[T] `b`\nT -> %t:*',
  },
  {
    readers: ['yacc', 'bison'],
    text: `%{ char c = '}'; %}\n%token <int> N 300 "number" END 0\n%left '+'\n%expect 1\n%start e\n%%
e[r]: e '+' { mid("}"); } e %prec '+' | "number" %dprec 1 | %empty | error ;\n%type <int> f;\nf: '\\n' e\n%%\n`,
  },
  {
    readers: ['jison'],
    text: `%lex\n%%\n\\s+ /* skip */\n[0-9]+ return 'N';\n"+" return '+';\n<<EOF>> return 'EOF';\n/lex\n%ebnf\n%left '+'\n%%
s : e\\[x] EOF {{ return $x; }} ;\ne : e '+' e -> 1\n | (N | '+')+ N? | %epsilon ;`,
  },
  {
    readers: ['JSON generators'],
    text: json({
      start: ['{@a.upper>m} {$b} <%= name %>', 7],
      a: { x: 0.5, y: 0.5 },
      b: { x: [1, 2], y: 3 },
      m: { X: 'z', '%': '%s' },
    }),
  },
  {
    readers: ['JSON generators', 'YAML generators'],
    text: json({ $write: [{ $if: 'n <= 2 && !(name == "B")', $then: { start: 'a' }, $else: { start: 'b' } }] }),
  },
  {
    readers: ['JSON generators'],
    text: json({ $start: ['<S>'], $rewrite: [{ from: ['<S>'], to: { oneOf: ['a', ['b', '<S>']], weights: [3, 1] } }] }),
  },
  {
    readers: ['YAML generators'],
    text: ':start: [:a, "{b<m}"]\na: &x { 1.50: 0.50, True: .5 }\nb:\n  <<: *x\nm: { a: "1.50", b: True }\nc: { x: !ruby/range 1..2 }',
  },
  {
    readers: ['YAML generators'],
    text: '$weighted:\n  s: [<t>, { repeat: 1.0, min: 1, max: 2 }, { optional: { terminal: <b> } }]\n  t: { oneOf: [a, ~], weights: [1, 2] }',
  },
  { readers: ['YAML records'], text: '- &a { n: 1.50, name: Ann, on: True }\n- <<: *a\n  list: [007, ~]' },
  {
    readers: ['antlr'],
    text: String.raw`grammar G; options { caseInsensitive = true; } tokens { T } @members { int a = '}'; }
s[int a] returns [int b] : (x+=e (',' e)*? | ~(ID | T) .)? EOF # All ; /* a comment */
e : <assoc=right> e '^' e | '-' e | {ok()}? ID | S ;
ID : L (L | '0'..'9')* ; fragment L : [a-z\p{Lu}\u{1F600}\]] ; C : '(*' (C | .)*? ('*)' | EOF) -> channel(HIDDEN) ;
Q : '"' -> more, pushMode(M) ; WS : [ \t\n]+ -> skip ; mode M; S : '"' -> popMode ; ANY : ~["] -> more ;`,
  },
  {
    readers: ['antlr'],
    text: `grammar P; s : 'if' (A | s)+ B? EOF ; A : [a-z]+ ; B : '<' .*? '>' | D D ; fragment D : '0'..'9' ; W : ' ' -> skip ;`,
  },
  {
    readers: ['lark'],
    text: String.raw`?start: list{item, ","} [";"] -> all // a comment
  | "a".."c"~1..3 _IN
!item.2: NAME | N | "null"i | /(?P<q>['"])(\\.|[^\n])*?(?P=q)\b/s
list{x, sep}: x (sep x)*
NAME.-1: ("_" | LETTER)+ /\d{0,2}(?!x)/
%extend item: "(" start ")"
%declare _IN
%import common (LETTER, WS)
%import common.NUMBER -> N
%ignore WS`,
  },
  {
    readers: ['jison'],
    text: String.raw`%lex
%options case-insensitive
%x q
D [0-9]
%%
\s+ /* skip */
{D}+("."{D}{1,2})?/!"x" return 'N';
"<" { this.begin('q'); }
<q>[^>]*\> %{ this.popState(); return "Q"; %}
[-+]|if return yytext
<<EOF>> return 'EOF'
/lex
%left '+'
%%
s : e EOF ; e : e '+' e | N | Q | 'if' ;`,
  },
];

const ODDITIES = [
  ...'()[]{}<>"\'`\\|/*+?-.,;:=%#@$!&^~ \n\t\0ε😀\ud800\ufeff\u2028',
  ...['(*', '*)', '/*', '*/', '%%', '::=', '->', '0', '-1', '1e999', '99999999999', '#x110000', '\\u', '""', 'null'],
  ...['__proto__', 'constructor', 'toString', '{"toString":1}', '[]', '{}', '&y [*y]'],
];

/** One of the texts, with a few pieces cut out, doubled, or put in from elsewhere. */
export function damaged(texts: readonly string[], random: Random): string {
  const piecesOf = (text: string): string[] =>
    text.match(random.chance(0.5) ? /\w+|[^]/g : /"[^"\n]*"|[\w.]+|\s+|[^]/g)!;
  const pieces = piecesOf(random.pick(texts));
  for (let left = random.int(1, 3); left > 0; left--) {
    const [at, length] = [random.int(0, pieces.length), random.int(1, 4)];
    const other = piecesOf(random.pick(random.chance(0.8) ? texts : SAMPLES.map(({ text }) => text)));
    const from = random.int(0, other.length - 1);
    random.pick([
      () => pieces.splice(at, length),
      () => pieces.splice(at, 0, random.pick(ODDITIES)),
      () => pieces.splice(at, 1, random.pick(ODDITIES)),
      () => pieces.splice(at, random.int(0, 1), ...other.slice(from, from + length)),
      () =>
        pieces.splice(
          at,
          0,
          pieces
            .slice(at, at + length)
            .join('')
            .repeat(random.chance(0.8) ? 1 : 250),
        ),
      () => pieces.splice(random.chance(0.5) ? at : pieces.length - length),
    ])();
  }
  return pieces.join('');
}
