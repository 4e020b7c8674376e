import { parsers } from 'prettier/plugins/markdown';
import { HOSTILE, reportWith, sampleFinding, sampleReport } from '../testing/reports';
import { renderMarkdown } from './markdown';

const flat = (node) => [node, ...(node.children ?? []).flatMap(flat)];
const nodesOf = async (report) => flat(await parsers.markdown.parse(renderMarkdown(report), {}));

test.each([HOSTILE, '`', '`` x', 'a|b', 'a\\|b', 'a\\', ' ', '@you :tada: www.example.com'])(
  '%j changes only the content of code',
  async (text) => {
    const shape = async (report) => (await nodesOf(report)).map(({ type, value }) => (type === 'text' ? value : type));
    expect(await shape(reportWith(text))).toEqual(await shape(reportWith('plain')));
  },
);

test('it has a row for the engine and the whole finding', () => {
  const text = renderMarkdown(sampleReport());
  expect(text).toContain('| `mine` | `1.0` | `lalr1` | 60 | 40 | 1,200 | 3,400 | wrong-tree: 1 new |');
  expect(text).toMatch(/grammar +S → a S b \| ε\ninput +a b\n[^]*first difference\nreplay +npx gramdiff replay/);
});

test('past a size, known findings are left out first, and counted', () => {
  const findings = Array.from({ length: 100 }, (_, i) => sampleFinding({ known: i < 99 }));
  const text = renderMarkdown(sampleReport({ findings }), 4000);
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(4000);
  expect(text).toContain('wrong-tree (new, 3 grammars)');
  expect(text).toContain(`Left out for size: ${100 - text.match(/^### `/gm).length} findings`);
});
