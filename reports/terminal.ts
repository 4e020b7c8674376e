import pc from 'picocolors';
import { inert } from '../grammar/formats/bnf-writer';
import { findingLines, findingTitle } from './finding-text';
import { fails, type Finding, type Report } from './result';
import { counted, tableLines } from './table';

export interface TerminalOptions {
  readonly color: boolean;
}

const number = (value: number): string => value.toLocaleString('en-US');

export function renderFinding(finding: Finding, { color }: TerminalOptions): string {
  const { bold, red, yellow } = pc.createColors(color);
  return [bold((finding.known ? yellow : red)(findingTitle(finding))), ...findingLines(finding)].join('\n');
}

/** Everything that was not compared, with its reason. */
function omissions({ engines, reference }: Report): string[] {
  const listed = (who: string, counts: Record<string, number>): string[] =>
    Object.entries(counts).flatMap(([reason, count]) =>
      count > 0 ? `  ${inert(who)}: ${number(count)} ${inert(reason)}` : [],
    );
  const lines = engines.flatMap(({ name, skipped, overLimit }) =>
    listed(name, {
      'grammars over a declared limit': overLimit.grammars,
      'inputs over a declared limit': overLimit.inputs,
      ...skipped,
    }),
  );
  lines.push(...listed('reference', reference.skipped));
  return lines.length > 0 ? ['Not compared:', ...lines] : [];
}

function verdict(report: Report): { passed: boolean; text: string } {
  const { status, error, findings, strict, grammars, seed, seconds } = report;
  const known = findings.filter((finding) => finding.known).length;
  const failed = findings.some((finding) => fails(finding, strict));
  const word = status === 'interrupted' ? 'INTERRUPTED' : error !== undefined ? 'ERROR' : failed ? 'FAILED' : 'PASSED';
  const tally = `${counted(findings.length - known, 'new finding')}, ${known} known`;
  return {
    passed: word === 'PASSED',
    text: `${word}: ${tally}; ${counted(grammars, 'grammar')} of seed ${seed} in ${seconds.toFixed(1)} s`,
  };
}

export function renderTerminal(report: Report, options: TerminalOptions): string {
  const { bold, red, green } = pc.createColors(options.color);
  const { engines, classes, coverage, reference, findings } = report;
  const [header, ...rows] = tableLines([
    ['engine', 'version', 'class', 'built', 'refused', 'valid inputs', 'invalid inputs'],
    ...engines.map((each) => [
      inert(each.name),
      inert(each.version),
      each.class,
      each.built,
      each.refused,
      each.valid,
      each.invalid,
    ]),
  ]);
  const shares = Object.entries(coverage).filter(([, { total }]) => total > 0);
  const summary = [
    `Grammars: ${
      Object.entries(classes)
        .map(([name, count]) => `${number(count)} ${name}`)
        .join(', ') || 'none'
    }`,
    `Inputs: ${number(reference.nearley)} judged by nearley, ${number(reference.auditor)} by the auditor alone`,
    ...(shares.length > 0 ? ['Coverage:'] : []),
    ...shares.map(([name, { covered, total }]) => `  ${name}: ${number(covered)} of ${number(total)}`),
    ...omissions(report),
  ];
  const { passed, text } = verdict(report);
  const blocks = [
    [bold(header), ...rows].join('\n'),
    summary.join('\n'),
    ...findings.map((each) => renderFinding(each, options)),
  ];
  return `${[...blocks, bold((passed ? green : red)(text))].join('\n\n')}\n`;
}
