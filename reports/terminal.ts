import pc from 'picocolors';
import { inert } from '../grammar/formats/bnf-writer';
import { findingLines, findingTitle } from './finding-text';
import { coverageOf, judgesText, omissionsOf, verdictOf } from './overview';
import type { Finding, Report } from './result';
import { figure, tableLines } from './table';

export interface TerminalOptions {
  readonly color: boolean;
}

export function renderFinding(finding: Finding, { color }: TerminalOptions): string {
  const { bold, red, yellow } = pc.createColors(color);
  return [bold((finding.known ? yellow : red)(findingTitle(finding))), ...findingLines(finding)].join('\n');
}

export function renderTerminal(report: Report, options: TerminalOptions): string {
  const { bold, red, green } = pc.createColors(options.color);
  const { engines, classes, findings } = report;
  const [header, ...rows] = tableLines([
    ['engine', 'version', 'class', 'built', 'refused', 'valid inputs', 'invalid inputs'],
    ...engines.map((each) => [
      inert(each.name),
      inert(each.version),
      inert(each.class),
      each.built,
      each.refused,
      each.valid,
      each.invalid,
    ]),
  ]);
  const mix = Object.entries(classes).map(([name, count]) => `${figure(count)} ${name}`);
  const shares = coverageOf(report).map(
    ({ name, covered, total }) => `${name}: ${figure(covered)} of ${figure(total)}`,
  );
  const listed = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
  const summary = [
    `Grammars: ${mix.join(', ') || 'none'}`,
    `Inputs: ${judgesText(report)}`,
    ...listed('Coverage:', shares),
    ...listed('Not compared:', omissionsOf(report)),
  ];
  const { word, tally, scope } = verdictOf(report);
  const blocks = [
    [bold(header), ...rows].join('\n'),
    summary.map(inert).join('\n'),
    ...findings.map((each) => renderFinding(each, options)),
    bold((word === 'PASSED' ? green : red)(`${word}: ${tally}; ${scope}`)),
  ];
  return `${blocks.join('\n\n')}\n`;
}
