import { diff, scratchFile } from '../../../testing/cli';
import { bnf } from '../../../testing/grammars';

test('a known finding fails the run only under --strict', async () => {
  const flags = [
    '--engine',
    'chevrotain',
    '--grammar',
    scratchFile('g.json', JSON.stringify(bnf('S -> A a c; A -> a b |'))),
  ];
  const [usual, strict] = await Promise.all([diff(...flags), diff(...flags, '--strict')]);
  expect([usual.status, strict.status]).toEqual([0, 1]);
  expect(usual.stdout).toContain('false-reject (known');
});

test.each([
  ['no terminals', 'S ->'],
  ['a nullable alternative first', 'S -> A | b; A -> B; B ->'],
])('an LL(1) grammar with %s is built', async (_, rules) => {
  const { status, report } = await diff(
    '--engine',
    'chevrotain',
    '--grammar',
    scratchFile('g.json', JSON.stringify(bnf(rules))),
  );
  expect([status, report.engines[0].built, report.findings]).toEqual([0, 1, []]);
});

test('names are data, whatever they look like', async () => {
  const grammar = bnf('constructor -> toString "\\ EOF; toString -> ${x} toString | __proto__');
  const { status, report } = await diff('--grammar', scratchFile('g.json', JSON.stringify(grammar)));
  expect([status, report.findings, report.engines.map(({ built }) => built)]).toEqual([0, [], [1, 1]]);
});
