import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { finished, gramdiff, moduleWith, reportIn, ROOT, scratch, startGramdiff } from '../../testing/cli';
import { describeWith } from '../../testing/tools';
import { mergeShards } from '../store/merge';

const GRAMMARS = 40;
const pause = path.join(scratch(), 'pause');

/** Two faults, and a brake that holds a run back until it has been killed. */
const engine = moduleWith(`
  if (require('fs').existsSync(${JSON.stringify(pause)})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  if (input.length === 3 && result.accepted) return { accepted: false };
  if (input.length === 2 && result.accepted) throw new Error('two tokens')`);
const FLAGS = ['diff', '--seed', '3', '--grammars', String(GRAMMARS), '--profile', 'capacity=0', '--engine', engine];

/** All that a folder says, but for the time and its own name. */
function resultsIn(folder) {
  const read = (...name) => JSON.parse(readFileSync(path.join(folder, ...name), 'utf8').replaceAll(folder, 'OUT'));
  const files = readdirSync(path.join(folder, 'findings')).map((name) => [name, read('findings', name)]);
  const bugReports = read('report.json').findings.map(({ bugReport }) =>
    readFileSync(path.join(folder, bugReport), 'utf8'),
  );
  return { report: { ...read('report.json'), seconds: 0 }, files, bugReports, names: readdirSync(folder) };
}

let whole;
beforeAll(async () => {
  const out = scratch();
  expect((await gramdiff([...FLAGS, '--workers', '1', '--out', out])).status).toBe(1);
  whole = resultsIn(out);
  expect(whole.report.findings.filter(({ count }) => count > 3).length).toBeGreaterThan(1);
});

describeWith(['parallel'], 'shards under GNU parallel', () => {
  const base = scratch();
  const shards = ['1', '2', '3'].map((name) => path.join(base, name));
  beforeAll(() => {
    const command = [process.execPath, '-r', './register.cjs', 'harness/cli/main.ts', ...FLAGS, '--workers', '1'];
    const args = ['--quote', ...command, '--shard', '{}/3', '--out', `${base}/{}`];
    const env = { ...process.env, GITHUB_STEP_SUMMARY: '' };
    // Its status is the number of jobs that failed, and each shard has findings.
    const run = () => execFileSync('parallel', [...args, ':::', '1', '2', '3'], { cwd: ROOT, env, stdio: 'ignore' });
    expect(run).toThrow(expect.objectContaining({ status: 3 }));
  });

  test('merged in any order, they give the findings and counts of the whole run', async () => {
    const [out, summary] = [scratch(), path.join(scratch(), 'summary')];
    const { status } = await gramdiff(['merge', ...shards.toReversed(), '--out', out], {
      GITHUB_STEP_SUMMARY: summary,
    });
    expect(shards.map((folder) => reportIn(folder).grammars)).toEqual([14, 13, 13]);
    expect([status, resultsIn(out)]).toEqual([1, whole]);
    expect(readFileSync(summary, 'utf8')).toBe(readFileSync(path.join(out, 'summary.md'), 'utf8'));
  });

  test('merge names a missing, repeated, absent or damaged shard', () => {
    const copy = scratch();
    cpSync(shards[1], copy, { recursive: true });
    expect(() => mergeShards([shards[1]])).toThrow('missing shards 1/3, 3/3');
    expect(() => mergeShards([...shards, copy])).toThrow(`shard 2/3 is repeated: ${shards[1]} and ${copy}`);
    expect(() => mergeShards([...shards, `${base}/4`])).toThrow(`${base}/4 does not exist`);
    writeFileSync(path.join(copy, 'checkpoint.json'), '{"format":1,');
    expect(() => mergeShards([shards[0], copy, shards[2]])).toThrow(copy);
  });

  test('merge names a shard of another run, and writes nothing', async () => {
    const [foreign, out] = [scratch(), path.join(scratch(), 'out')];
    await gramdiff([...FLAGS, '--seed', '4', '--grammars', '3', '--shard', '3/3', '--out', foreign]);
    const { status, stderr } = await gramdiff(['merge', shards[0], shards[1], foreign, '--out', out]);
    expect([status, existsSync(out)]).toEqual([2, false]);
    expect(stderr).toContain(`${foreign} is not of the same run as ${shards[0]}: it differs in --seed (4, not 3)`);
  });
});

test('a run that is killed twice resumes to the result of the whole run', async () => {
  const out = scratch();
  const checkpoint = path.join(out, 'checkpoint.json');
  const done = () =>
    existsSync(checkpoint) ? JSON.parse(readFileSync(checkpoint, 'utf8')).snapshot.ledger.tally.grammars : 0;
  const resume = [...FLAGS, '--out', out, '--resume'];
  writeFileSync(pause, '');
  for (const workers of ['2', '1']) {
    const target = done() + 4;
    const child = startGramdiff([...resume, '--workers', workers]);
    const ended = finished(child);
    while (child.exitCode === null && done() < target) await sleep(20);
    child.kill('SIGKILL');
    expect((await ended).status).toBeNull();
  }
  rmSync(pause);
  expect(done()).toBeLessThan(GRAMMARS);
  expect(() => mergeShards([out])).toThrow('did not finish; continue it with --resume');
  expect(await gramdiff([...resume, '--size', '20'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--size'),
  });
  const { status, stderr } = await gramdiff([...resume, '--workers', '1']);
  expect(stderr).not.toContain('nothing to resume');
  expect([status, resultsIn(out)]).toEqual([1, whole]);
});
