import type { Reproduction } from '../../engines/engine';
import { expand } from '../../grammar/expansion';
import type { RichGrammar } from '../../grammar/grammar';
import type { EngineClient } from '../isolation/engine-client';
import { type Divergence, failingCase, hungIn, symptomOf } from '../judge/divergence';
import { dutyFor } from '../judge/duty-for';
import { isOutsized } from '../judge/traits';
import { noteKnownHangs } from '../judge/trial';
import { Descent, type Watch } from './descent';
import { withEarlier, withLessEarlier } from './earlier-builds';
import { isLarge } from './halving';
import { recurrence, rerun } from './rerun';
import { descend } from './shrinker';
import { isOnlySlow } from './slowness';
import { tidy } from './tidy';

export interface Shrunk {
  /**
   * `minimal`: no step makes it smaller. `halved`: it needs to be large, and only a sample of the steps was tried.
   * `partial`: the budget or the time ran out first. `unrepeatable`: it did not happen again,
   * and is left as it was seen. `slow`: a timeout on a case that, or whose smaller relatives, only took long.
   */
  readonly status: 'minimal' | 'halved' | 'partial' | 'unrepeatable' | 'slow';
  readonly divergence: Divergence;
  readonly reproduction?: Reproduction;
}

export async function reproductionOf(client: EngineClient, divergence: Divergence): Promise<Reproduction | undefined> {
  // A script builds one grammar.
  if (!client.info.reproduces || divergence.earlier) return undefined;
  const expansion = expand(divergence.grammar);
  const mayRefuse = dutyFor(client.info, expansion).must === 'either';
  return client.reproduce({ ...failingCase(client.info, expansion, divergence), mayRefuse }, divergence.history);
}

async function reproduced(client: EngineClient, status: Shrunk['status'], divergence: Divergence): Promise<Shrunk> {
  return { status, divergence, reproduction: await reproductionOf(client, divergence) };
}

const THOROUGH_EFFORT = 50;

/** Shrinks a divergence, then confirms it as replay would: in a fresh process, with the full time limit. */
async function shrinkAndConfirm(client: EngineClient, original: Divergence, options: ShrinkOptions): Promise<Shrunk> {
  const { rename, thorough = false } = options;
  await client.start();
  if (!original.cause && (await isOnlySlow(client, original))) return { status: 'slow', divergence: original };
  noteKnownHangs(client, [original]);
  const descent = new Descent(client, original, options.watch, thorough ? THOROUGH_EFFORT : 1);
  const repeats = await descent.begin();
  if (repeats) await descend(descent, thorough);
  const { trail, exhausted } = descent;
  // A known cause's example that has stayed large is no easier to read for being tidy.
  if (repeats && !(original.cause && exhausted && isOutsized(descent.best))) await tidy(descent, rename);
  const last = trail.length - 1;
  // A short limit, or state left in the process, may have led the shrinker astray; then an earlier case stands.
  const fallbacks = new Set([last, last - 1, last - 2, last >> 1, 0].filter((at) => at >= 0 && at <= last));
  let tookLong = false;
  for (const subject of [...[...fallbacks].map((at) => trail[at]), original]) {
    if (!original.cause) await client.restart();
    const divergence = await recurrence(client, subject);
    tookLong ||= original.kind === 'timeout' && !original.cause && divergence === undefined && client.wasSlow;
    if (divergence === undefined) continue;
    if (tookLong && isOutsized(divergence)) return { status: 'slow', divergence };
    const phase = hungIn(divergence);
    if (phase) client.time.hung(phase, symptomOf(divergence), 'proven');
    if (subject !== trail[last] || exhausted) return reproduced(client, 'partial', divergence);
    return reproduced(client, !thorough && isLarge(divergence.grammar) ? 'halved' : 'minimal', divergence);
  }
  return reproduced(client, tookLong ? 'slow' : 'unrepeatable', original);
}

export interface ShrinkOptions {
  readonly watch?: Watch;
  readonly rename: boolean;
  /** Every step is tried even on a large grammar, on a far greater budget. */
  readonly thorough?: boolean;
  /** The campaign's grammars before this one, for a divergence that does not repeat by itself. */
  predecessors(): readonly RichGrammar[];
}

export async function shrink(client: EngineClient, original: Divergence, options: ShrinkOptions): Promise<Shrunk> {
  if (original.untested) {
    // One test of known causes that ran out of time must not make a known fault new, so it gets a second chance.
    const again = (await rerun(client, original, 'confirming')).divergences.find(({ kind }) => kind === original.kind);
    if (again?.cause) return shrinkAndConfirm(client, again, options);
  }
  const alone = await shrinkAndConfirm(client, original, options);
  if (alone.status !== 'unrepeatable' || original.cause) return alone;
  if (original.afterwards) {
    // The refusal may be missed again, by a parser that does otherwise on the inputs that a replay gives it.
    const [again] = (await rerun(client, original, 'confirming')).divergences;
    if (again?.afterwards) return shrinkAndConfirm(client, again, options);
  }
  const repeated = await withEarlier(client, original, options.predecessors());
  if (repeated === undefined) return alone;
  const shrunk = await shrinkAndConfirm(client, repeated, options);
  if (shrunk.status === 'unrepeatable' || shrunk.status === 'slow') return alone;
  return { ...shrunk, divergence: await withLessEarlier(client, shrunk.divergence) };
}
