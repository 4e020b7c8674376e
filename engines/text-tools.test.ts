import { bnf } from '../testing/grammars';
import { lezer } from './lezer';
import { nearley } from './nearley';
import { peggy } from './peggy';

test.each([
  ['lezer', lezer],
  ['nearley', nearley],
  ['peggy', peggy],
])('%s keeps names as data and empty nodes in its trees', async (_, adapter) => {
  const engine = await adapter.load({});
  const parser = await engine.build(bnf('constructor -> "\\ __proto__ T; __proto__ -> | ${x} __proto__'));
  if (!parser.ok || !('parse' in parser)) throw new Error('no parser');
  expect(await parser.parse(['"\\', 'T', 'T'])).toEqual({ accepted: false });
  expect(await parser.parse(['"\\', '${x}', 'T'])).toEqual({
    accepted: true,
    trees: [['constructor', '"\\', ['__proto__', '${x}', ['__proto__']], 'T']],
  });
});

test('Lezer refuses a conflict, and Peggy left recursion', async () => {
  const grammar = bnf('S -> S S | a');
  for (const adapter of [lezer, peggy]) {
    expect(await (await adapter.load({})).build(grammar)).toMatchObject({ ok: false });
  }
});
