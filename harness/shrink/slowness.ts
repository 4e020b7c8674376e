import type { Divergence } from '../divergence';
import { type Driver, isFailure } from '../isolation/driver';
import { parseScale, timeAtTwiceTheLength } from '../isolation/patience';

const SHORTEST = 32;

/**
 * Whether a timeout on a long input is only the growth of the parser's time: a prefix that it does answer already takes
 * so long that twice the length could not fit. Shrinking such a case would wait out a limit at every step.
 */
export async function isOnlySlow(driver: Driver, { kind, grammar, input }: Divergence): Promise<boolean> {
  if (kind !== 'timeout' || input === null) return false;
  for (const length of [input.length >> 1, input.length >> 2].filter((each) => each >= SHORTEST)) {
    if ((await driver.build(grammar, false)).type !== 'built') return false;
    const prefix = input.slice(0, length);
    const began = performance.now();
    const [outcome] = await driver.parse([prefix], false);
    if (isFailure(outcome)) continue;
    return timeAtTwiceTheLength(performance.now() - began) > driver.patience.fullMs * parseScale(grammar, [prefix]);
  }
  return false;
}
