/** One search of one old release, on behalf of all its bugs. */
import { DEFAULT_SETTINGS } from '../../harness/common/settings';
import { storedCase } from '../../harness/findings/stored-case';
import { EngineClient, type EngineSource } from '../../harness/isolation/engine-client';
import type { Divergence } from '../../harness/judge/divergence';
import { findingLines } from '../../reports/finding-text';
import type { Bug } from './bug';
import { type Credit, Referee } from './referee';
import type { Results } from './results';
import { type Pass, SEARCHES, type SearchName } from './searches';

export interface Hunt {
  readonly search: SearchName;
  readonly seed: number;
  readonly steps: number;
  /** They have one engine and one old release. */
  readonly sought: readonly Bug[];
  /** Those, and the other bugs of that release, whose findings must not be taken for theirs. */
  readonly listed: readonly Bug[];
  /** What a scout has found is not sought again for its time. */
  readonly untimed?: boolean;
  engineOf(release: string): EngineSource;
}

function linesOf({ bug, shrunk }: Credit): string[] {
  return [shrunk.kind, ...findingLines({ ...storedCase(shrunk), id: '', engine: bug.engine, known: false, count: 1 })];
}

/** Goes on from the saved results, until each bug is found or the steps are used up. */
async function runPass(
  pass: Pass,
  { search, seed, steps, sought, listed, engineOf }: Hunt,
  results: Results,
): Promise<void> {
  const progress = new Map(sought.map((bug) => [bug, results.progress(bug, search, seed, pass)]));
  const unfinished = (): Bug[] =>
    sought.filter((bug) => !progress.get(bug)!.finding && progress.get(bug)!.steps < steps);
  if (unfinished().length === 0) return;
  const old = new EngineClient(engineOf(sought[0].old), DEFAULT_SETTINGS.timeout);
  const referee = new Referee(old, listed, engineOf);
  const clock = (): number => (performance.now() - referee.ms) / 1000;
  try {
    let began = clock();
    const attemptsAt = SEARCHES[search](seed, steps);
    await old.start();
    for (let open = unfinished(); open.length > 0; open = unfinished()) {
      const index = Math.min(...open.map((bug) => progress.get(bug)!.steps));
      const due = open.filter((bug) => progress.get(bug)!.steps === index);
      const divergences: Divergence[] = [];
      for (const { grammar, run } of attemptsAt(old, index)) {
        if (pass === 'whole' || (await referee.couldCredit(grammar, due)))
          divergences.push(...(await run()).divergences);
      }
      const findings = new Map<Bug, string[]>();
      for (const divergence of divergences) {
        const credit = await referee.credit(
          divergence,
          due.filter((bug) => !findings.has(bug)),
        );
        if (credit) findings.set(credit.bug, linesOf(credit));
      }
      const ended = clock();
      for (const bug of due) {
        const seconds = progress.get(bug)!.seconds + ended - began;
        progress.set(bug, { steps: index + 1, seconds, finding: findings.get(bug) });
        results.save(bug, search, seed, pass, progress.get(bug)!);
      }
      began = clock();
    }
  } finally {
    await Promise.all([old.close(true), referee.close()]);
  }
}

/** Most of a search that misses is spent on grammars that could not count. A scout shows the miss without them. */
export async function hunt(task: Hunt, results: Results): Promise<void> {
  const isFound = (bug: Bug, pass: Pass): boolean => !!results.progress(bug, task.search, task.seed, pass).finding;
  const scouted = task.sought.filter((bug) => bug.needs && !isFound(bug, 'whole'));
  await runPass('scout', { ...task, sought: scouted }, results);
  const sought = task.sought.filter((bug) => !bug.needs || (!task.untimed && isFound(bug, 'scout')));
  await runPass('whole', { ...task, sought }, results);
}
