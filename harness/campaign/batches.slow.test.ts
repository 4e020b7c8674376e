import { UserError } from '../../grammar/errors';
import { faulty } from '../../testing/faulty';
import { parseProfile } from '../common/settings';
import { runCampaign } from './campaign';

const PLANTED = faulty(() => (result, input) => (input.length === 3 ? { accepted: false } : result));

async function run(engine, options = {}) {
  const profile = parseProfile('capacity=0');
  const report = await runCampaign({ seed: 3, grammars: 9, timeout: 1000, profile, engines: [engine], ...options });
  const { status, error, findings, engines } = report;
  return { status, error, findings, engines };
}

test('an engine is told of the grammars that it builds next, within its batch, and the results are the same', async () => {
  const [batches, built] = [[], []];
  const engine = {
    ...PLANTED,
    features: ['precedence'],
    build(grammar) {
      built.push(grammar);
      return PLANTED.build(grammar);
    },
  };
  const prepare = (grammars) => void batches.push({ grammars, from: built.length });
  const batched = await run({ ...engine, batch: 7, prepare });
  expect(batches.map(({ grammars }) => grammars.length)).toEqual([4, 6, 6, 2]);
  for (const { grammars, from } of batches) expect(built.slice(from, from + grammars.length)).toEqual(grammars);
  expect(batched.findings).not.toEqual([]);
  expect(batched).toEqual(await run(engine));
});

test.each([
  ['throws', () => Promise.reject(new Error('it does not compile'))],
  ['hangs', () => new Promise(() => {})],
])('a batch that %s blames no grammar', async (_, prepare) => {
  expect(await run({ ...PLANTED, batch: 4, prepare }, { grammars: 2 })).toEqual(await run(PLANTED, { grammars: 2 }));
});

test("a user's error in a batch stops the run", async () => {
  const prepare = () => Promise.reject(new UserError('no compiler'));
  expect(await run({ ...PLANTED, batch: 4, prepare })).toMatchObject({
    status: 'stopped',
    error: expect.stringContaining('no compiler'),
  });
});
