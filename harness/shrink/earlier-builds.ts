/** Faults that need the engine's process to have built other grammars first. */
import { type Feature, takes } from '../../grammar/features';
import { type RichGrammar, grammarSize } from '../../grammar/grammar';
import { withoutRuns } from '../common/sequences';
import type { EngineClient } from '../isolation/engine-client';
import type { Divergence } from '../judge/divergence';
import { PASSES, tidiedForms } from './grammar-steps';
import { withFittingLexer } from './lexer-steps';
import { recurrence } from './rerun';

/** How many of the campaign's grammars before a case are looked through. */
export const MOST_EARLIER = 64;

/** The most builds of a process that are made again for a fault that counts them. */
const MOST_COUNTED = 2000;

const TRIVIAL: RichGrammar = { start: 'S', terminals: ['a'], rules: [{ lhs: 'S', rhs: ['a'] }] };

/** Each try costs a new process. */
const TRIES = 16;

function* smallerLists(earlier: readonly RichGrammar[], features: readonly Feature[] = []): Generator<RichGrammar[]> {
  if (earlier.length > 1) yield* withoutRuns(earlier);
  for (const [at, grammar] of earlier.entries()) {
    for (const pass of PASSES) {
      for (const step of pass(grammar)) {
        const [smaller] = tidiedForms(withFittingLexer(step.grammar), false);
        if (smaller && takes(features, smaller) && grammarSize(smaller) < grammarSize(grammar))
          yield earlier.with(at, smaller);
      }
    }
  }
}

/** The divergence with fewer and smaller earlier grammars. */
export async function withLessEarlier(client: EngineClient, divergence: Divergence): Promise<Divergence> {
  let best = divergence;
  let lists = smallerLists(best.earlier!, client.info.features);
  for (let left = TRIES; left > 0; left--) {
    const { done, value } = lists.next();
    if (done) break;
    const smaller = await recurrence(client, { ...best, earlier: value });
    if (smaller) [best, lists] = [smaller, smallerLists(value, client.info.features)];
  }
  return best;
}

/** The divergence with some of its `predecessors` that bring it back in a fresh process, if any do. */
export async function withEarlier(
  client: EngineClient,
  divergence: Divergence,
  predecessors: readonly RichGrammar[],
): Promise<Divergence | undefined> {
  // With several workers, a process has built only some of them.
  const lists = predecessors
    .slice(-4)
    .map((grammar) => [grammar])
    .reverse();
  if (predecessors.length > 1) lists.push(predecessors.slice(-8));
  if (predecessors.length > 8) lists.push([...predecessors]);
  const { buildsBefore = 0 } = predecessors.length > 0 ? divergence : {};
  if (buildsBefore > 0 && buildsBefore <= MOST_COUNTED) lists.push(Array<RichGrammar>(buildsBefore).fill(TRIVIAL));
  for (const earlier of lists) {
    const found = await recurrence(client, { ...divergence, earlier });
    if (found) return earlier.length > 1 ? withLessEarlier(client, found) : found;
  }
  return undefined;
}
