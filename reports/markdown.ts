/** The summary in GitHub's Markdown. */
import { abridged, findingLines, inertLines, standingOf } from './finding-text';
import { code, fenced } from './markdown-code';
import {
  cellsOf,
  cellText,
  classText,
  coverageOf,
  featureCountsOf,
  judgesText,
  omissionsOf,
  refusalsOf,
  remarksOf,
  conclusionOf,
} from './overview';
import type { Finding, Report } from './result';
import { counted, figure } from './table';

const MARKS = { PASSED: '✅', FAILED: '❌', ERROR: '⚠️', INTERRUPTED: '⚠️' };

/** A bar ends a cell even inside a code span, and parsers disagree on one that follows a backslash. */
function row(cells: readonly string[]): string {
  const escaped = (cell: string): string => cell.replaceAll('\\|', '\\\\u007c').replaceAll('|', '\\|');
  return `| ${cells.map(escaped).join(' | ')} |`;
}

function engineTable(report: Report): string {
  const rows = report.engines.map((engine) => {
    const { name, version, built, refused, valid, invalid } = engine;
    const found = cellsOf(report, engine).filter(({ findings }) => findings.length > 0);
    return [
      ...[name, version, classText(engine)].map(code),
      ...[built, refused, valid, invalid].map(figure),
      found.map((cell) => `${cell.kind}: ${cellText(cell)}`).join('; ') || 'none',
    ];
  });
  return [
    ['Engine', 'Version', 'Class', 'Built', 'Refused', 'Valid inputs', 'Invalid inputs', 'Findings'],
    ['---', '---', '---', '--:', '--:', '--:', '--:', '---'],
    ...rows,
  ]
    .map(row)
    .join('\n');
}

function facts(report: Report): string {
  const mix = Object.entries(report.classes).map(([name, count]) => `${figure(count)} ${code(name)}`);
  const shares = coverageOf(report).map(
    ({ name, covered, total }) => `${figure(covered)} of ${figure(total)} ${code(name)}`,
  );
  return [
    `- Grammars: ${mix.join(', ') || 'none'}`,
    `- Inputs: ${judgesText(report)}`,
    ...(shares.length > 0 ? [`- Coverage: ${shares.join('; ')}`] : []),
    ...featureCountsOf(report).map((line) => `- By feature: ${code(line)}`),
    ...refusalsOf(report).map((line) => `- Refused: ${code(line)}`),
    ...omissionsOf(report).map((line) => `- Not compared: ${code(line)}`),
  ].join('\n');
}

function findingBlock(finding: Finding): string {
  const { engine, kind, count } = finding;
  const heading = `### ${code(engine)}: ${kind} (${standingOf(finding)}, ${counted(count, 'grammar')})`;
  return `${heading}\n\n${fenced(findingLines(finding).map((line) => line.slice(2)))}`;
}

/** Findings that would take it past `maxBytes` are left out, the known ones first, and it says how many. */
export function renderMarkdown(report: Report, maxBytes: number = Infinity): string {
  const { word, tally, scope } = conclusionOf(report);
  const blocks = [
    `## ${MARKS[word]} gramdiff ${word}: ${tally}`,
    `${scope}.`,
    ...(report.error === undefined ? [] : [fenced(abridged(inertLines(report.error)))]),
    ...remarksOf(report).map(code),
  ];
  const ending = ['### What was tested', engineTable(report), facts(report)];
  const findings = report.findings.toSorted((a, b) => Number(a.known) - Number(b.known));
  const leftOut = (count: number): string => `Left out for size: ${counted(count, 'finding')}. See report.html.`;
  let bytes = Buffer.byteLength([...blocks, ...ending, leftOut(findings.length), ''].join('\n\n'));
  for (const [at, finding] of findings.entries()) {
    const block = findingBlock(finding);
    bytes += Buffer.byteLength(block) + 2;
    blocks.push(bytes > maxBytes ? leftOut(findings.length - at) : block);
    if (bytes > maxBytes) break;
  }
  return `${[...blocks, ...ending].join('\n\n')}\n`;
}
