import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../testing/cli';
import { bnf } from '../../testing/grammars';
import type { Adapter, FailingCase } from '../engine';
import { jisonLalr, jisonLr } from '.';

function fixture(name: string): FailingCase {
  return JSON.parse(readFileSync(path.join(ROOT, 'fixtures/findings', `${name}.json`), 'utf8'));
}

async function isKnown(adapter: Adapter, failing: FailingCase) {
  return (await adapter.load({})).knownCauses![0].matches(failing);
}

test('a refusal is known only where shared lookaheads explain all of it', async () => {
  const failing = fixture('jison-shares-lookaheads');
  expect((await (await jisonLalr.load({})).build(failing.grammar)).ok).toBe(false);
  expect(await isKnown(jisonLalr, failing)).toBe(true);
  expect(await isKnown(jisonLalr, { ...failing, grammar: bnf('S -> a S |') })).toBe(false);
  expect(await isKnown(jisonLalr, { ...failing, grammar: bnf('S -> A a | | a; A ->') })).toBe(false);
});

test('a hang is known only where lookaheads repeat', async () => {
  const failing = fixture('jison-repeats-lookaheads');
  expect(await isKnown(jisonLr, failing)).toBe(true);
  expect(await isKnown(jisonLr, { ...failing, grammar: bnf('S -> b S |') })).toBe(false);
});
