import { setImmediate as turn } from 'node:timers/promises';
import { bnf } from '../../testing/grammars';
import { emptyTally } from '../common/tally';
import { variantsOf } from '../findings/grouping';
import { emptyLedger, joinLedgers } from '../findings/ledger';
import { Scheduler } from './scheduler';
import { unfinishedStep } from './step';

const divergenceAt = (kind, index) => ({ kind, grammar: bnf('S -> a'), input: [], history: [], actual: {}, index });

/** Every grammar diverges. `statusOf` says what shrinking makes of it, and `delayOf` how many turns its test takes. */
async function schedule({
  indexes,
  kind = 'timeout',
  statusOf = () => 'minimal',
  delayOf = () => 0,
  workers = 1,
  causeOf = () => undefined,
  leaveKnown = false,
  lengthOf = () => 0,
}) {
  const ledger = emptyLedger(1);
  const shrunk = [];
  const worker = {
    stepsPerBatch: async () => 0,
    async test(index) {
      for (let left = delayOf(index); left > 0; left--) await turn();
      const divergence = {
        ...divergenceAt(kind, index),
        cause: causeOf(index),
        input: Array(lengthOf(index)).fill('a'),
      };
      return { index, tally: { ...emptyTally(1), grammars: 1 }, divergences: [[divergence]], gaps: [] };
    },
    async shrink(_, divergence) {
      shrunk.push(divergence.index);
      await turn();
      return { status: statusOf(divergence.index), divergence };
    },
  };
  const scheduler = new Scheduler(ledger, {
    shrinkAll: false,
    leaveKnown,
    indexAt: (position) => indexes[position],
    changed() {},
  });
  await Promise.all(Array.from({ length: workers }, () => scheduler.drive(worker)));
  return { ledger, shrunk: shrunk.sort((a, b) => a - b) };
}

const upTo = (count) => [...Array(count).keys()];
const slowBefore = (first) => (index) => (index < first ? 'slow' : 'minimal');

test('the first few by index are shrunk, whichever finish first, and the rest are counted', async () => {
  const { ledger, shrunk } = await schedule({
    indexes: upTo(9),
    kind: 'false-reject',
    delayOf: (index) => 20 - 2 * index,
    workers: 6,
  });
  expect([shrunk, ledger.buckets[0].count]).toEqual([[0, 1, 2, 3], 9]);
});

test.each([1, 4])('with %i workers, timeouts are examined until two are no mere slowness', async (workers) => {
  const { ledger, shrunk } = await schedule({ indexes: upTo(12), statusOf: slowBefore(5), workers });
  expect(shrunk).toEqual(upTo(7));
  expect(variantsOf(ledger, 0)).toMatchObject({ variants: [{ count: 7 }], excused: 5 });
});

test('known divergences can be left as they are, while new ones are still shrunk', async () => {
  const run = { indexes: upTo(4), kind: 'false-reject', causeOf: (index) => (index < 2 ? { id: 'old' } : undefined) };
  expect((await schedule(run)).shrunk).toEqual([0, 2, 3]);
  expect((await schedule({ ...run, leaveKnown: true })).shrunk).toEqual([2, 3]);
});

test('of a known cause only the smallest case is shrunk, the same for any workers and shards', async () => {
  const run = { kind: 'false-reject', causeOf: () => ({ id: 'old' }), lengthOf: (index) => [3, 2, 4, 1, 1, 5][index] };
  const whole = await schedule({ ...run, indexes: upTo(6), delayOf: (index) => (index === 3 ? 20 : 0), workers: 3 });
  expect([whole.shrunk, whole.ledger.buckets[0].count]).toEqual([[3], 6]);
  const parts = await Promise.all([0, 1].map((part) => schedule({ ...run, indexes: [part, part + 2, part + 4] })));
  expect(joinLedgers(parts.map(({ ledger }) => ledger))).toEqual(whole.ledger);
});

test('no timeout is excused unexamined', async () => {
  const { ledger, shrunk } = await schedule({ indexes: upTo(9), statusOf: () => 'slow' });
  expect([shrunk, variantsOf(ledger, 0)]).toEqual([upTo(9), { variants: [], excused: 9, unexamined: 0 }]);
});

test('two timeouts that never repeat are excused, and three are a finding', async () => {
  const found = async (count) =>
    variantsOf((await schedule({ indexes: upTo(count), statusOf: () => 'unrepeatable' })).ledger, 0);
  expect([await found(2), await found(3)]).toMatchObject([{ excused: 2 }, { variants: [{ count: 3 }], excused: 0 }]);
});

test('shards join to the ledger of the whole run', async () => {
  const ledgerOf = async (indexes) => (await schedule({ indexes, statusOf: slowBefore(5) })).ledger;
  const parts = await Promise.all([0, 1].map((part) => ledgerOf(upTo(12).filter((index) => index % 2 === part))));
  expect(joinLedgers(parts)).toEqual(await ledgerOf(upTo(12)));
});

describe('when the time is up', () => {
  const never = () => new Promise(() => {});

  /** Grammars diverge until `stuckAt`, whose test never ends. Nor does shrinking, which may first find a `smaller` case. */
  async function cutOff({ kind, count, stuckAt = -1, smaller = undefined }) {
    const ledger = emptyLedger(1);
    const test = async (index) =>
      index === stuckAt
        ? never()
        : { index, tally: { ...emptyTally(1), grammars: 1 }, divergences: [[divergenceAt(kind, index)]], gaps: [] };
    const shrink = (_, divergence, __, watch) => (smaller && watch.trying({ ...divergence, ...smaller }, 2), never());
    const scheduler = new Scheduler(ledger, { shrinkAll: false, indexAt: (at) => upTo(count)[at], changed() {} });
    for (let workers = count; workers > 0; workers--) scheduler.drive({ stepsPerBatch: async () => 0, test, shrink });
    for (let turns = 5; turns > 0; turns--) await turn();
    scheduler.cutOff((index) => unfinishedStep(index, 1));
    return { ledger, ...variantsOf(ledger, 0, true) };
  }

  test('results that waited for an unfinished grammar are kept, and that one is counted', async () => {
    const { ledger, variants } = await cutOff({ kind: 'false-reject', count: 3, stuckAt: 0 });
    expect(variants).toMatchObject([{ count: 2 }]);
    expect(ledger.tally.engines[0].skipped).toEqual({ 'grammars that --time left unfinished': 1 });
  });

  test('a case keeps the size that it has reached', async () => {
    const smaller = { grammar: bnf('S -> ') };
    const { variants } = await cutOff({ kind: 'false-reject', count: 1, smaller });
    expect(variants).toMatchObject([{ sample: { result: { status: 'partial', divergence: smaller } } }]);
  });

  test('a lone timeout that was never checked is only counted, but not one that repeated, nor three', async () => {
    expect(await cutOff({ kind: 'timeout', count: 1 })).toMatchObject({ variants: [], unexamined: 1, excused: 0 });
    expect((await cutOff({ kind: 'timeout', count: 1, smaller: {} })).variants).toHaveLength(1);
    expect((await cutOff({ kind: 'timeout', count: 3 })).variants).toHaveLength(1);
  });
});
