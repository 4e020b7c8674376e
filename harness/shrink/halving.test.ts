import { grammarSize, symbolsIn } from '../../grammar/grammar';
import { faulty } from '../../testing/faulty';
import { bnf } from '../../testing/grammars';
import { EngineClient } from '../isolation/engine-client';
import { rerun } from './rerun';
import { shrink } from './shrink';

const series = (count, each, between = ' ') => Array.from({ length: count }, (_, at) => each(at)).join(between);
const longRule = bnf(`S -> ${series(258, (at) => `t${at % 175}`)}`);

/** Shrinks the refusal of an engine that builds all but the grammars that are `tooLarge`. */
async function shrunk(grammar, tooLarge, options = {}) {
  const right = faulty(() => (result) => result);
  let builds = 0;
  const build = (each) => (builds++, tooLarge(each) ? { ok: false, reason: 'too large' } : right.build(each));
  const client = new EngineClient({ ...right, build }, 5000);
  await client.start();
  const [original] = (await rerun(client, { grammar, input: null, history: [] }, 'confirming')).divergences;
  const { status, divergence } = await shrink(client, original, { rename: true, predecessors: () => [], ...options });
  return { status, size: grammarSize(divergence.grammar), terminals: divergence.grammar.terminals.length, builds };
}

const hasLongRule = (length) => (grammar) => grammar.rules.some(({ rhs }) => symbolsIn(rhs).length >= length);

test.each([
  ['a long rule', longRule, hasLongRule(129), 130, 1],
  [
    'many alternatives',
    bnf(`S -> ${series(200, (at) => `t${at} x`, ' | ')}`),
    ({ rules }) => rules.length > 70,
    142,
    71,
  ],
  [
    'a long chain',
    bnf(`${series(200, (at) => `N${at} -> N${at + 1}`, '; ')}; N200 -> a | b`),
    ({ rules }) => new Set(rules.map(({ lhs }) => lhs)).size > 90,
    182,
    1,
  ],
])('%s is halved to its threshold in under a hundred builds', async (_, grammar, tooLarge, most, terminals) => {
  const result = await shrunk(grammar, tooLarge);
  expect(result).toMatchObject({ status: 'halved', terminals });
  expect(result.size).toBeLessThanOrEqual(most);
  expect(result.builds).toBeLessThan(100);
});

test('a small fault in a large grammar is shrunk all the way', async () => {
  expect(await shrunk(longRule, hasLongRule(3))).toMatchObject({ status: 'minimal', size: 4, terminals: 1 });
});

test('thorough shrinking tries every step on a large grammar too', async () => {
  expect(await shrunk(longRule, hasLongRule(70), { thorough: true })).toMatchObject({ status: 'minimal', size: 71 });
});

test('shrinking tells of its progress, and is partial when it is told to stop', async () => {
  const sizes = [];
  const watch = {
    until: Infinity,
    trying(best) {
      sizes.push(grammarSize(best.grammar));
      if (sizes.at(-1) < sizes[0]) watch.until = 0;
    },
  };
  const { status, size } = await shrunk(longRule, hasLongRule(3), { watch });
  expect([status, sizes[0]]).toEqual(['partial', 259]);
  expect(size).toBeGreaterThan(4);
  expect(size).toBeLessThan(259);
});
