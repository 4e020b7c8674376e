import { needsOf, runScript } from '../../testing/adapters';
import { rich, words } from '../../testing/grammars';
import { describeWith } from '../../testing/tools';
import { larkEarley, larkLalr } from './lark';
import { lezer } from './lezer';
import { nearley } from './nearley';

const NESTED = rich('S -> a? ( b A | c+ d )* ( e | ) f; A -> g*');
const INPUT = words('b c c d b g g e f');
const TREE = ['S', 'b', ['A'], 'c', 'c', 'd', 'b', ['A', 'g', 'g'], 'e', 'f'];

for (const [name, adapter, line] of [
  ['lezer', lezer, 'S { a? (b A | c+ d)* (e | ()) f }'],
  ['nearley', nearley, 'S -> %a:? (%b A | %c:+ %d):* (%e | null) %f'],
  ['lark-lalr', larkLalr, 's: A? (B a | C+ D)* (E | ) F'],
  ['lark-earley', larkEarley, 's: A? (B a | C+ D)* (E | _empty) F'],
]) {
  describeWith(needsOf(name), name, () => {
    let engine;
    beforeAll(async () => (engine = await adapter.load({})));
    afterAll(() => engine.close());

    test('makes no node for an operator, and repeats as often as each allows', async () => {
      const parser = await engine.build(NESTED);
      expect(await parser.parse(INPUT)).toMatchObject({ accepted: true, trees: [TREE] });
      expect(await parser.parse(words('a f'))).toMatchObject({ accepted: true, trees: [['S', 'a', 'f']] });
      for (const input of ['a a f', 'd f', 'e e f'])
        expect(await parser.parse(words(input))).toMatchObject({ accepted: false });
    });

    test("writes them in the tool's own notation, with a standalone script that sees the same tree", async () => {
      const failing = { kind: 'wrong-tree', grammar: NESTED, input: INPUT, expectedTrees: [TREE] };
      const { grammar, script } = await engine.reproduce(failing, []);
      expect(grammar.text).toContain(line);
      expect(runScript(script).status).toBe(0);
    });
  });
}

test('nearley gives every tree of an ambiguous loop', async () => {
  const parser = await (await nearley.load({})).build(rich('S -> A+; A -> a a?'));
  const { trees } = await parser.parse(words('a a'));
  expect(trees.map(JSON.stringify).sort()).toEqual(['["S",["A","a","a"]]', '["S",["A","a"],["A","a"]]']);
});
