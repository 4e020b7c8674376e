import type { RichInput } from '../../grammar/grammar';
import type { EngineClient } from '../isolation/engine-client';
import { isFailure } from '../isolation/outcomes';
import { shorterLengths } from '../isolation/time-policy';
import type { Divergence } from '../judge/divergence';
import { isOutsized } from '../judge/traits';

/**
 * Whether a timeout on a large case is only the growth of the engine's time: a grammar is built when it gets longer, or
 * a prefix of the input already takes so long that twice the length could not fit. Shrinking such a case would wait out
 * a limit at every step.
 */
export async function isOnlySlow(client: EngineClient, divergence: Divergence): Promise<boolean> {
  const { kind, grammar, input } = divergence;
  if (kind !== 'timeout') return false;
  if (input === null)
    return isOutsized(divergence) && !isFailure(await client.build(grammar, 'examining')) && client.wasSlow;
  const parts = [...input];
  const prefix = (length: number): RichInput =>
    typeof input === 'string' ? parts.slice(0, length).join('') : parts.slice(0, length);
  for (const length of shorterLengths(parts.length)) {
    if ((await client.build(grammar)).type !== 'built') return false;
    // The first request shows what any request costs, which is no part of the growth.
    if (isFailure((await client.parse([prefix(1)]))[0])) return false;
    client.wasSlow = false;
    if (!isFailure((await client.parse([prefix(length)]))[0])) return client.wasSlow;
  }
  return false;
}
