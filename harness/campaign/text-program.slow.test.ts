import path from 'node:path';
import { diff, gramdiff, ROOT } from '../../testing/cli';

const program = `cmd:"${process.execPath}" "${path.join(ROOT, 'testing/text-program.cjs')}"`;
const flags = ['--features', 'text,error-position,expected,spans', '--workers', '1'];

test('a correct program that takes texts gives no finding', async () => {
  const { status, report } = await diff('--engine', program, '--grammars', '40', ...flags);
  expect([report.error, report.findings, status]).toEqual([undefined, [], 0]);
  expect(report.engines[0].byFeature!.text.inputs).toBeGreaterThan(1000);
});

test('a fault in its offsets shrinks to a plain text, and replays', async () => {
  const { status, report, out, stdout } = await diff('--engine', `${program} faulty`, '--grammars', '8', ...flags);
  expect([status, report.findings.map(({ kind }) => kind).sort()]).toEqual([1, ['wrong-error', 'wrong-span']]);
  for (const { text } of report.findings) expect(text).toMatch(/^[a-z ]{2,3}$/);
  expect(stdout).toMatch(/\^ expected error\n +\^ actual error/);
  expect((await gramdiff(['replay', out, '--engine', `${program} faulty`])).status).toBe(1);
  expect((await gramdiff(['replay', out, '--engine', program])).status).toBe(0);
});
