import { lalrEngine } from '../../engines/lalr';
import { expand } from '../../grammar/expansion';
import { Reference } from '../../reference/reference';
import { bnf } from '../../testing/grammars';
import { EngineClient } from '../isolation/engine-client';
import { runFairTrial } from './trial';

test.each([
  ['stands if a known cause explains it', { isKnown: true, hangs: Infinity }, ['loop'], 1],
  ['is otherwise tried again, and is no finding if it then ends', { isKnown: false, hangs: 1 }, [], 2],
  ['is new if it outlasts the full limit too', { isKnown: false, hangs: Infinity }, ['timeout'], 2],
])('a build that outlasts a glance %s', async (_, { isKnown, hangs }, found, builds) => {
  let calls = 0;
  const engine = {
    ...lalrEngine,
    interruptible: true,
    knownCauses: [{ id: 'loop', explanation: '', matches: () => isKnown }],
    build(grammar) {
      if (calls++ < hangs) for (;;);
      return lalrEngine.build(grammar);
    },
  };
  const client = new EngineClient(engine, hangs === 1 || isKnown ? 60_000 : 300);
  await client.start();
  const { divergences } = await runFairTrial(client, new Reference(expand(bnf('S -> a'))), () => []);
  expect([divergences.map(({ cause, kind }) => cause?.id ?? kind), calls]).toEqual([found, builds]);
});
