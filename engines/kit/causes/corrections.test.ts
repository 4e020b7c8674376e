import { bnf } from '../../../testing/grammars';
import { EngineHang } from '../../engine';
import { Copies } from './copies';
import { causesByCorrection } from './corrections';
import { kindSeen } from './seen';

afterEach(() => jest.useRealTimers());

test('a slow build does not lengthen the wait for a parse that hangs, which may be filling the memory', async () => {
  jest.useFakeTimers();
  const waits = [];
  const open = (edits) => ({
    build() {
      jest.advanceTimersByTime(2000);
      const parse = (_, ms) => {
        jest.advanceTimersByTime(10);
        if (edits.length > 0) return { accepted: false };
        waits.push(ms);
        throw new EngineHang();
      };
      return { ok: true, parse };
    },
  });
  const correction = { id: 'loop', explanation: '', kinds: ['timeout'], fits: () => true, edits: [{}] };
  const [cause] = causesByCorrection([correction], new Copies({ open }, { grammarFile: 'g', write: () => '' }));
  expect(await cause.matches({ kind: 'timeout', grammar: bnf('S -> a'), input: [], expectedTrees: [] })).toBe(true);
  expect(waits).toEqual([expect.closeTo(80, -1)]);
});

test.each([
  ['goes to its own correction', true, ['hang']],
  ['stays new if nothing mends the crash', false, []],
])('a hang in front of a crash %s', async (_, mendsCrash, expected) => {
  const open = (edits) => ({
    build() {
      if (!edits.includes('hang')) throw new EngineHang();
      if (!edits.includes('crash') || !mendsCrash) throw new Error('crash');
      return { ok: true, parse: () => ({ accepted: false }) };
    },
  });
  const corrections = Object.entries({ hang: 'timeout', crash: 'crash' }).map(([id, kind]) => ({
    id,
    kinds: [kind],
    fits: () => true,
    edits: [id],
  }));
  const failing = { kind: 'timeout', grammar: bnf('S -> a'), input: null, expectedTrees: [] };
  const matched = [];
  for (const cause of causesByCorrection(corrections, new Copies({ open }, { grammarFile: 'g', write: () => '' })))
    if (await cause.matches(failing)) matched.push(cause.id);
  expect(matched).toEqual(expected);
});

test.each([
  [[], 'is a cure, as both of its rules are empty', undefined],
  [['a'], 'is another fault', 'false-refusal'],
])('a corrected copy that refuses an option of %j %s', (body, _, kind) => {
  const optional = { op: '?', of: [body] };
  const grammar = { ...bnf('S -> a b'), rules: [{ lhs: 'S', rhs: ['a', optional, 'b'] }] };
  const failing = { kind: 'false-reject', grammar, input: ['a', 'b'], classes: ['lr1'] };
  expect(kindSeen({ type: 'refused', message: '' }, failing)).toBe(kind);
});
