import fc from 'fast-check';
import type { RichGrammar } from '../grammar';
import { type CharRange, LAST_CODE_POINT, type Lexer, matchesNothing, type Pattern } from '../lexer';
import { writeBnf } from './bnf-writer';
import { MAX_NESTING } from './limits';
import { readGrammar } from './read';
import { columnsOf, quoted } from './visible';
import { writeGrammar } from './write';

const lexerOf = (text: string): Lexer | undefined => readGrammar(text, 'bnf').rich?.lexer;

const AWKWARD = [
  ...'ax0 "\'\\[]^-#/*()|;=%\n\r\t\0\x7f\x85\xa0é\u0301\u0430\u2028\u202e\ufeff中😀\u{10000}\u{10ffff}ε',
];
const point = fc.constantFrom(...AWKWARD.map((each) => each.codePointAt(0)!), 0xd83d, 0xde00);
const range = fc.tuple(point, point).map(([a, b]): CharRange => [Math.min(a, b), Math.max(a, b)]);
const literal = fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 1, maxLength: 3 });
const { pattern } = fc.letrec<{ pattern: Pattern }>((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 2 },
    literal,
    fc.record({ chars: fc.array(range, { minLength: 1, maxLength: 3 }) }),
    fc.integer({ min: 1, max: 200 }).map((at): Pattern => ({
      chars: [
        [0, at - 1],
        [at + 1, LAST_CODE_POINT],
      ],
    })),
    fc.record({
      op: fc.constantFrom('?', '*', '+', '()'),
      of: fc.array(fc.array(tie('pattern'), { maxLength: 2 }), { minLength: 1, maxLength: 2 }),
    }),
  ),
}));
const match = fc.array(pattern, { minLength: 1, maxLength: 3 }).filter((each) => !matchesNothing(each));
const name = fc.oneof(literal, fc.constantFrom('skip', 'token', '__proto__', 'grammar', 'epsilon', 'Sa'));
const grammars = fc.uniqueArray(name, { minLength: 1, maxLength: 3 }).chain((terminals) =>
  fc
    .tuple(
      fc.shuffledSubarray([...terminals, terminals[0], null], { minLength: terminals.length + 2 }),
      fc.array(match, { minLength: 5, maxLength: 5 }),
      fc.subarray(terminals),
    )
    .map(([order, matches, rhs]): RichGrammar => ({
      start: 'S',
      terminals,
      rules: [{ lhs: 'S', rhs: rhs.length === 2 ? [{ op: '+', of: [[rhs[0]]], separator: rhs[1] }] : rhs }],
      lexer: order.map((terminal, at) => ({ terminal, match: matches[at] })),
    })),
);

test.each(['bnf', 'json'] as const)('a lexer that is written as %s reads back the same', (format) => {
  const property = fc.property(grammars, (grammar) => {
    const { text, warnings } = writeGrammar(grammar, format);
    const reading = readGrammar(text, format);
    expect([reading.rich, warnings, reading.warnings]).toEqual([grammar, [], []]);
    expect(text).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}\p{Zl}]/u);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a lexer is printed as people write it', () => {
  const lines = [
    'S → a b',
    '%token a = "if" [a-z\\-]+ ("é" | "\\u00a0\\u0430")?',
    '%skip "#" [^\\n]*',
    '%token b = "😀"',
  ];
  expect(writeBnf(readGrammar(lines.join('\n'), 'bnf').rich!)).toEqual(lines);
});

test('a quoted terminal matches its own text, before the written entries', () => {
  expect(lexerOf('%token <id> ::= [a-z] | #x41; // names\nS → "if" (id %sep ",")+\n/*\n%skip " " */')).toEqual([
    { terminal: 'if', match: ['if'] },
    { terminal: ',', match: [','] },
    { terminal: 'id', match: [{ op: '()', of: [[{ chars: [[97, 122]] }], ['A']] }] },
  ]);
});

test.each([
  ['[^ca-b]', [0, 96, 100, LAST_CODE_POINT]],
  ['[^]', [0, LAST_CODE_POINT]],
  ['[+-]', [43, 43, 45, 45]],
  ['[#x20-\\x7e\\ud83d\\ude00]', [32, 126, 0x1f600, 0x1f600]],
])('the class %s is read as code points', (written, ends) => {
  const [{ chars }] = lexerOf(`S → a\n%token a = ${written}`)![0].match as [{ chars: CharRange[] }];
  expect(chars.flat()).toEqual(ends);
});

test.each([
  ['%token a = "x', ':2:12: this " is never closed'],
  ['%token a = [x\\', ':2:12: this [ is never closed'],
  ['%token a = ("x"\nA → a', ':2:12: this ( is never closed on its line'],
  ['%token a = [z-a]', ':2:13: the range z-a is empty'],
  ['%token a = [\\d]', ':2:13: unknown escape \\d'],
  ['%token a = "\\u{110000}"', 'is beyond U+10FFFF'],
  ['%token a = digit+', ':2:12: unexpected digit; a pattern has'],
  ['%token a = "x"+?', ':2:16: unexpected ?'],
  ['%token a = "x"\n%skip " "*', ':3:1: entry 2 of the lexer can match the empty text'],
  ['%token a = "\\ud800"', 'half of a surrogate pair'],
  ['%skip " "', ':1:5: "a" has no rule and no pattern'],
  [`%token a = ${'('.repeat(MAX_NESTING + 1)}`, 'brackets nest more than'],
])('a wrong line of a lexer is refused at its place (%#)', (line, message) => {
  expect(() => lexerOf(`S → a\n${line}`)).toThrow(message);
});

const nested = (depth: number): unknown => (depth === 0 ? 'x' : { op: '+', of: [[nested(depth - 1)]] });

test.each([
  [{}, 'lexer must be an array'],
  [[{ terminal: 1, match: ['x'] }], 'lexer.0.terminal must be a string, or null'],
  [[{ terminal: 'a', match: 'x' }], 'lexer.0.match must be an array'],
  [[{ terminal: 'a', match: [['x']] }], 'lexer.0.match.0 must be a string, a class'],
  [[{ terminal: 'a', match: [{ chars: [97, 122] }] }], 'lexer.0.match.0.chars.0 must be two code points'],
  [[{ terminal: 'a', match: [{ char: [[97, 122]] }] }], 'unknown key "char"'],
  [[{ terminal: 'a', match: [{ op: '!', of: [['x']] }] }], 'lexer.0.match.0.op must be one of'],
  [[{ terminal: 'a', match: [{ op: '+', of: [['x']], separator: ',' }] }], 'no "separator"'],
  [[{ terminal: 'a', match: [nested(MAX_NESTING + 1)] }], 'operators nest more than'],
  [[{ terminal: null, match: ['x'] }], 'no entry for the terminal "a"'],
])('a wrong lexer in JSON is refused with its path (%#)', (lexer, message) => {
  const grammar = { start: 'S', terminals: ['a'], rules: [{ lhs: 'S', rhs: ['a'] }], lexer };
  expect(() => readGrammar(JSON.stringify(grammar), 'json')).toThrow(message);
});

test.each(['yacc', 'nearley'] as const)('the %s writer says that it drops the lexer', (format) => {
  const { warnings } = writeGrammar(readGrammar('S → a\n%token a = "x"', 'bnf'), format);
  expect(warnings).toEqual([expect.stringContaining('without the lexer')]);
});

test('a shown text has no character that hides, and its width counts wide ones twice', () => {
  expect(quoted('a\x1b\u200b\u0301\u3164\u212a\u05d0\u{1f1e6}"')).toBe(
    '"a\\u001b\\u200b\\u0301\\u3164\\u212a\\u05d0\\u{1f1e6}\\""',
  );
  expect(columnsOf(quoted('é中😀\n'))).toBe(9);
});
