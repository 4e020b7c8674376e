import { readGrammar } from '../../../grammar/formats/read';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { scratch } from '../../../testing/cli';
import { bnf, words } from '../../../testing/grammars';
import { describeWith } from '../../../testing/tools';
import { marpa } from '.';

describeAdapter('marpa', 4, 'omitted');

describeWith(needsOf('marpa'), 'Marpa', () => {
  let engine;
  beforeAll(async () => (engine = await marpa.load({})));
  afterAll(() => engine.close());

  test('reads texts, counts code points, and keeps separators in its trees', async () => {
    const { rich } = readGrammar(
      `S → "if" L\nL → name\n%token name = [a-z😀']+\n%token c = ","\n%skip [ \\r\\n]`,
      'bnf',
    );
    const list = { lhs: 'L', rhs: [{ op: '+', of: [['name']], separator: 'c' }] };
    const parser = await engine.build({ ...rich, rules: rich.rules.with(1, list) });
    expect(await parser.parse(" if\r\n😀',iffy ")).toEqual({
      accepted: true,
      trees: [['S', 'if', ['L', 'name', 'c', 'name']]],
      spans: [
        [1, 12],
        [5, 12],
      ],
      places: [
        [1, 1, 2],
        [5, 2, 1],
        [12, 2, 8],
      ],
    });
    expect(await parser.parse('if x\ny')).toEqual({
      accepted: false,
      errorAt: 5,
      expected: ['c', null],
      places: [[5, 2, 1]],
    });
    expect(await parser.parse('if x,')).toMatchObject({ errorAt: 5, expected: ['name'] });
  });

  test('takes a token with two alternatives that are one rule to Marpa', async () => {
    const match = [{ op: '()', of: [['hi'], [{ chars: [[104, 104]] }, 'i']] }];
    const parser = await engine.build({ ...bnf('S -> a'), lexer: [{ terminal: 'a', match }] });
    expect(await parser.parse('hi')).toMatchObject({ trees: [['S', 'a']] });
  });

  test('gives every tree, and parses on after it has crashed', async () => {
    const parser = await engine.build(bnf('S -> a S A | b | B; B -> b; A ->'));
    await expect(parser.parse(words('a a a b'))).rejects.toThrow('Marpa was killed by SIGSEGV');
    expect((await parser.parse(['b'])).trees).toEqual(
      expect.arrayContaining([
        ['S', 'b'],
        ['S', ['B', 'b']],
      ]),
    );
  });

  test('a folder without Marpa is not taken for the installed copy', async () => {
    await expect(marpa.load({ path: scratch() })).rejects.toThrow('neither a Perl that has Marpa::R2');
  });
});
