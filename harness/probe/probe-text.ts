import { halvesOf } from '../../engines/promises';
import { inert } from '../../grammar/formats/bnf-writer';
import { findingLines } from '../../reports/finding-text';
import { counted, tableLines } from '../../reports/table';
import { storedCase } from '../findings/stored-case';
import type { Problem } from './attempt';
import type { Standing } from './features';
import type { ProbeResult } from './probe';

const listed = (values: readonly string[]): string => values.join(', ') || 'nothing';

const HEADINGS: Record<Standing, string> = {
  kept: 'lists and keeps',
  broken: 'lists but breaks',
  'not shown': 'lists, not shown',
  'could list': 'could also list',
  lacks: 'seems to lack',
};

function problemLines({ advice, divergence }: Problem): string[] {
  const shown = divergence && findingLines({ ...storedCase(divergence), id: '', engine: '', known: false, count: 1 });
  return [`Problem: ${advice}`, ...(shown ?? []), ''];
}

function section(heading: string, rows: readonly string[][]): string[] {
  return [heading, ...tableLines(rows).map((line) => `  ${line}`), ''];
}

function promiseLines({ engine, promises }: ProbeResult): string[] {
  if (promises === undefined) return [];
  const { kept, builds, refuses, better } = promises;
  const own = halvesOf(engine);
  return section('Promise', [
    [`claims ${kept ? 'and keeps' : 'but breaks'}`, `builds ${listed(own.builds)}; refuses ${listed(own.refuses)}`],
    ['seems to build', listed(builds)],
    ['seems to refuse', listed(refuses)],
    ...(better ? [['could claim', JSON.stringify(better)]] : []),
  ]);
}

function featureLines({ features }: ProbeResult): string[] {
  if (features === undefined) return [];
  const rows = Object.entries(HEADINGS).map(([standing, heading]) => [
    heading,
    [...features].flatMap(([feature, own]) => (own === standing ? feature : [])).join(', '),
  ]);
  return section(
    'Features',
    rows.filter(([, names]) => names !== ''),
  );
}

/** `next` is the command of a campaign on the same engine. */
export function probeLines(result: ProbeResult, next: string): string[] {
  const { engine, grammars, inputs, problems, notes, promises, features = new Map() } = result;
  const scope = `${counted(grammars, 'grammar')} and ${counted(inputs, 'input')}`;
  const suggests = promises?.better !== undefined || [...features.values()].includes('could list');
  const rest = promises ? '' : '; promises and features are tried once these pass';
  return [
    `${engine.name}, version ${engine.version}`,
    '',
    ...problems.flatMap(problemLines),
    ...promiseLines(result),
    ...featureLines(result),
    ...notes,
    ...(suggests ? ["So few grammars prove nothing: claim only what the tool's documentation promises."] : []),
    problems.length > 0
      ? `FAILED: ${counted(problems.length, 'problem')} in ${scope}${rest}. If the adapter is right, the tool has a bug.`
      : `PASSED: no problem in ${scope}. Next: ${next}`,
  ].map(inert);
}
