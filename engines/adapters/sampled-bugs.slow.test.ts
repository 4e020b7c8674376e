import { readFileSync } from 'node:fs';
import path from 'node:path';
import { runScript } from '../../testing/adapters';
import { diff } from '../../testing/cli';

/** Runs the scripts that a campaign saved, as their reader would find them. */
function scriptStatuses({ report, out }) {
  return report.findings.map(({ files: [, script] }) => {
    const text = readFileSync(path.join(out, script), 'utf8');
    return runScript({ name: path.basename(script), text }).status;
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
