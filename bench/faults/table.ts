import type { Attempt } from './attempt';
import type { ListedFault } from './catalogue';

/** One campaign, and the baseline's try at the same fault and seed. */
export interface Run extends Attempt {
  readonly fault: ListedFault;
  readonly baseline?: { readonly found: boolean; readonly seconds: number };
}

export const REQUIRED_PERCENT = 95;

const found = (runs: readonly Run[]): number => runs.filter((run) => run.caught).length;
const baselineFound = (runs: readonly Run[]): number => runs.filter((run) => run.baseline?.found).length;
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function passes(runs: readonly Run[]): boolean {
  return 100 * found(runs) >= REQUIRED_PERCENT * runs.length;
}

/** The median, and the worst in brackets where it differs. */
export function spread(values: readonly number[]): string {
  if (values.length === 0) return '–';
  const sorted = values.toSorted((a, b) => a - b);
  const [median, worst] = [sorted[sorted.length >> 1], sorted.at(-1)];
  return median === worst ? `${median}` : `${median} (${worst})`;
}

/** Rounded down, so that a miss of the target never prints as the target. */
export function share(count: number, total: number): string {
  return `${count}/${total} (${(Math.floor((1000 * count) / total) / 10).toFixed(1)}%)`;
}

export function markdownTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function groups(runs: readonly Run[], keyOf: (run: Run) => string): Run[][] {
  return [...new Set(runs.map(keyOf))].map((key) => runs.filter((run) => keyOf(run) === key));
}

function faultRow(runs: readonly Run[], complete: boolean): string[] {
  const [{ fault, baseline }] = runs;
  const catches = runs.flatMap((run) => run.caught ?? []);
  const count = `${catches.length}/${runs.length}`;
  const flaky = catches.filter((each) => each.flaky).length;
  return [
    fault.name,
    fault.area,
    fault.host,
    catches.length < runs.length ? `**${count}**` : count,
    spread(catches.map((each) => each.grammars)),
    spread(catches.map((each) => each.symbols)) + (flaky > 0 ? `, ${flaky} not shrunk` : ''),
    spread(catches.map((each) => each.tokens)),
    (sum(runs.map((run) => run.seconds)) / runs.length).toFixed(2),
    baseline ? `${baselineFound(runs)}/${runs.length}` : '–',
    ...(complete ? [spread(runs.map((run) => run.findings))] : []),
  ];
}

function totalRow(label: string, runs: readonly Run[]): string[] {
  const baseline = [
    share(baselineFound(runs), runs.length),
    sum(runs.map((run) => run.baseline?.seconds ?? 0)).toFixed(0),
  ];
  return [
    label,
    `${groups(runs, (run) => run.fault.name).length}`,
    share(found(runs), runs.length),
    sum(runs.map((run) => run.seconds)).toFixed(0),
    ...(runs[0].baseline ? baseline : ['–', '–']),
  ];
}

/** A row for each fault, missed or not, and the totals. `complete` adds how many findings each fault gave. */
export function render(runs: readonly Run[], complete: boolean): string {
  const head = ['Fault', 'Area', 'Engine', 'Found', 'Grammars', 'Symbols', 'Tokens', 'Seconds', 'Baseline'];
  const faults = groups(runs, (run) => run.fault.name).map((group) => faultRow(group, complete));
  const areas = groups(runs, (run) => run.fault.area).map((group) => totalRow(group[0].fault.area, group));
  return [
    markdownTable(complete ? [...head, 'Findings'] : head, faults),
    'Grammars counts those tested until the first finding. Symbols (in the grammar and its lexer) and Tokens (or characters, in the input and its ' +
      'history) are its size after shrinking. Each is the median over the seeds that found it, with the worst in ' +
      'brackets. Seconds is the mean for one campaign.',
    markdownTable(
      ['Area', 'Faults', 'Found', 'Seconds', 'Baseline found', 'Baseline seconds allowed'],
      [...areas, totalRow('**all**', runs)],
    ),
    `The required ${REQUIRED_PERCENT}% is ${passes(runs) ? 'met' : 'not met'}.`,
  ].join('\n\n');
}
