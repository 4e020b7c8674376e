import path from 'node:path';
import { readFinding } from '../harness/replay';
import { bnf } from '../testing/grammars';
import type { Adapter, FailingCase } from './engine';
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

async function causesOf(
  adapter: Adapter,
  failing: Pick<FailingCase, 'kind' | 'grammar' | 'input'> & Partial<FailingCase>,
): Promise<string[]> {
  const whole = { classes: [], expectedTrees: [], actualTrees: [], message: '', ...failing };
  const { knownCauses = [] } = await adapter.load({});
  const matched = await Promise.all(knownCauses.map((cause) => cause.matches(whole)));
  return knownCauses.filter((_, at) => matched[at]).map(({ id }) => id);
}

test.each([
  ['lezer-empty-twice', 'merging-ignores-gotos', lezer],
  ['lezer-hang', 'merging-ignores-gotos', lezer],
  ['lezer-accepting-state', 'accepting-state-always-reduces', lezer],
  ['lezer-early-accept', 'merging-ignores-acceptance', lezer],
  ['lezer-cycle-overflow', 'cycle-search-overflows', lezer],
  ['nearley-cycle', 'cycle-never-ends', nearley],
])('%s falls under %s alone', async (name, id, adapter) => {
  const { kind, grammar, input, expected } = readFinding(path.join(__dirname, '../fixtures/findings', `${name}.json`));
  const expectedTrees = (expected.trees ?? []) as FailingCase['expectedTrees'];
  const message = kind === 'crash' ? 'Maximum call stack size exceeded' : '';
  expect(await causesOf(adapter, { kind, grammar, input, expectedTrees, message })).toEqual([id]);
});

test('a hang of nearley on an input that never completes the cycle is new', async () => {
  const grammar = bnf('S -> a | b A; A -> A | c');
  expect(await causesOf(nearley, { kind: 'timeout', grammar, input: ['a'] })).toEqual([]);
});
