import type { Grammar, GrammarClass } from '../../grammar/grammar';
import type { Random } from '../random';
import { addAmbiguity, addCycle, addUselessSymbol, crossedContexts } from './boundaries';
import { PLAIN_EDITS, STRUCTURE_EDITS } from './edits';
import { rawGrammar } from './meta-grammar';
import { KNOTS, LONE_CONFLICTS, type Motif, PLACES, setInto } from './motifs';
import type { Edit } from './parts';
import type { Band, Steering } from './steering';

export interface SamplingContext {
  readonly random: Random;
  readonly steering: Steering;
  /** The longest description to draw from the meta-grammar. */
  readonly size: number;
  readonly maxSize: number;
  /** How many grammars of the same family came before. A family with kinds takes them in turn. */
  readonly turn: number;
}

export type Family = (context: SamplingContext) => Grammar;

const ALL_EDITS = [...PLAIN_EDITS, ...PLAIN_EDITS, ...STRUCTURE_EDITS];

/** Rejection sampling. Every family succeeds on a good share of its attempts. */
export function persist(attempt: () => Grammar | undefined): Grammar {
  for (;;) {
    const grammar = attempt();
    if (grammar) return grammar;
  }
}

/** A reduced, acyclic grammar, in the given class if there is one. */
export function within({ random, steering, size }: SamplingContext, inside?: GrammarClass): Grammar {
  const length = (): number => random.int(Math.min(size, 7), random.int(Math.min(size, 12), size));
  const repaired = persist(() => steering.repair(rawGrammar(length(), random), { inside }, 20 + size));
  return steering.wander(repaired, { inside }, ALL_EDITS, random.int(1, 5));
}

/** Starts one class down and mutates outward; `push` is for when plain mutation fails. */
function between(band: Required<Band>, push: readonly Edit[], plainTries: number): Family {
  return (context) => {
    const { random, steering } = context;
    const reached = persist(() => {
      const base = within({ ...context, size: Math.ceil(context.size * 0.6) }, band.inside);
      return steering.reach(base, band, ALL_EDITS, plainTries, 0) ?? steering.reach(base, band, push, 6, 2);
    });
    return steering.wander(reached, band, ALL_EDITS, random.int(1, 5));
  };
}

const anyClass = (random: Random): GrammarClass | undefined => random.pick(['ll1', 'll1', 'lalr1', 'lalr1', undefined]);

/** In every class, as an LL(1) grammar need not be SLR(1). */
export function inEveryClass(context: SamplingContext): Grammar {
  return persist(() => context.steering.repair(within(context, 'll1'), { inside: 'slr1' }, 0));
}

/** Each motif in turn, and in each place in turn. */
function hosting(motifs: readonly Motif[]): Family {
  return (context) => {
    const { random, size, turn } = context;
    const host = inEveryClass({ ...context, size: Math.ceil(size / 3) });
    const [kind, round] = [turn % motifs.length, Math.floor(turn / motifs.length)];
    return setInto(host, motifs[kind](random), PLACES[(kind + round) % PLACES.length], random);
  };
}

/** The least grammars there are, from one rule up, which repair would soon leave behind. */
const tiny: Family = ({ random, steering, turn }) =>
  persist(() => steering.repair(rawGrammar(2 + (turn % 10), random), {}, 0));

function spoiled(edit: Edit): Family {
  return (context) => edit(within(context, anyClass(context.random)), context.random);
}

/** The families of ordinary size, each with its share of the campaign. */
export const SMALL_FAMILIES: Readonly<Record<string, readonly [number, Family]>> = {
  ll1: [5, (context) => within(context, 'll1')],
  slr1: [6, between({ inside: 'slr1', outside: 'll1' }, ALL_EDITS, 6)],
  lalr1: [4, between({ inside: 'lalr1', outside: 'slr1' }, [crossedContexts(3)], 12)],
  lr1: [3, between({ inside: 'lr1', outside: 'lalr1' }, [crossedContexts(4)], 0)],
  // One edit past LR(1): often a single conflict, which a generator can overlook.
  nearMiss: [
    2,
    (context) =>
      persist(() => {
        const base = within(context, context.random.pick(['ll1', 'lr1']));
        return context.steering.reach(base, { outside: 'lr1' }, ALL_EDITS, 8, 0);
      }),
  ],
  loneConflict: [4, hosting(Object.values(LONE_CONFLICTS))],
  tiny: [1, tiny],
  free: [2, (context) => within(context)],
  ambiguous: [2, spoiled(addAmbiguity)],
  cyclic: [2, spoiled(addCycle)],
  unreduced: [2, spoiled(addUselessSymbol)],
};

/** Rich in runs of empty symbols, unit chains, shared prefixes and hidden recursion. */
export const structured: Family = (context) => {
  const { random, steering } = context;
  const inside = anyClass(random);
  let grammar = within({ ...context, size: Math.ceil(context.size / 2) }, inside);
  for (let edits = random.int(1, 3); edits > 0; edits--) {
    grammar = steering.reach(grammar, { inside }, [random.pick(STRUCTURE_EDITS)], 5, 1) ?? grammar;
  }
  return grammar;
};

export const knotted: Family = hosting(Object.values(KNOTS));
