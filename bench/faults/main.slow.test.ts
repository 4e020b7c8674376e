import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { entryPoint } from '../../harness/common/installation';
import { attempt } from './attempt';
import { baselineFinds } from './baseline';
import { FAULTS } from './catalogue';
import { plant } from './plant';
import { attemptTogether } from './shared';

function bench(args: string) {
  const { file, execArgv } = entryPoint(join(__dirname, 'main'));
  return spawnSync(process.execPath, [...execArgv, file, '--workers', '1', ...args.split(' ')], { encoding: 'utf8' });
}

const reversed = FAULTS.find(({ name }) => name === 'children-reversed')!;

test('a blatant fault is found and shrunk, and its campaign stops there', async () => {
  const { caught } = await attempt(reversed, 1, { grammars: 1_000_000, complete: false });
  expect(caught).toMatchObject({ kind: 'wrong-tree', flaky: false });
  expect(caught!.symbols).toBeLessThanOrEqual(5);
});

test('a shared campaign finds a fault where its own does, and none in an edit that changes nothing', async () => {
  const plan = { grammars: 3, complete: false };
  const [found, unchanged] = await attemptTogether([reversed, { ...reversed, edits: [] }], 1, plan);
  const { caught } = await attempt(reversed, 1, plan);
  expect(found.caught).toMatchObject({ grammars: caught!.grammars, kind: 'wrong-tree' });
  expect(unchanged.caught).toBeUndefined();
});

test('the baseline finds a blatant fault, and nothing in a correct engine', async () => {
  expect(await baselineFinds(plant(reversed.host, reversed.edits), 1, 20)).toBe(true);
  expect(await baselineFinds(plant(reversed.host), 1, 0.5)).toBe(false);
});

test('the unfaulted engines give no finding', () => {
  const { status, stdout } = bench('--unfaulted --grammars 60 --host plain --host lalr');
  expect(stdout.match(/^\| [\w-]+ \| [1-9].* \| 0 \|$/gm)).toHaveLength(7);
  expect(status).toBe(0);
});

test('a miss stays in the table and exits 1', () => {
  const { status, stdout } = bench('--fault state-in-9-bits --seeds 1 --grammars 1');
  expect(stdout).toContain('| state-in-9-bits | capacity | lr1 | **0/1** |');
  expect(status).toBe(1);
});

test.each([
  ['--fault nothing', 'no fault, area or engine is named "nothing"'],
  ['--unfaulted --host nothing', 'no host is named "nothing"'],
  ['--fault predicates --host plain', 'no such fault is planted in slr1'],
])('%s is bad usage', (args, message) => {
  expect(bench(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
