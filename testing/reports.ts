import type { Tree } from '../grammar/grammar';
import type { EngineSummary, Finding, Report } from '../reports/result';
import { bnf } from './grammars';

export function sampleFinding(changes: Partial<Finding> = {}): Finding {
  return {
    id: 'mine-wrong-tree-1',
    engine: 'mine',
    kind: 'wrong-tree',
    known: false,
    count: 3,
    grammar: bnf('S -> a S b |'),
    input: ['a', 'b'],
    expected: { outcome: 'accepted', trees: [['S', 'a', ['S'], 'b']] },
    actual: { outcome: 'accepted', trees: [['S', 'a', 'b']] },
    replay: 'npx gramdiff replay findings/mine-wrong-tree-1.json',
    ...changes,
  };
}

export function sampleEngine(changes: Partial<EngineSummary> = {}): EngineSummary {
  const counts = { built: 60, refused: 40, valid: 1200, invalid: 3400, overLimit: { grammars: 0, inputs: 0 } };
  return {
    name: 'mine',
    spec: './mine.js',
    version: '1.0',
    class: 'lalr1',
    trees: 'one',
    ...counts,
    skipped: {},
    ...changes,
  };
}

export function sampleReport(changes: Partial<Report> = {}): Report {
  return {
    format: 1,
    seed: 7,
    grammars: 100,
    status: 'complete',
    strict: false,
    seconds: 2.5,
    engines: [sampleEngine()],
    classes: { 'not LR(1)': 40, 'LL(1)': 60 },
    lengths: { 0: 100, 1: 500, 4: 4000 },
    coverage: { rules: { covered: 9999, total: 10_000 } },
    reference: { nearley: 4500, auditor: 100, skipped: {} },
    findings: [sampleFinding()],
    ...changes,
  };
}

/** Text that would act in HTML, XML, Markdown or a terminal, or that one of them cannot hold. */
export const HOSTILE =
  '"\'></pre></title></script><img src=x onerror=alert(1)>]]>&amp;\n```\n# x | y \\| `[a](b)` \x1b[2J\0\u202e\ud800\uffff';

/** A report with `text` wherever a user, an engine or an edited file can put its own. */
export function reportWith(text: string): Report {
  const file = { name: text, text };
  const finding = sampleFinding({
    id: text,
    engine: text,
    cause: { id: text, explanation: text, link: `javascript:alert(1)//${text}` },
    grammar: { start: `${text}S`, terminals: [text], rules: [{ lhs: `${text}S`, rhs: [text] }] },
    input: [text],
    history: [[text]],
    expected: { outcome: 'accepted', message: text, trees: [[`${text}S`, text]] },
    actual: { outcome: 'accepted', message: text, trees: [[`${text}S`, [text]], [text]] },
    reproduction: { grammar: file, script: file },
    files: [text, text],
    replay: text,
  });
  const inText = sampleFinding({
    kind: 'wrong-error',
    grammar: { ...finding.grammar, lexer: [{ terminal: text, match: [text] }] },
    input: [text],
    text,
    textHistory: [text],
    replay: undefined,
    expected: { outcome: 'rejected', errorAt: 8, expected: [text], positions: { errors: [{ at: [8, 8] }] } },
    actual: { outcome: 'rejected', errorAt: text.length - 8, expected: [`${text}?`] },
  });
  return sampleReport({
    error: text,
    engines: [sampleEngine({ name: text, spec: text, version: text, class: text, skipped: { [text]: 1 } })],
    classes: { [text]: 1 },
    lengths: { [text]: 1 },
    coverage: { [text]: { covered: 1, total: 2 } },
    findings: [finding, inText],
  });
}

export function nestedTree(depth: number, leaf: string): Tree {
  let tree: Tree = ['S', leaf];
  for (let level = 1; level < depth; level++) tree = ['S', '(', tree, ')'];
  return tree;
}
