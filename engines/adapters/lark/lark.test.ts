import { readGrammar } from '../../../grammar/formats/read';
import { needsOf } from '../../../testing/adapters';
import { bnf } from '../../../testing/grammars';
import { describeWith } from '../../../testing/tools';
import { translate } from '../../kit/notation';
import { larkEarley, larkLalr } from '.';
import { larkNotation } from './source';

const read = (rules: string) => readGrammar(rules.replaceAll('; ', '\n'), 'bnf').rich;

test.each([
  ['lalr', 'S → a; %token a = ("xy" | "x")+', 'A.1: ("x" | "xy")+'],
  ['lalr', 'S → a; %token a = ("x" | "xy") "y"', 'A.1: /(?:x|xy)/ "y"'],
  ['lalr', 'S → a S | b; %token a = "x"; %token b = "y"', '?inner_0: "x" s'],
  ['lalr', 'S → a S | b; %token a = "x"; %token b = "x"', 's: A s | B'],
  ['lalr', 'S → a S | ε; %token a = "x"', 's: A s | '],
  ['earley', 'S → a? (b c)? (a | b | c)*', 's: A? (B C | _empty) _choice_0*'],
  ['earley', 'S → ((a b)?)*', 's: ((A B)?)*'],
  ['earley', 'S → a+; %token a = "x"; %skip " "', 's: "x"+'],
  ['earley', 'S → a S | a; %token a = "x"; %skip " "', 's: A s | A'],
])('for %s, %s has the line %s', (algorithm, rules, line) => {
  expect(translate(larkNotation(algorithm), read(rules)).source.text.split('\n')).toContain(line);
});

/** One terminal has two entries, and one a name that Lark cannot have. */
const STATEMENT = readGrammar(
  String.raw`S → "if" A name | "=" name
A → ε
%token name = [a-z\u{1f600}]+
%token name = "\"" ("\\" | "/")* "\""
%skip [ \n]`,
  'bnf',
).rich;

describeWith(needsOf('lark'), 'Lark', () => {
  const engines = {};
  beforeAll(async () => ([engines.lalr, engines.earley] = await Promise.all([larkLalr.load({}), larkEarley.load({})])));
  afterAll(() => Promise.all(Object.values(engines).map((engine) => engine.close())));

  test.each(['lalr', 'earley'])('%s reads texts, counts code points, and gives lines and columns', async (name) => {
    const parser = await engines[name].build(STATEMENT);
    expect(await parser.parse(' if\n😀x ')).toEqual({
      accepted: true,
      trees: [['S', 'if', ['A'], 'name']],
      spans: [[1, 6], null],
      places: [
        [1, 1, 2],
        [6, 2, 3],
      ],
    });
    expect(await parser.parse('="\\/"')).toMatchObject({ trees: [['S', '=', 'name']] });
    expect(await parser.parse('=😀\n =')).toMatchObject({ errorAt: 4, places: [[4, 2, 2]] });
    expect(await parser.parse('if ')).toMatchObject({ errorAt: 3, places: [] });
  });

  test('lalr counts tokens where there is no lexer, and lists only terminals that it can shift', async () => {
    const parser = await engines.lalr.build(bnf('S -> A x,y | long A long; A -> a'));
    expect(await parser.parse(['long', 'a', 'long'])).toMatchObject({
      spans: [
        [0, 3],
        [1, 2],
      ],
    });
    expect(await parser.parse(['a'])).toEqual({ accepted: false, errorAt: 1, expected: ['x,y'] });
  });

  test('lalr gives the tokens that a ?rule leaves out their places in the tree and its spans', async () => {
    const parser = await engines.lalr.build(read('S → "(" "<" S ")" | a; %token a = ("x" | "yz" | "y"); %skip " "'));
    expect(await parser.parse('(< yz)')).toMatchObject({
      trees: [['S', '(', '<', ['S', 'a'], ')']],
      spans: [
        [0, 6],
        [3, 5],
      ],
    });
  });

  test('earley makes no node for its inlined rules, and keeps the strings in its rules', async () => {
    const parser = await engines.earley.build(read('S → ("x" "y")? A; A → ("a" | "b" | "c")* ("y" "x")?; %skip " "'));
    expect((await parser.parse('')).trees).toEqual([['S', ['A']]]);
    expect((await parser.parse('xy ca')).trees).toEqual([['S', 'x', 'y', ['A', 'c', 'a']]]);
  });

  test('earley shows a tree twice, and no more, where Lark repeats it for every gap', async () => {
    const parser = await engines.earley.build(readGrammar('S → S A | ε\nA → "a"\n%skip " "', 'bnf').rich);
    const { trees } = await parser.parse(' a'.repeat(40));
    expect(trees).toEqual([trees[0], trees[0]]);
  });

  test('earley gives every tree, of every way to cut a text', async () => {
    const parser = await engines.earley.build(
      readGrammar('S → A A | "aa"\nA → B | C\nB → a\nC → a\n%token a = "a"\n%skip " "', 'bnf').rich,
    );
    const pairs = ['B', 'C'].flatMap((first) =>
      ['B', 'C'].map((second) => ['S', ['A', [first, 'a']], ['A', [second, 'a']]]),
    );
    expect((await parser.parse('a a')).trees.toSorted()).toEqual(pairs);
    const rivals = await engines.earley.build(readGrammar('S → "a" "a" | "aa"\n%skip " "', 'bnf').rich);
    expect((await rivals.parse('aa')).trees.toSorted()).toEqual([
      ['S', 'a', 'a'],
      ['S', 'aa'],
    ]);
  });
});
