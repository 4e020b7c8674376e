import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { diff, ROOT, scratch, scratchFile } from '../../testing/cli';
import { bnf } from '../../testing/grammars';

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

test('a grammar without terminals is refused, which is no crash', async () => {
  const { status, report } = await diff(
    '--engine',
    'chevrotain',
    '--grammar',
    scratchFile('g.json', JSON.stringify(bnf('S ->'))),
  );
  expect([status, report.engines[0].refused]).toEqual([0, 1]);
});

test('names are data, whatever they look like', async () => {
  const grammar = bnf('constructor -> __proto__ "\\ EOF; __proto__ -> ${x} __proto__ | toString');
  const { status, report } = await diff('--grammar', scratchFile('g.json', JSON.stringify(grammar)));
  expect([status, report.findings, report.engines.map(({ built }) => built)]).toEqual([0, [], [1, 1]]);
});

test.each([
  [
    'another false rejection',
    'grammar/lookahead.js',
    'return choiceToAlt[nextToken.tokenTypeIdx];',
    'return choiceToAlt[nextToken.tokenTypeIdx] && 1;',
    'false-reject',
  ],
  [
    'ignoring trailing input',
    'parser/traits/recognizer_engine.js',
    'this.isAtEndOfInput() === false',
    'false',
    'false-accept',
  ],
])('%s, planted in a copy of Chevrotain, still fails the run', async (_, file, before, after, kind) => {
  const copy = scratch();
  cpSync(path.join(ROOT, 'node_modules/chevrotain'), copy, { recursive: true });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
  const target = path.join(copy, 'lib/src/parse', file);
  const source = readFileSync(target, 'utf8');
  expect(source).toContain(before);
  writeFileSync(target, source.replace(before, after));
  const { status, report } = await diff('--engine', `chevrotain@${copy}`, '--grammars', '30');
  expect(status).toBe(1);
  expect(report.findings[0]).toMatchObject({ kind, known: false });
});
