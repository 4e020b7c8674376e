import { lalrEngine } from '../../engines/lalr';
import { faulty } from '../../testing/faulty';
import { bnf } from '../../testing/grammars';
import { assertAgrees, runCampaign } from './campaign';

const SMALL = { grammars: 3, profile: 'capacity=0' };
const rejectsLong = (changes) =>
  faulty(() => (result, input) => (input.length > 2 ? { accepted: false } : result), changes);

test('a sound engine passes, with progress on the way', async () => {
  const done = [];
  const report = await assertAgrees(lalrEngine, {
    ...SMALL,
    onEvent: (event) => event.type === 'progress' && done.push(event.done),
  });
  expect([report.seed, report.engines[0].valid > 0, done]).toEqual([1, true, [1, 2, 3]]);
});

test('a faulty engine fails with the shrunk case', async () => {
  await expect(assertAgrees(rejectsLong(), SMALL)).rejects.toThrow(/^FAILED[^]*false-reject[^]*input +a a a\n/);
});

test('a known cause fails only a strict assertion', async () => {
  const engine = rejectsLong({ knownCauses: [{ id: 'long', explanation: 'Too long.', matches: () => true }] });
  const options = { given: [bnf('S -> a a a')], profile: 'capacity=0' };
  expect((await assertAgrees(engine, options)).findings).toHaveLength(1);
  await expect(assertAgrees(engine, { ...options, strict: true })).rejects.toThrow('Too long.');
});

test('an engine that builds nothing does not pass, nor does an aborted run', async () => {
  const idle = { ...lalrEngine, class: 'undeclared', build: () => ({ ok: false, reason: 'no' }) };
  await expect(assertAgrees(idle, SMALL)).rejects.toThrow('built none of 3 grammars');
  const controller = new AbortController();
  const onEvent = ({ type }) => type === 'progress' && controller.abort();
  await expect(assertAgrees(lalrEngine, { ...SMALL, signal: controller.signal, onEvent })).rejects.toThrow(
    /^INTERRUPTED/,
  );
});

test.each([
  [{ grammars: 0 }, 'grammars: Too small'],
  [{ seed: '1' }, 'seed: Invalid input'],
  [{ engine: 'lalr' }, 'Unrecognized key: "engine"'],
  [{ engines: [{ default: {} }] }, 'engines.0: expected a string, or an object with build(grammar)'],
  [{ given: [] }, 'given: Too small'],
  [{ givenInputs: [[['a']]] }, 'more lists than given has grammars'],
  [{ shard: { index: 3, count: 2 } }, 'shard: the index is past the count'],
  [{ profile: 'all' }, 'bad profile "all"'],
  [{ baseline: 'absent.json' }, 'there is no baseline absent.json'],
])('%j is refused', (options, message) => expect(runCampaign(options)).rejects.toThrow(message));
