import { markdownTable, share, spread } from '../faults/table';
import type { Bug } from './bug';
import type { Standing } from './results';
import type { SearchName } from './searches';

/** A bug, and for each search how far it came on each seed. */
export interface Row extends Record<SearchName, readonly Standing[]> {
  readonly bug: Bug;
}

export const AIM_PERCENT = 80;

/** A longer run may have saved a finding that lies beyond these steps. */
const hits = (runs: readonly Standing[], steps: number): Standing[] =>
  runs.filter((run) => run.finding && run.steps <= steps);

const unfinished = (runs: readonly Standing[], steps: number): Standing[] =>
  runs.filter((run) => !run.finding && run.steps < steps);

const runsOf = (rows: readonly Row[], search: SearchName): Standing[] => rows.flatMap((row) => row[search]);

export function meetsAim(rows: readonly Row[], steps: number): boolean {
  const runs = runsOf(rows, 'campaign');
  return 100 * hits(runs, steps).length >= AIM_PERCENT * runs.length;
}

/** A search that has not ended is never passed off as a miss. */
function cells(runs: readonly Standing[], steps: number, count: (found: number, of: number) => string): string[] {
  const [found, open] = [hits(runs, steps), unfinished(runs, steps)];
  return [
    count(found.length, runs.length) + (open.length > 0 ? `, ${open.length} unfinished` : ''),
    spread(found.map((run) => run.steps)),
    spread(found.flatMap(({ seconds }) => (seconds === undefined ? [] : Number(seconds.toFixed(1))))),
  ];
}

const SUBSETS: readonly (readonly [string, (bug: Bug) => boolean])[] = [
  ['all', () => true],
  ['whose case is a grammar', (bug) => 'grammar' in bug.case],
  ['whose case needs a script of its own', (bug) => 'script' in bug.case],
];

const noteOn = ({ tunedFor, reachedBy }: Bug): string =>
  reachedBy ? ` (extended for it: ${reachedBy})` : tunedFor ? ' (tuned for)' : '';

export function render(rows: readonly Row[], steps: number): string {
  const head = ['Campaign found', 'Grammars', 'Seconds', 'Loop found', 'Grammars', 'Seconds'];
  const both = (some: readonly Row[], count: (found: number, of: number) => string): string[] =>
    (['campaign', 'loop'] as const).flatMap((search) => cells(runsOf(some, search), steps, count));
  const each = rows.map((row) => [
    `[${row.bug.name}](${row.bug.link})${noteOn(row.bug)}`,
    row.bug.what,
    ...both([row], (found, of) => `${found}/${of}`),
  ]);
  const totals = SUBSETS.flatMap(([label, takes]) => {
    const some = rows.filter(({ bug }) => takes(bug));
    return some.length === 0 ? [] : [[label, some.length, ...both(some, share)]];
  });
  const unseen = rows
    .filter(({ bug }) => !bug.tunedFor)
    .map((row) => (row.bug.reachedBy ? { ...row, campaign: row.campaign.map(() => ({ steps })) } : row));
  if (unseen.length > 0)
    totals.push([
      'not tuned for, with those that it was extended for as misses',
      unseen.length,
      ...both(unseen, share),
    ]);
  return [
    markdownTable(['Bug', 'What goes wrong', ...head], each),
    'Found counts seeds. Grammars and Seconds are those until the shrunk finding, as the median over the searches that ' +
      'had one, with the worst in brackets. Seconds leaves out those that were not timed.',
    markdownTable(['Bugs', 'Number', ...head], totals),
    `The aim of ${AIM_PERCENT}% is ${meetsAim(rows, steps) ? 'met' : 'not met'}.`,
  ].join('\n\n');
}
