import { HOSTILE, nestedTree, reportWith, sampleEngine, sampleFinding, sampleReport } from '../testing/reports';
import { renderProgress } from './progress';
import { renderings } from './renderings';
import { renderSummary, renderConclusion } from './terminal';

const renderTerminal = (report, options) => renderSummary(report, options) + renderConclusion(report, options);

const all = (report) => [
  ...renderings(report),
  { name: 'terminal', text: renderTerminal(report, { color: false, verbose: true }) },
];

test.each(all(reportWith(HOSTILE)))('$name has no control character from a name or a message', ({ text }) => {
  expect(text).toContain('\\u001b[2J');
  expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
});

test('trees of 20,000 levels and of 20,000 children give small files that show the difference', () => {
  const wide = (leaf) => ['S', ...Array(10_000).fill('a'), leaf, ...Array(10_000).fill('a')];
  for (const treeOf of [(leaf) => nestedTree(20_000, leaf), wide]) {
    const [expected, actual] = ['right', 'wrong'].map((leaf) => ({ outcome: 'accepted', trees: [treeOf(leaf)] }));
    for (const { text } of all(sampleReport({ findings: [sampleFinding({ expected, actual })] }))) {
      expect(text).toMatch(/[ >]right[ <)][^]*[ >]wrong[ <)]/);
      expect(text.length).toBeLessThan(40_000);
    }
  }
});

test.each([
  [{ findings: [] }, 'PASSED'],
  [{ findings: [sampleFinding({ known: true })] }, 'PASSED'],
  [{ findings: [sampleFinding({ known: true })], strict: true }, 'FAILED'],
  [{}, 'FAILED'],
  [{ findings: [], status: 'stopped', error: 'the link died' }, 'ERROR'],
  [{ findings: [], status: 'interrupted', engines: [], classes: {}, lengths: {}, coverage: {} }, 'INTERRUPTED'],
])('every rendering gives the same verdict (%#)', (changes, word) => {
  for (const { text } of all(sampleReport(changes))) {
    expect(text.match(/PASSED|FAILED|ERROR|INTERRUPTED/)[0]).toBe(word);
    expect(text).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test('without --verbose the terminal has the findings first, no coverage, and a count of what was not compared', () => {
  const reference = { nearley: 1, auditor: 0, skipped: { 'inputs too long to judge': 1234 } };
  const report = sampleReport({ reference, coverage: { 'erroneous LR entries': { covered: 5, total: 9 } } });
  const [plain, verbose] = [false, true].map((verbose) => renderTerminal(report, { color: false, verbose }));
  expect(plain).toMatch(
    /^mine: wrong-tree [^]*\n\nmine 1.0 built 60 .*\nNot compared in full: 1,234 cases.*\nFAILED.*\n$/,
  );
  expect(verbose).toContain('error cases tried: 5 of 9');
  for (const { text } of renderings(report).filter(({ name }) => name !== 'junit.xml'))
    expect(text).toMatch(/findings\/mine-wrong-tree-1.json[^]*error cases tried/);
});

test('an engine that gives no version is called by its name alone', () => {
  const report = sampleReport({ engines: [sampleEngine({ version: 'unknown' })] });
  expect(renderTerminal(report, { color: false })).toMatch(/^mine built 60 grammars/m);
});

test('every rendering says when --time ended the run, and one of anything is not in the plural', () => {
  const reference = { nearley: 1, auditor: 0, skipped: { 'long inputs that would take too long': 1 } };
  const report = sampleReport({ reference, grammars: 1, cutShort: { seconds: 10, unfinished: [7] } });
  for (const { text } of all(report)) {
    expect(text).toContain('--time 10s ended the run, and left grammar 7 unfinished');
    expect(text).toContain('1 long input that');
    expect(text).not.toMatch(/\b1 grammars/);
  }
  expect(renderProgress({ done: 1, findings: 1, seconds: 1 }, 80)).toBe('1 grammar, 1 finding, 1 s');
});

test('every rendering says what was not compared', () => {
  const reference = { nearley: 1, auditor: 0, skipped: { 'inputs too long to judge': 1234 } };
  for (const { text } of all(sampleReport({ reference }))) expect(text).toContain('reference: 1,234 inputs too long');
});

test("every rendering names a finding's files and its other kinds, which are then not passes", () => {
  const reproduction = { script: { name: 'run.js', text: '' } };
  const finding = sampleFinding({
    known: true,
    otherKinds: ['crash'],
    reproduction,
    files: ['reproductions/x/run.js'],
  });
  for (const { text } of all(sampleReport({ findings: [finding] }))) {
    expect(text).toMatch(/also gave: crash[^]*reproductions\/x\/run\.js/);
    expect(text).not.toContain('no crash');
  }
});
