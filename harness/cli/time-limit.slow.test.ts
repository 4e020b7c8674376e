import { readFileSync } from 'node:fs';
import path from 'node:path';
import { diff, gramdiff, moduleBuilding } from '../../testing/cli';

const STUCK = 'return new Promise(() => setInterval(() => {}, 1000));';

test.concurrent(
  '--time ends a run whose shrinking is stuck, and replay --shrink goes on from its finding',
  async () => {
    const refusal = "{ ok: false, reason: 'no' }";
    const fault = `return grammar.rules.length > 1 ? ${refusal} : lalr.build(grammar);`;
    // The first smaller grammar is the last that it answers.
    const stuck = moduleBuilding(`if (state.size < grammar.rules.length) return lalr.build(grammar);
    if (state.shrunk) { ${STUCK} }
    state.shrunk = grammar.rules.length < state.size && grammar.rules.length > 1;
    state.size = grammar.rules.length; ${fault}`);
    const run = await diff('--engine', stuck, '--only', '2', '--time', '1s', '--timeout', '600000');
    expect(run.stderr).toContain('changed: a possible false-refusal on grammar 2');
    expect(run.stderr).toMatch(/shrinking changed's false-refusal: \d+ symbols at try \d+/);
    expect(run.stdout).toMatch(/not fully shrunk.* add --shrink[^]*FAILED: .*--time 1s ended the run/);
    const [{ id, shrunk, grammar }] = run.report.findings;
    expect([run.status, shrunk, grammar.rules.length > 2]).toEqual([1, 'partly', true]);

    const again = await gramdiff(['replay', run.out, '--shrink', '--engine', moduleBuilding(fault)]);
    const saved = JSON.parse(readFileSync(path.join(run.out, 'shrunk/findings', `${id}.json`), 'utf8'));
    expect([again.status, saved.shrunk, saved.grammar.rules.length]).toEqual([1, undefined, 2]);
  },
);

test.concurrent('--time ends a run whose engine is stuck, which names the grammar and does not pass', async () => {
  const flags = ['--workers', '1', '--time', '1s', '--timeout', '600000'];
  const { status, stdout, report } = await diff('--engine', moduleBuilding(STUCK), ...flags);
  expect([status, report.cutShort]).toEqual([2, { seconds: 1, unfinished: [0] }]);
  expect(stdout).toContain('--time 1s ended the run, and left grammar 0 unfinished (try --seed 1 --only 0)');
});
