import { positionProblem } from '../grammar/positions';
import { bnf } from '../testing/grammars';
import { sampleEngine, sampleFinding, sampleReport } from '../testing/reports';
import { inputText } from './case-text';
import { findingLines } from './finding-text';
import { renderHtml } from './html/page';
import { cellsOf, featureCountsOf } from './overview';

const finding = (changes) => sampleFinding({ grammar: bnf('S -> a'), replay: undefined, ...changes });
const shown = (changes) => findingLines(finding(changes)).slice(1);

const errorAt = (right: number, said: number, offsets?: string) => ({
  expected: { outcome: 'rejected', errorAt: right, positions: { errors: [{ at: [right, right] }], offsets } },
  actual: { outcome: 'rejected', errorAt: said },
});

test('both positions are marked under a text with wide, astral and invisible characters', () => {
  expect(shown({ text: '中😀\u200b\tx', input: [], ...errorAt(11, 4, 'bytes') })).toEqual([
    '  input     "中😀\\u200b\\tx"',
    '                         ^ expected error',
    '               ^^ actual error',
    '  tokens    none',
    '  expected  rejects',
    '            error at 11, in bytes',
    '  actual    rejects',
    '            error at 4 (inside a character), in bytes',
  ]);
});

test.each([
  [undefined, 3],
  ['code-points', 2],
  ['bytes', 6],
])('the mark is found by offsets in %s', (unit, offset) => {
  expect(shown({ text: 'é😀x', ...errorAt(offset, 0, unit) })[1]).toBe('                ^ expected error');
});

test('positions among tokens are marked, also at the end and outside the input', () => {
  expect(shown({ input: ['if', '+'], ...errorAt(1, 7) })).toEqual([
    '  input     if "+"',
    '               ^^^ expected error',
    '                   ^ actual error',
    '  expected  rejects',
    '            error at 1, counting tokens from 0',
    '  actual    rejects',
    '            error at 7 (beyond the end), counting tokens from 0',
  ]);
  expect(shown({ input: [], ...errorAt(0, -1) }).join('\n')).toMatch(/ε\n {12}\^ expected[^]*-1 \(before the start\)/);
});

test('a long text keeps what lies between its gaps, and what is marked', () => {
  expect(inputText(`a${' '.repeat(1000)}b${'\n'.repeat(500)}c`)).toBe(
    '"a   " …994 more… "   b\\n\\n\\n" …494 more… "\\n\\n\\nc"',
  );
  const text = `${'ab'.repeat(5000)}?${'ab'.repeat(5000)}!${'ab'.repeat(5000)}`;
  const [line, right, said] = shown({ text, ...errorAt(10_000, 20_001) });
  expect([line[right.indexOf('^')], line[said.indexOf('^')], line.length <= 104]).toEqual(['?', '!', true]);
});

test('the terminals that an engine leaves out and adds are named', () => {
  const { expected, actual } = errorAt(0, 0);
  const lines = shown({
    expected: { ...expected, expected: ['a', null] },
    actual: { ...actual, expected: ['a', '+'] },
  });
  expect(lines.map((line) => line.slice(12))).toEqual(
    expect.arrayContaining(['^ error', 'expecting: a, the end', 'it leaves out: the end', 'it adds: "+"']),
  );
});

const trees = [['S', ['A', 'a'], ['A', 'a', 'a']]];
const spans = (last) => [[0, 4], [0, 1], last];
const wrongSpan = {
  text: 'a aa',
  input: ['a', 'a', 'a'],
  expected: { outcome: 'accepted', trees, spans: spans([2, 4]), positions: {} },
  actual: { outcome: 'accepted', trees, spans: spans([0, 2]) },
};

test('the first node with a wrong span is pointed out, with both spans', () => {
  expect(shown(wrongSpan)).toEqual([
    '  input     "a aa"',
    '               ^^ expected span of A',
    '             ^^ actual span of A',
    '  tokens    a a a',
    '  tree      (S (A a) (A a a))',
    '                     ^ first node with a wrong span',
    '  expected  accepts',
    '            A spans 2 to 4 (the end)',
    '  actual    accepts',
    '            A spans 0 to 2',
  ]);
  const page = renderHtml(sampleReport({ findings: [finding({ ...wrongSpan, textHistory: ['x\ty'] })] }));
  expect(page).toMatch(/x\\ty[^]*a <mark class="good">aa<\/mark>[^]*<mark class="bad">a <\/mark>aa/);
  expect(page.match(/class="node marked"/g)).toHaveLength(2);
});

test('a wrong line and column are shown at their offset', () => {
  const { expected, actual } = errorAt(3, 3);
  const lines = shown({
    text: 'a\r\nb',
    expected: { ...expected, places: [[3, 2, 1]] },
    actual: { ...actual, places: [[3, 3, 1]] },
  });
  expect(lines.join('\n')).toMatch(/\n {18}\^ offset 3\n[^]*line 2, column 1[^]*line 3, column 1/);
});

test('the right line and column are said once, in the terminal and in the page', () => {
  const [right, said] = [{ places: [[2, 2, 1]] }, { places: [[2, 1, 3]] }] as const;
  const changes = {
    ...wrongSpan,
    expected: { ...wrongSpan.expected, ...right, message: positionProblem(right, said) },
    actual: { ...wrongSpan.expected, ...said },
  };
  const [card] = renderHtml(sampleReport({ findings: [finding(changes)] })).split('Bug report to paste');
  for (const text of [shown(changes).join('\n'), card])
    expect(text.match(/line \d, column \d/g)).toEqual(['line 2, column 1', 'line 1, column 3']);
});

test('positions count as tested only for an engine that was judged on them', () => {
  const counts = { grammars: 2, built: 1, inputs: 5 };
  const engines = [sampleEngine(), sampleEngine({ byFeature: { spans: counts, plain: counts } })];
  const report = sampleReport({ engines });
  const untested = (engine) => cellsOf(report, engine).flatMap(({ kind, tested }) => (tested ? [] : kind));
  expect(engines.map(untested)).toEqual([['wrong-error', 'wrong-span'], ['wrong-error']]);
  expect(featureCountsOf(report)).toEqual([
    'mine, plain: 2 grammars, 1 built, 5 inputs',
    'mine, spans: 2 grammars, 1 built, 5 valid inputs',
  ]);
});
