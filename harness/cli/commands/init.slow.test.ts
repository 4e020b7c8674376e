import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { needsOf } from '../../../testing/adapters';
import { diff, gramdiff, scratch } from '../../../testing/cli';
import { describeWith } from '../../../testing/tools';

/** A template in a folder far from any node_modules, and the engine in the command that was printed for it. */
async function init(template) {
  const folder = path.join(scratch(), "Jo's engine");
  const { status, stdout } = await gramdiff(['init', folder, '--template', template]);
  expect(status).toBe(0);
  const [, word] = / --engine (.*) --grammars/.exec(stdout);
  return { folder, engine: spawnSync('sh', ['-c', `printf %s ${word}`], { encoding: 'utf8' }).stdout };
}

function edit(file, ...changes) {
  let text = readFileSync(file, 'utf8');
  for (const [before, after] of changes) {
    expect(text).toContain(before);
    text = text.replace(before, after);
  }
  writeFileSync(file, text);
}

async function expectToPass(engine, grammars) {
  const { status, report } = await diff('--engine', engine, '--grammars', String(grammars), '--workers', '1');
  const [summary] = report.engines;
  expect([status, report.findings, summary.valid > 100, summary.invalid > 100]).toEqual([0, [], true, true]);
  return summary;
}

test('the module template passes a campaign', async () => {
  expect(await expectToPass((await init('module')).engine, 20)).toMatchObject({ version: '2.20.1' });
});

test('the example that wraps Peggy passes a campaign', async () => {
  expect((await expectToPass('./examples/peggy.mjs', 10)).refused).toBeGreaterThan(0);
});

test('init writes nothing where one of its files is there', async () => {
  const folder = scratch();
  writeFileSync(path.join(folder, 'glue.cjs'), 'mine');
  expect(await gramdiff(['init', folder])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has glue.cjs'),
  });
  expect([readdirSync(folder), readFileSync(path.join(folder, 'glue.cjs'), 'utf8')]).toEqual([['glue.cjs'], 'mine']);
});

describeWith(['python3'], 'the python template', () => {
  test('passes a campaign; with a fault, merged shards give a report whose script shows it until it is mended', async () => {
    const { folder, engine } = await init('python');
    expect((await expectToPass(engine, 20)).refused).toBeGreaterThan(0);
    const fault = ['Node(lhs, values[at:])', 'Node(lhs, values[at:][::-1])'];
    edit(path.join(folder, 'toy_generator.py'), fault);
    const [shard, merged] = [await diff('--engine', engine, '--grammars', '3', '--shard', '1/1'), scratch()];
    const { stdout } = await gramdiff(['merge', shard.out, '--out', merged]);
    const report = readFileSync(path.join(merged, /bug-reports\/\S+\.md/.exec(stdout)[0]), 'utf8');
    expect(report).toMatch(/start: n0\n[^]*## Input[^]*\nT\d[^]*## Expected[^]*\(n0 /);
    writeFileSync(path.join(folder, 'reproduce.py'), /```python\n([^]*)```/.exec(report)[1]);
    const run = () => spawnSync('python3', ['-B', 'reproduce.py'], { cwd: folder, encoding: 'utf8' });
    expect(run()).toMatchObject({ status: 1, stdout: expect.stringContaining('actual:   accepts') });
    edit(path.join(folder, 'toy_generator.py'), fault.toReversed());
    expect(run().status).toBe(0);
  });
});

describeWith(['bison', 'cc'], 'the yacc template', () => {
  test('passes a campaign', async () => {
    expect((await expectToPass((await init('yacc')).engine, 8)).refused).toBeGreaterThan(0);
  });
});

describeWith([...needsOf('byacc'), 'cc'], 'the yacc template, with the lines that the manual changes', () => {
  test('passes a probe and a campaign on byacc', async () => {
    const { engine } = await init('yacc');
    const manual = readFileSync(path.join(__dirname, '../../../docs/engines.md'), 'utf8');
    const lines = /```diff\n([^]*?)```/.exec(manual)[1].split('\n');
    const [before, after] = ['-', '+'].map((sign) =>
      lines.filter((line) => line[0] === sign).map((line) => line.slice(1)),
    );
    edit(engine, ...before.map((line, at) => [line, after[at]]));
    expect((await gramdiff(['probe', engine])).stdout).toMatch(/^my-byacc, version 2\.0\n[^]*PASSED/);
    expect((await expectToPass(engine, 8)).refused).toBeGreaterThan(0);
  });
});
