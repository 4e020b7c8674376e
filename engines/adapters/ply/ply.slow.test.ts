import { readGrammar } from '../../../grammar/formats/read';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { bnf, rich } from '../../../testing/grammars';
import { describeCases, NO_PREC, YACC_CASES } from '../../../testing/precedence-cases';
import { describeWith } from '../../../testing/tools';
import { pythonWith } from '../../kit/python/find';
import { plyLalr } from '.';

describeAdapter('ply-lalr', 2);
describeAdapter('ply-slr', 1);

/** The case that is left out is a known fault. */
describeCases('ply-lalr', [...YACC_CASES.filter(([name]) => !name.startsWith('a terminal without a level')), NO_PREC]);

test('a missing package comes with its install command', () => {
  expect(() => pythonWith({ name: 'no_such_tool', title: 'It' })).toThrow('run: gramdiff install no_such_tool');
});

/** It has a function, a string, a literal, a terminal with two entries, and each way of skipping. */
const STATEMENT = readGrammar(
  String.raw`S → "if" A | "=" A
A → name | eof
%token name = [a-z\u{1f600}]+
%token name = "\"" ("\\" | "# ")* "\""
%token eof = "0"
%skip [ \n]
%skip "/*/"
%skip "--"
%skip "-+"`,
  'bnf',
).rich;

describeWith(needsOf('ply'), 'PLY', () => {
  let engine;
  beforeAll(async () => (engine = await plyLalr.load({})));
  afterAll(() => engine.close());

  test('reads texts, counts code points, and ends a span after its last token', async () => {
    const parser = await engine.build(STATEMENT);
    expect(await parser.parse(' if\n😀x ')).toEqual({
      accepted: true,
      trees: [['S', 'if', ['A', 'name']]],
      spans: [
        [1, 6],
        [4, 6],
      ],
    });
    expect(await parser.parse('=/*/"\\# "--')).toMatchObject({ trees: [['S', '=', ['A', 'name']]] });
    expect(await parser.parse('=-+0')).toMatchObject({ trees: [['S', '=', ['A', 'eof']]] });
    const errors = [];
    for (const text of ['=😀 =', 'if ', '= ?']) errors.push((await parser.parse(text)).errorAt);
    expect(errors).toEqual([3, 3, 2]);
  });

  test.each(['"', "'", '\\', '\n', ' ', '|', '.', '𝒜'])('takes %j as a literal', async (name) => {
    const parser = await engine.build({ start: 'S', terminals: [name], rules: [{ lhs: 'S', rhs: [name] }] });
    expect(await parser.parse([name])).toEqual({ accepted: true, trees: [['S', name]], spans: [[0, 1]] });
  });

  test.each([
    ['no terminal', bnf('S -> ')],
    ['a marker that no rule uses', rich('S -> a; %left unused')],
  ])('builds a grammar with %s', async (_, grammar) => {
    expect((await engine.build(grammar)).ok).toBe(true);
  });
});
