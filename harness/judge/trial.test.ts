import { expand } from '../../grammar/expansion';
import { Reference } from '../../reference/reference';
import { faulty } from '../../testing/faulty';
import { rich } from '../../testing/grammars';
import { EngineClient } from '../isolation/engine-client';
import { runTrial } from './trial';

/** The engine rejects every input, and its known cause takes those of under three tokens. */
async function trialsLike(pick) {
  const asked = [];
  const knownCauses = [{ id: 'short', explanation: '', matches: ({ input }) => (asked.push(input), input.length < 3) }];
  const client = new EngineClient(
    faulty(() => () => ({ accepted: false }), { knownCauses }),
    5000,
  );
  await client.start();
  const reference = new Reference(expand(rich('S -> a S | a')));
  const inputs = () => reference.labelAll(Array.from({ length: 40 }, (_, at) => ({ tokens: Array(40 - at).fill(0) })));
  const whole = await runTrial(client, reference, inputs, { purpose: 'confirming', judged: 'all' });
  asked.length = 0;
  const like = whole.divergences.find(pick);
  const { divergences } = await runTrial(client, reference, inputs, { purpose: 'confirming', judged: 'all', like });
  return { shortest: divergences.find(pick).input.length, asked: asked.length };
}

test('a trial that seeks one symptom puts only the shortest inputs to the known causes', async () => {
  expect(await trialsLike(({ cause }) => cause)).toEqual({ shortest: 1, asked: 1 });
});

test('a new fault is still found behind shorter inputs that a known cause takes', async () => {
  expect(await trialsLike(({ cause }) => !cause)).toEqual({ shortest: 3, asked: 5 });
});
