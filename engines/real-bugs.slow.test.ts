import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readFinding, replay } from '../harness/replay';
import { needsOf, runScript } from '../testing/adapters';
import { diff, ROOT, scratch } from '../testing/cli';
import { describeWith } from '../testing/tools';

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
      expect(now).toMatchObject({ kind: finding.kind, cause: { id: finding.cause.id }, expected: finding.expected });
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
])('sampled grammars alone show the faults of %s, small and few', async (engine, kinds) => {
  const run = await diff('--engine', engine, '--grammars', '150', '--timeout', '1000', '--workers', '1');
  const { findings } = run.report;
  expect(run.status).toBe(0);
  expect(findings.map(({ kind }) => kind)).toEqual(expect.arrayContaining(kinds));
  for (const { grammar, cause } of findings) {
    expect(grammar.rules.length).toBeLessThanOrEqual(6);
    expect(findings.filter((other) => other.cause.id === cause.id).length).toBeLessThanOrEqual(3);
  }
  expect(scriptStatuses(run)).toEqual(findings.map(() => 1));
});

test.each([
  ['jison-lalr', 'jison', 'lib/jison.js', 'vstack.push(yyval.$);', 'vstack.push(len === 2 ? null : yyval.$);'],
  [
    'syntax-lalr',
    'syntax-cli',
    'dist/templates/lr.template.js',
    'semanticValueArgs.unshift(',
    'semanticValueArgs.push(',
  ],
  ['lezer', '@lezer/generator', 'dist/index.cjs', 'new GenError(conflicts.conflicts', 'new Error(conflicts.conflicts'],
])('a new fault in a copy of %s does not pass for a known one', async (engine, name, file, before, after) => {
  const copy = scratch();
  cpSync(path.join(ROOT, 'node_modules', name), copy, {
    recursive: true,
    filter: (each) => !each.endsWith(`${name}/node_modules`),
  });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
  const source = readFileSync(path.join(copy, file), 'utf8');
  expect(source).toContain(before);
  writeFileSync(
    path.join(copy, file),
    source.replaceAll(before, () => after),
  );
  const { status, report } = await diff('--engine', `${engine}@${copy}`, '--grammars', '12', '--timeout', '1000');
  expect([status, report.findings[0].known]).toEqual([1, false]);
});
