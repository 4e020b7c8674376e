/** The two ways to look for divergences. What step K tests depends only on the seed, so a search can begin at any step. */
import fc from 'fast-check';
import { testStep } from '../../harness/campaign/step';
import { settingsOf } from '../../harness/common/settings';
import type { EngineClient } from '../../harness/isolation/engine-client';
import type { Divergence } from '../../harness/judge/divergence';
import { rounds, tryRound } from '../faults/baseline';

export type Search = (client: EngineClient, index: number) => Promise<readonly Divergence[]>;

/** The steps of `diff --seed`, with its default settings. */
function campaign(seed: number): Search {
  const settings = settingsOf({ seed });
  return async (client, index) => (await testStep([client], settings, index)).divergences[0];
}

/** The plain fast-check loop. A campaign's step has up to two grammars, so it gets two as well. */
function loop(seed: number, steps: number): Search {
  const drawn = fc.sample(rounds, { seed, numRuns: 2 * steps });
  return async (client, index) => [
    ...(await tryRound(client, drawn[2 * index])).divergences,
    ...(await tryRound(client, drawn[2 * index + 1])).divergences,
  ];
}

export const SEARCHES = { campaign, loop } satisfies Record<string, (seed: number, steps: number) => Search>;

export type SearchName = keyof typeof SEARCHES;
