/** The families of ordinary size for `ebnf` and `separators`. */
import { usefulnessOf } from '../../../grammar/analysis';
import { BOTTOM_UP } from '../../../grammar/expansion';
import type { Feature } from '../../../grammar/features';
import type { GrammarClass } from '../../../grammar/grammar';
import type { FeatureFamily } from '../context';
import { PLAIN_EDITS, STRUCTURE_EDITS } from '../edits';
import { inPegOrder } from '../ordered-choice';
import { persist, type SamplingContext } from '../small';
import { type Draft, expandDraft, written } from './draft';
import {
  allLookalikes,
  type DraftEdit,
  editsFor,
  emptyLoopAhead,
  equalLoops,
  leftRecursion,
  nested,
  nullableBody,
  OPERATOR_EDITS,
  overlapping,
} from './edits';
import { likeNextRound, needsLookahead, trailingSeparator } from './lookahead';
import { rawDraft } from './meta-grammar';

type Drafting = (context: SamplingContext, features: readonly Feature[]) => Draft;

/** A reduced draft, in the given class if there is one. */
export function draftWithin(context: SamplingContext, features: readonly Feature[], inside?: GrammarClass): Draft {
  const { random, steering, size } = context;
  const length = (): number =>
    random.int(Math.min(size, 6), random.int(Math.min(size, 10), Math.max(10, size * 0.6) | 0));
  const repaired = persist(() => steering.repair(rawDraft(length(), features, random), { inside }, 10 + size / 3));
  const edits = editsFor(OPERATOR_EDITS, features);
  let draft = repaired;
  for (let left = random.int(1, Math.ceil(size / 12)); left > 0; left--) {
    draft = steering.reach(draft, { inside }, edits, 3, 1) ?? draft;
  }
  return steering.wander(draft, { inside }, PLAIN_EDITS, random.int(0, 2));
}

/** Shuffles alternatives, and for a PEG then puts most in the order that an author would. */
export function ordered(draft: Draft, features: readonly Feature[], { random }: SamplingContext): Draft {
  const shuffled = { ...draft, rules: random.shuffled(draft.rules) };
  if (!features.includes('ordered-choice')) return shuffled;
  const optional = [...(draft.kinds ?? [])].filter(([, { op }]) => op === '?' || op === '*');
  const standIns = optional.map(([lhs]) => ({ lhs, rhs: [] }));
  const { rules } = inPegOrder({ ...shuffled, rules: [...shuffled.rules, ...standIns] }, random);
  return { ...draft, rules: rules.filter((rule) => draft.rules.includes(rule)) };
}

function family(drafting: Drafting): FeatureFamily {
  return (context, features) => written(ordered(drafting(context, features), features, context));
}

const halved = (context: SamplingContext): SamplingContext => ({ ...context, size: Math.ceil(context.size / 2) });

/** An LL(1) host, and one edit that is left as it falls. */
function hosting(...edits: DraftEdit[]): FeatureFamily {
  return family((context, features) =>
    persist(() => {
      const edit = editsFor(edits, features)[context.turn % edits.length];
      const draft = edit(
        draftWithin({ ...context, size: Math.ceil(context.size / 4) }, features, 'll1'),
        context.random,
      );
      return usefulnessOf(expandDraft(draft, BOTTOM_UP).grammar).reduced ? draft : undefined;
    }),
  );
}

export const topDown = family((context, features) => draftWithin(context, features, 'll1'));

/** Left recursion, shared prefixes and runs of empty symbols, in operators and around them. */
export const bottomUp = family((context, features) => {
  const { steering, random } = context;
  const inside = random.pick(['slr1', 'slr1', 'lalr1'] as const);
  const own = editsFor([leftRecursion, leftRecursion, needsLookahead], features);
  return persist(() => {
    const edits = random.chance(0.5) ? own : [...PLAIN_EDITS, ...STRUCTURE_EDITS];
    const reached = steering.reach(draftWithin(halved(context), features, 'll1'), { outside: 'll1' }, edits, 6, 0);
    return reached && steering.repair(reached, { inside, outside: 'll1' }, 2);
  });
});

/** From one operator up. */
export const tiny = family(({ random, steering, turn }, features) =>
  persist(() => steering.repair(rawDraft(4 + (turn % 6), features, random), { inside: 'll1' }, 0)),
);

/** Several nests in one grammar, as there are many ways to put one operator in another. */
export const nests = family((context, features) => {
  let draft = draftWithin({ ...context, size: 6 }, features, 'll1');
  for (let left = Math.ceil(context.size / 9); left > 0; left--) {
    draft = context.steering.reach(draft, { inside: 'll1' }, editsFor([nested], features), 4, 0) ?? draft;
  }
  return draft;
});

export const lookalikes = hosting(allLookalikes);
export const free = family((context, features) => draftWithin(halved(context), features));
export const lookingAhead = hosting(
  needsLookahead,
  needsLookahead,
  needsLookahead,
  needsLookahead,
  trailingSeparator,
  likeNextRound,
);
export const nullable = hosting(nullableBody, emptyLoopAhead, nullableBody);
export const ambiguous = hosting(overlapping, overlapping, equalLoops);
