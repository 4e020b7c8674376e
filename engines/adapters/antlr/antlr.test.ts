import { readGrammar } from '../../../grammar/formats/read';
import { isSelfContained, parseEngineSpec } from '../../../harness/isolation/engine-spec';
import { scratch } from '../../../testing/cli';
import { rich } from '../../../testing/grammars';
import { engineOf } from '../../kit/adapter';
import { translate } from '../../kit/notation';
import { antlr } from '.';
import { JAVA_CAUSES } from './known-causes';
import { PROMISED } from './promises';
import { notationIn } from './source';

const read = (text) => {
  const { rich, grammar } = readGrammar(text.replaceAll('; ', '\n'), 'bnf');
  return rich ?? grammar;
};
const linesOf = (grammar) => translate(notationIn('usual'), grammar).source.text.trim().split('\n').slice(1);

test('a level is one alternative, and the tightest comes first', () => {
  const grammar = rich('E -> n | E a E %prec a | E b E %prec a | c E %prec c; %left a b; %right c');
  expect(linesOf(grammar).at(-1)).toBe('e : <assoc=right> C e | e (A | B) e | N ;');
});

test("names that are ANTLR's own, or no identifiers, are replaced", () => {
  expect(linesOf(rich('Whole -> EOF + class Lexer; Lexer -> é'))).toEqual([
    'tokens { T_0, T_1, Class, É }',
    'whole_ : whole EOF ;',
    'whole : T_0 T_1 Class n_5 ;',
    'n_5 : É ;',
  ]);
});

test('a lexer is written with literals, ranges, sets and commands', () => {
  const text = String.raw`S → a b; %token a = "'\\"; %token b = [a-z]+; %token b = [\]\-\u{10ffff}]; %skip [\u{0}-\t\u{b}-\u{10ffff}]`;
  expect(linesOf(read(text)).slice(1)).toEqual([
    String.raw`s : '\'\\' B ;`,
    String.raw`A : '\'\\' ;`,
    `B : 'a'..'z'+ ;`,
    String.raw`Entry2 : [\]\-\u{10FFFF}] -> type(B) ;`,
    String.raw`Entry3 : ~[\n] -> skip ;`,
  ]);
});

test('a hyphen in a set is escaped unless it is first or last', () => {
  const text = String.raw`S → a; %token a = [\-x] [a-c\-] [a-c\-x] [\--/x]`;
  expect(linesOf(read(text)).at(-1)).toBe(String.raw`A : [-x] [a-c-] [a-c\-x] [\--/x] ;`);
});

test('the interpreter takes a copy, and then no saved finding may name it', async () => {
  const path = scratch();
  expect(parseEngineSpec(`antlr:interpreter@${path}`).options).toEqual({ argument: 'interpreter', path });
  expect(parseEngineSpec('fpga:serial:///dev/a@b').options).toEqual({ argument: 'serial:///dev/a@b' });
  const specs = ['antlr:interpreter', `antlr:interpreter@${path}`, 'antlr:other'];
  expect(specs.map(isSelfContained)).toEqual([true, false, false]);
  await expect(antlr.load({ path })).rejects.toThrow('holds no jar of ANTLR');
  await expect(antlr.load({ argument: 'other' })).rejects.toThrow('there is only antlr:interpreter');
});

describe('a fault with the message of a known one', () => {
  /** The causes that match, for a tool that fails in the same way on every grammar whose text `breaks` it. */
  async function causesOf(kind, message, rules, breaks, expectedTrees = []) {
    const fail = () => {
      if (kind === 'crash') throw new Error(message);
      return { ok: false, reason: message };
    };
    const build = ({ text }) => (breaks.test(text) ? fail() : { ok: true, parse: () => ({ accepted: false }) });
    const runner = () => ({ version: '1', open: () => ({ build }) });
    const tool = { ...PROMISED, name: 'fake', notation: notationIn('usual'), diagnoses: JAVA_CAUSES, runner };
    const failing = { kind, message, grammar: read(rules), input: null, expectedTrees };
    const matching = [];
    for (const cause of (await engineOf(tool)).knownCauses) if (await cause.matches(failing)) matching.push(cause.id);
    return matching;
  }

  const RANGE = "multi-character literals are not allowed in lexer sets: '😀'";
  const ESCAPE = String.raw`invalid escape sequence 'ab\u{10FFFF}`;
  const METHOD = 'CompileError: toString() in GParser.SContext cannot override toString()';

  test.each([
    ['wide-character-cannot-end-a-range', 'false-refusal', RANGE, 'S → a; %token a = [😀-😁]', /😀/u, /\.\./],
    ['escape-is-measured-from-the-quote', 'false-refusal', ESCAPE, 'S → a; %token a = "ab\\u{10ffff}"', /\\u/, /'ab/],
    ['rule-overrides-a-method', 'crash', METHOD, 'S → toString; toString → ε', /toString/, /: +;/],
    ['token-hides-a-class', 'crash', 'CompileError: int cannot be dereferenced', 'S → token | ε', /Token/, /\| +;/],
  ])('is %s only if it goes away as that does', async (id, kind, message, rules, known, other) => {
    expect(await causesOf(kind, message, rules, known)).toEqual([id]);
    expect(await causesOf(kind, message, rules, other)).toEqual([]);
  });

  test('is endless recovery only on an invalid input, in a grammar with an empty choice', async () => {
    const endless = (rules, trees) => causesOf('crash', 'error recovery inserts tokens without end', rules, /Z/, trees);
    expect(await endless('S → z S | ε')).toEqual(['recovery-inserts-tokens-without-end']);
    expect(await endless('S → z S | ε', [['S']])).toEqual([]);
    expect(await endless('S → z S | z')).toEqual([]);
  });
});
