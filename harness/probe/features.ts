/** Which features an engine seems to have, whether it lists them or not. */
import { UserError } from '../../grammar/errors';
import { type Feature, isAboutPositions, NEEDS } from '../../grammar/features';
import type { Trial } from '../judge/trial';
import { attempt, type Attempts, parsedWell } from './attempt';
import type { ProbedClient } from './probed-client';
import { BARE_LEVEL, BY_FEATURE } from './witnesses';

/** `not shown`: its promise let it refuse the grammar, or a known cause was in the way. */
export type Standing = 'kept' | 'broken' | 'not shown' | 'could list' | 'lacks';

function standingOf(trial: Trial): Standing {
  if (trial.divergences.some(({ cause }) => !cause)) return 'broken';
  return parsedWell(trial) ? 'kept' : 'not shown';
}

/** An engine owes nothing for what it does not list, so here no failure of any kind is a problem. */
async function seemsToHave(client: ProbedClient, feature: Feature): Promise<boolean> {
  try {
    await client.start();
    const trial = await attempt(client, BY_FEATURE[feature]);
    return parsedWell(trial) && trial.divergences.length === 0;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    await client.restart();
    return false;
  }
}

export async function probeFeatures(client: ProbedClient, attempts: Attempts): Promise<Map<Feature, Standing>> {
  const { features: listed = [], trees, class: own, needsAssociativity } = client.declared;
  const all = Object.keys(BY_FEATURE) as Feature[];
  const standings = new Map<Feature, Standing>();
  for (const feature of all.filter((each) => listed.includes(each))) {
    const positions = all.filter((each) => isAboutPositions(each) && standings.get(each) === 'kept');
    client.assume(feature === 'text' ? positions : [feature]);
    standings.set(feature, standingOf(await attempts.run(BY_FEATURE[feature])));
  }
  if (standings.get('precedence') === 'kept' && !needsAssociativity)
    standings.set('precedence', standingOf(await attempts.run(BARE_LEVEL)));
  // These come last, as a grammar that an engine does not understand may leave it in any state.
  for (const feature of all.filter((each) => !listed.includes(each))) {
    const needed = NEEDS[feature];
    const isPossible =
      (feature !== 'spans' || trees !== 'none') &&
      (feature !== 'ordered-choice' || own === 'peg') &&
      (needed === undefined || listed.includes(needed) || standings.get(needed) === 'could list');
    client.assume(needed ? [needed, feature] : [feature]);
    standings.set(feature, isPossible && (await seemsToHave(client, feature)) ? 'could list' : 'lacks');
  }
  return standings;
}
