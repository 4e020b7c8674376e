import { reproductionOf } from '../engines/kit/reproduction';
import { writeBnf } from '../grammar/formats/bnf-writer';
import { bnf, lexed } from '../testing/grammars';
import { HOSTILE, reportWith, sampleFinding, sampleReport } from '../testing/reports';
import { renderBugReport } from './bug-report';
import { renderings } from './renderings';
import { findingSchema } from './result';

/** The text of each fenced block, and all that lies outside the fences and code spans. */
function partsOf(markdown) {
  const blocks = [];
  const rest = markdown.replace(/^(`{3,})\w*\n([^]*?)\n {0,3}\1`*$/gm, (_, _ticks, text) => (blocks.push(text), ''));
  return { blocks, prose: rest.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '') };
}

/** A finding with what the kit would make of it, for a tool whose tokens are in capitals. */
function throughKit(changes, notation = {}) {
  const finding = sampleFinding(changes);
  const reproduction = reproductionOf(
    { script: () => ({ name: 'run.sh', text: 'exit 1\n' }) },
    {
      grammarFile: 'g.y',
      spelling: (name, isTerminal) => (isTerminal ? name.toUpperCase() : name.toLowerCase()),
      write: (grammar) => `% ${writeBnf(grammar).join('; ')}`,
      ...notation,
    },
    { ...finding, expectedTrees: [] },
    [],
  );
  return findingSchema.parse({ ...finding, reproduction });
}

test("the input and the trees have the names of the tool's grammar", () => {
  const finding = throughKit({
    version: '2.1 (known causes that do not fit this copy: x)',
    grammar: bnf('S -> a S + |'),
    input: ['a', '+'],
    history: [['+']],
    expected: { outcome: 'accepted', trees: [['S', 'a', ['S'], '+']] },
    actual: { outcome: 'accepted', trees: [['S', 'a', '+']] },
  });
  const report = renderBugReport(finding);
  expect(partsOf(report).blocks).toEqual([
    's → A s T_1 | ε',
    '% s → A s T_1 | ε',
    'A T_1',
    'T_1',
    'accepts\n(s A (s) T_1)',
    expect.stringMatching(/^accepts\n\(s A T_1\)\n +\^ first difference$/),
    'exit 1',
  ]);
  expect(report).toContain('`mine`, version `2.1`.');
  expect(report).toContain('run `sh run.sh`');
});

test('an added end token is in the grammar, the input, the trees and what was expected', () => {
  const wrapped = (changes) => partsOf(renderBugReport(throughKit(changes, { endToken: true }))).blocks;
  const blocks = wrapped({ actual: { outcome: 'accepted', trees: [['N3', ['S', 'a', 'b']]] } });
  expect(blocks.slice(1, 4)).toEqual([
    '% n3 → s T3; s → A s B | ε; %token A B T3',
    'A B T3',
    'accepts\n(n3 (s A (s) B) T3)',
  ]);
  expect(blocks[4]).toMatch(/^accepts\n\(s A B\)/);
  const positions = { errors: [{ expected: ['a', null] }] };
  const [expected, actual] = [['a', null], ['b']].map((list) => ({ outcome: 'rejected', expected: list, positions }));
  expect(wrapped({ kind: 'wrong-error', expected, actual })[4]).toContain('it leaves out: A, T3\nit adds: B');
});

test("a lexer's own file is shown, and a text is given in full", () => {
  const text = `${'x '.repeat(500)}\n`;
  const finding = throughKit(
    { grammar: lexed('S -> a', 'a = "x"'), input: ['a'], text },
    { lexer: { file: 'g.l', write: () => 'x\treturn A;' } },
  );
  expect(partsOf(renderBugReport(finding)).blocks).toEqual(
    expect.arrayContaining(['x\treturn A;', JSON.stringify(text)]),
  );
});

test('an engine without reproductions gets a report with all that the fault needs', () => {
  const input = Array(3000).fill('a');
  const stack = ['at push (tool.js:1)', 'at build (gramdiff/dist/engines/kit/notation.js:1)'];
  const report = renderBugReport(
    sampleFinding({
      kind: 'crash',
      input,
      earlier: [bnf('S -> z')],
      actual: { outcome: 'crash', message: 'full', stack },
    }),
  );
  expect(report).toMatch(/^# A crash while an input is parsed\n/);
  expect(partsOf(report).blocks).toEqual(
    expect.arrayContaining(['S → a S b | ε', 'S → z', input.join(' '), 'crashes: full\n  at push (tool.js:1)']),
  );
  expect(report).not.toMatch(/Script|replay|undefined/);
});

test.each(reportWith(HOSTILE).findings)("users' text stays inside code (%#)", (finding) => {
  const report = renderBugReport({ ...finding, version: HOSTILE });
  expect(report).toContain('onerror');
  expect(partsOf(report).prose).not.toMatch(/onerror|# x|\[a\]|`/);
  expect(report.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
});

test('the page holds the report, and every rendering says where it is saved', () => {
  const files = renderings(sampleReport({ findings: [sampleFinding({ bugReport: 'bug-reports/mine-1.md' })] }));
  for (const { text } of files) expect(text).toContain('bug-reports/mine-1.md');
  expect(files.find(({ name }) => name === 'report.html').text).toContain('# A valid input gets a wrong parse tree');
});
