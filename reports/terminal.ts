import pc from 'picocolors';
import { inert } from '../grammar/formats/bnf-writer';
import { findingLines, findingTitle } from './finding-text';
import {
  classText,
  coverageOf,
  cutsOf,
  featureCountsOf,
  idlenessOf,
  judgesText,
  omissionsOf,
  refusalsOf,
  conclusionOf,
  weakerPromisesOf,
} from './overview';
import type { Finding, Report } from './result';
import { figure, tableLines } from './table';

export interface TerminalOptions {
  readonly color: boolean;
}

export function renderFinding(finding: Finding, { color }: TerminalOptions): string {
  const { bold, red, yellow } = pc.createColors(color);
  return [bold((finding.known ? yellow : red)(findingTitle(finding))), ...findingLines(finding)].join('\n');
}

/** All that comes before the verdict. */
export function renderSummary(report: Report, options: TerminalOptions): string {
  const { bold } = pc.createColors(options.color);
  const { engines, classes, findings } = report;
  const [header, ...rows] = tableLines([
    ['engine', 'version', 'class', 'built', 'refused', 'valid inputs', 'invalid inputs'],
    ...engines.map((each) => [
      inert(each.name),
      inert(each.version),
      inert(classText(each)),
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
    ...listed('By feature:', featureCountsOf(report)),
    ...listed('Coverage:', shares),
    ...listed('Commonest reasons for refusing:', refusalsOf(report)),
    ...listed('Not compared:', omissionsOf(report)),
  ];
  const blocks = [
    [bold(header), ...rows].join('\n'),
    summary.map(inert).join('\n'),
    ...findings.map((each) => renderFinding(each, options)),
    ...weakerPromisesOf(report).map(inert),
  ];
  return `${blocks.join('\n\n')}\n\n`;
}

export function renderConclusion(report: Report, { color }: TerminalOptions): string {
  const { bold, red, green } = pc.createColors(color);
  const { word, tally, scope } = conclusionOf(report);
  return `${bold((word === 'PASSED' ? green : red)([`${word}: ${tally}`, scope, ...cutsOf(report), ...idlenessOf(report).map(inert)].join('; ')))}\n`;
}
