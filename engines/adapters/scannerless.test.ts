/** Lezer and Peggy read characters, and have no lexer apart from the grammar. */
import fc from 'fast-check';
import { readGrammar } from '../../grammar/formats/read';
import type { RichGrammar } from '../../grammar/grammar';
import { type Lexer, matchesNothing, type Pattern } from '../../grammar/lexer';
import { mapSymbols } from '../../grammar/rename';
import { cutText } from '../../reference/text/cuts';
import { allSequences, rich, words } from '../../testing/grammars';
import { lezer } from './lezer';
import { peggy } from './peggy';

const read = (text: string): RichGrammar => readGrammar(text, 'bnf').rich!;

const { sequence } = fc.letrec<{ sequence: Pattern[]; pattern: Pattern }>((tie) => ({
  sequence: fc.array(tie('pattern'), { minLength: 1, maxLength: 3 }),
  pattern: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom<Pattern>('a', 'b', 'ab', '😀', { chars: [[97, 98]] }, { chars: [[98, 0x1f600]] }),
    fc.record({
      op: fc.constantFrom('?', '*', '+', '()'),
      of: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }),
    }),
  ),
}));
const match = fc.oneof(sequence, fc.constantFrom(['a'], ['ab'], ['aba'])).filter((each) => !matchesNothing(each));
/** `z` is in no rule, and `x` has two entries. */
const lexers: fc.Arbitrary<Lexer> = fc
  .tuple(fc.shuffledSubarray(['x', 'x', 'y', 'z', null], { minLength: 5 }), fc.infiniteStream(match))
  .map(([terminals, matches]) => terminals.map((terminal) => ({ terminal, match: matches.next().value })));
const TEXTS = allSequences(['a', 'b', '😀'], 4).map((characters) => characters.join(''));

describe.each([
  ['lezer', lezer],
  ['peggy', peggy],
])('%s', (name, adapter) => {
  let engine;
  beforeAll(async () => (engine = await adapter.load({})));

  test('cuts texts by the first entry that matches', () => {
    const property = fc.property(lexers, (lexer) => {
      const parser = engine.build({ ...rich('S -> ( x | y )*'), terminals: ['x', 'y', 'z'], lexer });
      const cuts = TEXTS.map((text) => cutText(lexer, text, 'first')).filter(({ doubt }) => !doubt);
      expect(cuts.map(({ text }) => [text, parser.parse(text).trees])).toEqual(
        cuts.map(({ text, terminals, stuckAt }) => [
          text,
          stuckAt === undefined && !terminals.includes('z') ? [['S', ...terminals]] : undefined,
        ]),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  test('does not let the context choose between literals', () => {
    const parser = engine.build(read('S → b c a\n%token a = "<="\n%token b = "<"\n%token c = "="\n%skip " "'));
    expect(['< =<=', '<=<='].map((text) => parser.parse(text).accepted)).toEqual([true, false]);
  });

  test('gives spans without the skipped text around them, and counts tokens where there is no lexer', () => {
    const parser = engine.build(read('S → "😀" A "c"\nA → "a"+\n%skip [ \\n]\n%skip "#" [^\\n]*'));
    const { trees, spans } = parser.parse(' 😀 #a\na a #\nc ');
    expect(trees).toEqual([['S', '😀', ['A', 'a', 'a'], 'c']]);
    expect(spans.join(' ')).toBe('1,14 7,10');
    expect(engine.build(rich('S -> long A c; A -> a+')).parse(words('long a a c')).spans.join(' ')).toBe('0,4 1,3');
  });

  test.each([
    ['constructor', '__proto__', 'eval'],
    ['_', 'Root', 'import'],
    ['}', '"+throw(1)+"', '\\'],
  ])('is given the names %s, %s and %s', async (S, A, a) => {
    const grammar = mapSymbols(rich('S -> A a; A -> a'), (symbol) => ({ S, A, a })[symbol]);
    expect(engine.build(grammar).parse([a, a]).trees).toEqual([[S, [A, a], a]]);
    const failing = { kind: 'crash', grammar, input: null, expectedTrees: [] };
    const source = (await engine.reproduce(failing, [])).grammar.text;
    expect(source).toContain(JSON.stringify(a));
    if (S === 'constructor') expect(source).toMatch(name === 'lezer' ? /^__proto__\[/m : /^__proto__ =/m);
  });
});

test('Peggy gives the place of an error and the tokens that it expects, and the separators of a list in a text', async () => {
  const parser = (await peggy.load({})).build(read('S → (n %sep ",")+ | !"," "!"\n%token n = [0-9]+\n%skip [ \\n]'));
  expect(parser.parse('1 ,\n 23 4')).toEqual({
    accepted: false,
    errorAt: 8,
    expected: [',', null],
    places: [[8, 2, 5]],
  });
  expect(parser.parse(' ,')).toMatchObject({ errorAt: 1, expected: ['n'] });
  expect(parser.parse('1 , 2,3').trees).toEqual([['S', 'n', ',', 'n', ',', 'n']]);
});
