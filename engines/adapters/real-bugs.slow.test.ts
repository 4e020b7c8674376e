import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { readFinding, replay } from '../../harness/findings/replay';
import { needsOf, runScript } from '../../testing/adapters';
import { diff, ROOT } from '../../testing/cli';
import { describeWith } from '../../testing/tools';

const FOLDER = path.join(ROOT, 'fixtures/findings');

/** Runs the scripts that a campaign saved, as their reader would find them. */
function scriptStatuses({ report, out }) {
  return report.findings.map(({ files: [, script] }) => {
    const text = readFileSync(path.join(out, script), 'utf8');
    return runScript({ name: path.basename(script), text }).status;
  });
}

for (const file of readdirSync(FOLDER)) {
  const finding = readFinding(path.join(FOLDER, file));
  describeWith(needsOf(finding.engine), file, () => {
    test('still diverges under its own cause, and its standalone script shows the fault', async () => {
      const now = await replay(finding, { timeout: 1000 });
      // What grows without end is stopped by the time or by the memory, whichever gives out first.
      const kind = finding.kind === 'timeout' && /allocate memory/.test(now?.actual.message) ? 'crash' : finding.kind;
      expect(now).toMatchObject({ kind, cause: { id: finding.cause.id }, expected: finding.expected });
      expect(runScript(now.reproduction.script).status).toBe(1);
    });
  });
}

test.each([
  ['jison-lalr', ['false-refusal']],
  ['jison-lr', ['timeout']],
  ['lezer', ['false-reject', 'timeout']],
  ['syntax-lalr', ['false-reject']],
  ['chevrotain', ['false-reject']],
])('plain sampled grammars alone show the faults of %s, small and few', async (engine, kinds) => {
  const flags = ['--features', 'none', '--grammars', '150', '--timeout', '1000', '--workers', '1'];
  const run = await diff('--engine', engine, ...flags);
  const { findings } = run.report;
  expect(run.status).toBe(0);
  expect(findings.map(({ kind }) => kind)).toEqual(expect.arrayContaining(kinds));
  for (const { grammar, cause } of findings) {
    expect(grammar.rules.length).toBeLessThanOrEqual(6);
    expect(findings.filter((other) => other.cause.id === cause.id).length).toBeLessThanOrEqual(3);
  }
  expect(scriptStatuses(run)).toEqual(findings.map(() => 1));
});
