import { Command, Option } from 'commander';
import { UserError } from '../../grammar/errors';
import { integer, repeated } from '../../harness/cli/arguments';
import { runBenchmark } from '../run-benchmark';
import type { Bug } from './bug';
import { BUGS } from './bugs';
import { DROPPED } from './bugs/dropped';
import { confirm } from './confirm';
import { type Hunt, hunt } from './hunt';
import { engineOn } from './releases';
import { Results } from './results';
import { meetsAim, render, type Row } from './table';

const STAGES = ['confirm', 'campaign', 'loop', 'table'] as const;

interface Options {
  readonly bug?: string[];
  readonly seed: number;
  readonly seeds: number;
  readonly grammars: number;
  readonly only?: (typeof STAGES)[number];
  readonly out: string;
  readonly show?: boolean;
  readonly untimed?: boolean;
}

function chosenBugs(picks: readonly string[] | undefined): readonly Bug[] {
  const matches = (pick: string, { name }: Bug): boolean => `${name}-`.startsWith(`${pick}-`);
  const unknown = picks?.find((pick) => !BUGS.some((bug) => matches(pick, bug)));
  if (unknown !== undefined) throw new UserError(`no bug or tool is named "${unknown}"; see bench/history/bugs`);
  return BUGS.filter((bug) => picks?.some((pick) => matches(pick, bug)) ?? true);
}

/** To leave one out would change the share unseen, so any that fails stops the run. */
async function confirmAll(bugs: readonly Bug[], results: Results): Promise<void> {
  const problems: string[] = [];
  for (const bug of bugs.filter((each) => !results.isConfirmed(each))) {
    console.error(`confirming ${bug.name}`);
    try {
      await confirm(bug);
      results.saveConfirmed(bug);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(`${bug.name} is not confirmed: ${error.message}`);
    }
  }
  if (problems.length > 0) throw new UserError(problems.join('\n'));
}

async function huntAll(
  bugs: readonly Bug[],
  task: Pick<Hunt, 'search' | 'seed' | 'steps' | 'untimed'>,
  results: Results,
): Promise<void> {
  for (const bug of bugs) {
    const shares = ({ engine, old }: Bug): boolean => engine === bug.engine && old === bug.old;
    const sought = bugs.filter(shares);
    if (bug !== sought[0]) continue;
    console.error(`${task.search}, seed ${task.seed}: ${bug.engine} of ${bug.old}`);
    const engineOf = (release: string): string => engineOn(bug.engine, release);
    await hunt({ ...task, sought, listed: BUGS.filter(shares), engineOf }, results);
  }
}

async function main({ bug: picks, grammars, only, show, untimed, ...options }: Options): Promise<boolean> {
  const [bugs, results] = [chosenBugs(picks), new Results(options.out)];
  const seeds = Array.from({ length: options.seeds }, (_, index) => options.seed + index);
  if (only !== 'table') await confirmAll(bugs, results);
  if (only === 'confirm') return true;
  const searches = (['campaign', 'loop'] as const).filter((search) => (only ?? search) === search);
  for (const seed of seeds)
    for (const search of searches) await huntAll(bugs, { search, seed, steps: grammars, untimed }, results);
  const rows = bugs.map((bug): Row => ({
    bug,
    campaign: seeds.map((seed) => results.standing(bug, 'campaign', seed)),
    loop: seeds.map((seed) => results.standing(bug, 'loop', seed)),
  }));
  console.log(`Seeds ${seeds.join(', ')}; at most ${grammars} grammars each.\n\n${render(rows, grammars)}`);
  if (!picks) console.log(['\nLeft out:', ...DROPPED.map(({ link, why }) => `- ${link}: ${why}`)].join('\n'));
  for (const { bug, campaign } of show ? rows : []) {
    for (const [at, { finding }] of campaign.entries())
      if (finding) console.log(`\n${bug.name}, seed ${seeds[at]}: ${finding.join('\n')}`);
  }
  return meetsAim(rows, grammars);
}

const command = new Command('npm run bench:history --')
  .description('Runs default campaigns against bugs in old releases of real tools. Exits 1 if they find under 80%.')
  .option('--bug <name>', 'only this bug, or those of this tool; may be repeated', repeated)
  .option('--seed <n>', 'the first seed', integer(0), 1)
  .option('--seeds <n>', 'how many seeds', integer(1), 3)
  .option('--grammars <n>', 'grammars in a campaign', integer(1), 500)
  .addOption(new Option('--only <stage>', 'only confirm, run one search, or print what is saved').choices(STAGES))
  .option('--out <dir>', 'where results are saved; a run goes on from those that are there', 'reports/runs/history')
  .option('--untimed', 'run only the grammars that could count, which is far quicker, but gives few times')
  .option('--show', "print each campaign's finding");

runBenchmark(command, main);
