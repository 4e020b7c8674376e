/** Copies of tools that the adapters and their corrections were not written against. */
import { type Change, changedCopy } from '../../testing/adapters';
import { diff, gramdiff, scratch } from '../../testing/cli';

test.each<[string, string, Change]>([
  ['peggy', '5.1.0.*generate is not a function', ['peggy/lib/peg.js', '  generate(grammar', '  buildParser(grammar']],
  [
    'nearley',
    '2.20.1.*fromCompiled is not a function',
    ['nearley/lib/nearley.js', 'Grammar.fromCompiled =', 'Grammar.from ='],
  ],
])('a %s with another interface stops the run, and is not blamed for a crash', async (name, cause, change) => {
  const run = await gramdiff(['diff', '--engine', `${name}@${changedCopy(name, change)}`, '--out', scratch()]);
  expect([run.status, run.stderr]).toEqual([2, expect.stringMatching(`${name} ${cause}`)]);
});

test('a package that exports only to `import` is loaded', async () => {
  const copy = changedCopy('chevrotain', ['chevrotain/package.json', '"require": "./lib/src/api.js",', '']);
  const { status, report } = await diff('--engine', `chevrotain@${copy}`, '--grammars', '5', '--workers', '1');
  expect([status, report.engines[0].version]).toEqual([0, '11.2.0']);
});
