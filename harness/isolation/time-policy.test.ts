import { bnf } from '../../testing/grammars';
import { TimePolicy } from './time-policy';

const [GRAMMAR, LONG] = [bnf('S -> a S |'), [Array(128).fill('a')]];

test('latency is no reason to leave out longer inputs, but growth on top of it is', () => {
  const policy = new TimePolicy(5000, {});
  policy.answered('parse', 1, 1000);
  expect([1050, 1600].map((ms) => policy.isTooSlowForLonger(GRAMMAR, LONG, ms))).toEqual([false, true]);
});

test('limits are shortened only after a hang that is believed, and never to confirm one', () => {
  const policy = new TimePolicy(5000, {});
  const limits = () => ['testing', 'shrinking', 'confirming'].map((purpose) => policy.limit('build', 1, purpose));
  policy.expired('build');
  for (const symptom of ['one', 'one', 'another']) policy.hung('build', symptom, 'small');
  expect(limits()).toEqual([5000, 150, 5000]);
  policy.hung('build', 'one', 'small');
  expect([limits(), policy.believes('another'), policy.limit('parse', 1, 'testing')]).toEqual([
    [150, 150, 5000],
    false,
    5000,
  ]);
});

test.each([
  [{ interrupts: true, explains: true }, [1000, 200, 5000, 5000]],
  [{ interrupts: true }, [5000, 5000, 5000, 5000]],
  [{ explains: true }, [5000, 5000, 5000, 5000]],
])('a first try is a glance only where a hang is cheap to stop and may be known: %j', (engine, limits) => {
  const policy = new TimePolicy(5000, engine);
  const purposes = ['illustrating', 'testing', 'shrinking', 'confirming'];
  expect(purposes.map((purpose) => policy.limit('build', 1, purpose))).toEqual(limits);
});

test('a glance allows for the slowest answer so far, in that phase and for that size', () => {
  const policy = new TimePolicy(5000, { interrupts: true, explains: true });
  policy.answered('build', 2, 640);
  expect([policy.limit('build', 1, 'testing'), policy.limit('parse', 1, 'testing')]).toEqual([3 * 320 + 200, 200]);
});
