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
  lostFeaturesOf,
  omissionsOf,
  omittedCount,
  refusalsOf,
  conclusionOf,
  weakerPromisesOf,
  workOf,
} from './overview';
import type { Finding, Report } from './result';
import { counted, figure } from './table';

export interface TerminalOptions {
  readonly color: boolean;
  readonly verbose?: boolean;
}

export function renderFinding(finding: Finding, { color }: TerminalOptions): string {
  const { bold, red, yellow } = pc.createColors(color);
  return [bold((finding.known ? yellow : red)(findingTitle(finding))), ...findingLines(finding)].join('\n');
}

/** What was sampled, and what it reached. */
function detailLines(report: Report): string[] {
  const mix = Object.entries(report.classes).map(([name, count]) => `${figure(count)} ${name}`);
  const shares = coverageOf(report).map(
    ({ name, covered, total }) => `${name}: ${figure(covered)} of ${figure(total)}`,
  );
  const listed = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
  return [
    `Classes: ${report.engines.map((engine) => `${engine.name} is judged as ${classText(engine)}`).join(', ')}`,
    `Grammars: ${mix.join(', ') || 'none'}`,
    `Inputs: ${judgesText(report)}`,
    ...listed('By feature:', featureCountsOf(report)),
    ...listed('Coverage, which report.html explains:', shares),
    ...listed('Commonest reasons for refusing:', refusalsOf(report)),
    ...listed('Not compared:', omissionsOf(report)),
  ];
}

/** All that comes before the verdict: the findings, and then what the verdict rests on. */
export function renderSummary(report: Report, options: TerminalOptions): string {
  const omitted = options.verbose ? 0 : omittedCount(report);
  const work = [
    ...report.engines.map(workOf),
    // A user whose own grammar was changed must not have to ask.
    ...(options.verbose ? [] : lostFeaturesOf(report)),
    ...(omitted > 0 ? [`Not compared in full: ${counted(omitted, 'case')}. --verbose and report.html say why.`] : []),
  ];
  const blocks = [
    ...report.findings.map((each) => renderFinding(each, options)),
    ...weakerPromisesOf(report).map(inert),
    ...(options.verbose ? [detailLines(report).map(inert).join('\n')] : []),
    work.map(inert).join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}

export function renderConclusion(report: Report, { color }: TerminalOptions): string {
  const { bold, red, green } = pc.createColors(color);
  const { word, tally, scope } = conclusionOf(report);
  return `${bold((word === 'PASSED' ? green : red)([`${word}: ${tally}`, scope, ...cutsOf(report), ...idlenessOf(report).map(inert)].join('; ')))}\n`;
}
