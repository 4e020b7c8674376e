/** The families for `ordered-choice` and `predicates`, with operators too if `ebnf` is among the features. */
import type { Feature } from '../../../grammar/features';
import { distinctRules, type Item, type Operator, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import type { Random } from '../../random';
import type { FeatureFamily } from '../context';
import { type Draft, withSpliced, written } from '../operators/draft';
import { type DraftEdit, editsFor } from '../operators/edits';
import { draftWithin, ordered } from '../operators/families';
import { keyed, largeFamilyOf, type Shape, times } from '../operators/large';
import { pegLayers } from '../operators/layers';
import { persist, type SamplingContext, within } from '../small';
import { CHOICE_EDITS } from './choices';
import { isTame } from './hazards';
import { PREDICATE_EDITS } from './predicates';

interface Manner {
  /** The host is LL(1), so that it means the same as a PEG. Otherwise it is as the meta-grammar gives it. */
  readonly predictable: boolean;
  readonly mayRetry: boolean;
}

function edited(context: SamplingContext, features: readonly Feature[], { predictable, mayRetry }: Manner): Draft {
  const { random, size } = context;
  const [small, inside] = [{ ...context, size: Math.ceil(size / 3) }, predictable ? ('ll1' as const) : undefined];
  let draft: Draft = persist(() => {
    const host = features.includes('ebnf') ? draftWithin(small, features, inside) : within(small, inside);
    return isTame(written(host), mayRetry) ? ordered(host, features, context) : undefined;
  });
  const apply = (edits: readonly DraftEdit[], count: number): void => {
    for (let tries = 4 * count, left = count; left > 0 && tries > 0; tries--) {
      const next = random.pick(editsFor(edits, features))(draft, random);
      if (next === draft || !isTame(written(next), mayRetry)) continue;
      draft = { ...next, rules: distinctRules(next.rules) };
      left--;
    }
  };
  const most = Math.ceil(size / 18);
  const looksAhead = features.includes('predicates');
  apply(CHOICE_EDITS, looksAhead ? random.int(0, 1) : random.int(1, most + 1));
  if (looksAhead) apply(PREDICATE_EDITS, random.int(1, most));
  return draft;
}

export const backtracking: FeatureFamily = (context, features) =>
  written(edited(context, features, { predictable: true, mayRetry: false }));

export const unsteered: FeatureFamily = (context, features) =>
  written(edited(context, features, { predictable: false, mayRetry: context.turn % 4 === 3 }));

/** Left recursion that is direct, or hidden behind a predicate or an operator. Most tools must refuse it. */
export const leftRecursive: FeatureFamily = (context, features): RichGrammar => {
  const { random } = context;
  const draft = edited(context, features, { predictable: true, mayRetry: false });
  const lhs = random.pick(draft.rules.filter((rule) => !draft.kinds?.has(rule.lhs))).lhs;
  const [before, after] = [random.pick(draft.terminals), random.pick(draft.terminals)];
  const around = (op: Operator['op']): Item[][] => [[{ op, of: [[lhs]] }], [{ op, of: [[before]] }, lhs]];
  const starts = [
    [lhs],
    ...(features.includes('ebnf') ? [...around('?'), ...around('*')] : []),
    ...(features.includes('predicates') ? [...around('&'), ...around('!')] : []),
  ];
  const rule = { lhs, rhs: ['recursion', after] };
  const extended = { ...draft, rules: [rule, ...draft.rules] };
  return written(withSpliced(extended, rule, 0, 1, random.pick(starts)));
};

const manyFalseStarts: Shape = (size) => [
  ...times(size, (i) => ({ lhs: 'S', rhs: ['Head', `t${i % 18}`, `t${Math.floor(i / 18)}`] })),
  { lhs: 'Head', rhs: ['open', 'open'] },
  { lhs: 'Head', rhs: ['open'] },
];

/** `Stretch` has seven times `size` tokens, up to 2,100, so that even its shortest sentence is long. */
function stretchRules(size: number, random: Random): RichRule[] {
  return [
    { lhs: 'Stretch', rhs: times(Math.min(150, Math.ceil(size / 2)), () => 'Block') },
    { lhs: 'Block', rhs: times(14, () => `t${random.int(0, 2)}`) },
  ];
}

const longFalseStart: Shape = (size, random) => {
  const common = times(size, () => random.pick(['t0', 't1', 't2', 'Part']));
  return [
    ...[common, ['far', 'Stretch']].flatMap((start) =>
      ['one', 'other'].map((last) => ({ lhs: 'S', rhs: [...start, last] })),
    ),
    { lhs: 'Part', rhs: ['t3'] },
    ...stretchRules(size, random),
  ];
};

/** Many nonterminals are tried at each of a few neighbouring positions, and each is asked for twice. */
const manyRemembered: Shape = (size) => [
  { lhs: 'S', rhs: ['Any', 'Any', 'one'] },
  { lhs: 'S', rhs: ['Any', 'Any', 'other'] },
  ...times(size, (i) => ({ lhs: 'Any', rhs: [`Part${i}`] })),
  ...times(size, (i) => ({ lhs: `Part${i}`, rhs: [`t${i}`] })),
];

export const largeChoices = largeFamilyOf([manyRemembered, longFalseStart, manyFalseStarts]);

export const layered = largeFamilyOf([(_, random) => pegLayers(random)]);

const not = (...of: Item[][]): Operator => ({ op: '!', of });

/** Each of many words is kept out by a predicate of its own, or by one alternative of a wide one. */
const manyPredicates: Shape = (size) => {
  const words = times(Math.min(size, 140), (i) => [`t${i}`]);
  const barred = words.filter((_, i) => i % 4 !== 1);
  return [
    ...keyed('S', [[...barred.map((word) => not(word)), 'Word'], [not(...barred), 'Word'], ['Word']]),
    ...words.map((rhs) => ({ lhs: 'Word', rhs })),
  ];
};

/** Predicates inside each other, each a token further on; a long one; and a far one. Each chooses between two trees. */
const farPredicates: Shape = (size, random) => {
  const tokens = times(Math.min(size, 70), () => `t${random.int(0, 2)}`);
  const either = (...side: Item[]): Operator => ({ op: random.pick(['&', '!'] as const), of: [side] });
  const predicates = [
    tokens.reduceRight<Item>((inner, token) => either(token, inner), 'one'),
    either(...tokens, 'one'),
    either('Stretch', 'one'),
  ];
  return [
    ...keyed(
      'S',
      [tokens, tokens, ['Stretch']].map((ahead, i) => [`Switch${i}`, ...ahead, 'Last']),
    ),
    ...predicates.flatMap((predicate, i) => [[predicate, 'Mark'], []].map((rhs) => ({ lhs: `Switch${i}`, rhs }))),
    { lhs: 'Mark', rhs: [] },
    ...['one', 'other'].map((last) => ({ lhs: 'Last', rhs: [last] })),
    ...stretchRules(size, random),
  ];
};

export const largePredicates = largeFamilyOf([farPredicates, manyPredicates]);
