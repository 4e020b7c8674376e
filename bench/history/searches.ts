/** The two ways to look for divergences. What step K tests depends only on the seed, so a search can begin at any step. */
import fc from 'fast-check';
import type { RichGrammar } from '../../grammar/grammar';
import { slotsFor } from '../../harness/campaign/step';
import { settingsOf } from '../../harness/common/settings';
import { emptyTally } from '../../harness/common/tally';
import type { EngineClient } from '../../harness/isolation/engine-client';
import { runFairTrial, type Trial } from '../../harness/judge/trial';
import { subjectOf } from '../../harness/plan/subject';
import { rounds, tryRound } from '../faults/baseline';

/** One grammar of a step. */
export interface Attempt {
  readonly grammar: RichGrammar;
  run(): Promise<Trial>;
}

export type Search = (client: EngineClient, index: number) => Attempt[];

/** The steps of `diff --seed`, with its default settings. */
function campaign(seed: number): Search {
  const settings = settingsOf({ seed });
  return (client, index) =>
    slotsFor(settings, index, client.info).map((slot) => {
      const grammar = slot.grammar();
      const run = (): Promise<Trial> => {
        const { reference, inputs } = subjectOf(grammar, settings, index, emptyTally(0));
        return runFairTrial(client, reference, () => inputs(client.info.lexing));
      };
      return { grammar, run };
    });
}

/** The plain fast-check loop. A campaign's step has up to two grammars, so it gets two as well. */
function loop(seed: number, steps: number): Search {
  const drawn = fc.sample(rounds, { seed, numRuns: 2 * steps });
  return (client, index) =>
    drawn.slice(2 * index, 2 * index + 2).map((round) => ({ grammar: round[0], run: () => tryRound(client, round) }));
}

export const SEARCHES = { campaign, loop } satisfies Record<string, (seed: number, steps: number) => Search>;

export type SearchName = keyof typeof SEARCHES;

/** A `scout` runs only the grammars that have what a sought bug needs. A `whole` pass runs all, as a user would. */
export type Pass = 'scout' | 'whole';
