/** Which promises fit what an engine did with the probe's plain grammars. */
import { type Builds, type Promises, REFUSES, type Refuses } from '../../engines/promises';
import { expand } from '../../grammar/expansion';
import { GRAMMAR_CLASSES, type RichGrammar } from '../../grammar/grammar';
import { CONDITIONS, dutyOf } from '../judge/duties';
import type { Trial } from '../judge/trial';
import { parsedWell } from './attempt';

export interface Tried {
  readonly grammar: RichGrammar;
  readonly trial: Trial;
}

export interface PromiseReading {
  readonly kept: boolean;
  /** It built, or refused, every grammar that these values stand for. */
  readonly builds: readonly Builds[];
  readonly refuses: readonly Refuses[];
  /** One that fits, where its own does not or says less. */
  readonly better?: Promises;
}

const CLASSES = [...GRAMMAR_CLASSES, 'cfg'] as const;

/** Bare classes come first, so that one of them wins a tie. */
function candidatesFor({ class: own }: Promises): Promises[] {
  const bare: Promises[] =
    own === 'peg' ? [{ class: own }, { class: own, builds: 'cfg' }] : CLASSES.map((each) => ({ class: each }));
  const others = REFUSES.filter((refuses) => refuses !== 'shared-prefixes');
  // A class also says how inputs are judged, so `cfg` is not cut down to a smaller class by what it refuses.
  const isNatural = (base: Promises, refuses: Refuses): boolean =>
    !refuses.startsWith('beyond') || !['cfg', 'peg'].includes(base.class);
  return [
    ...bare,
    ...bare.flatMap((base) => others.filter((each) => isNatural(base, each)).map((refuses) => ({ ...base, refuses }))),
  ];
}

export function readPromises(claimed: Promises, tried: readonly Tried[]): PromiseReading {
  const seen = tried.map(({ grammar, trial }) => ({
    grammar: expand(grammar).grammar,
    did: { build: parsedWell(trial), refuse: trial.build.type === 'refused' },
    isExcused: trial.divergences.every(({ cause }) => cause),
  }));
  /** On how many grammars a promise commits the engine, or -1 if it was broken on one. Its own has its excuses. */
  const strengthOf = (promises: Promises, isOwn: boolean = false): number => {
    const kept = seen.flatMap(({ grammar, did, isExcused }) => {
      const { must } = dutyOf(promises, grammar);
      return must === 'build' || must === 'refuse' ? [did[must] || (isOwn && isExcused)] : [];
    });
    return kept.every(Boolean) ? kept.length : -1;
  };
  const always = (value: Builds | Refuses, what: 'build' | 'refuse'): boolean =>
    seen.every(({ grammar, did }) => did[what] || !CONDITIONS[value].holds(grammar, claimed.lookahead ?? 1));
  const own = strengthOf(claimed, true);
  const [best] = candidatesFor(claimed)
    .map((promises) => ({ promises, strength: strengthOf(promises) }))
    .sort((a, b) => b.strength - a.strength);
  return {
    kept: own >= 0,
    builds: CLASSES.filter((value) => always(value, 'build')),
    refuses: REFUSES.filter((value) => value !== 'nothing' && always(value, 'refuse')),
    ...(best.strength > Math.max(own, 0) && { better: best.promises }),
  };
}
