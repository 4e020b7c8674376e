/** Grammars whose operators are many, wide, long or deep. All are LL(1) but the layered one. */
import type { Feature } from '../../../grammar/features';
import type { Item, Operator, RichGrammar, RichRule } from '../../../grammar/grammar';
import type { Random } from '../../random';
import type { FeatureFamily } from '../context';
import { isLoop, type Kind, terminalsOf } from './draft';
import { leftLayers } from './layers';
import { anyKind } from './meta-grammar';

/** Tools that copy a rule for each option in it, or a body for each `+` around it, double their work with each. */
const MOST_DOUBLINGS = 6;
const DEEPEST = 70;

export function times<T>(count: number, part: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => part(i));
}

/** The rules of a grammar that has `size` of something. The first starts it, and a symbol without one is a terminal. */
export type Shape = (size: number, random: Random, features: readonly Feature[]) => RichRule[];

/** Shapes take turns at the largest size, and then just past each power of two from 8. */
export function largeFamilyOf(shapes: readonly Shape[]): FeatureFamily {
  return ({ maxSize, turn, random }, features): RichGrammar => {
    const sizes = [maxSize];
    for (let power = 64; power >= 8; power /= 2) if (power * 1.2 < maxSize) sizes.push(Math.ceil(power * 1.2));
    const size = sizes[Math.floor(turn / shapes.length) % sizes.length];
    const rules = shapes[turn % shapes.length](size, random, features);
    return { start: rules[0].lhs, terminals: terminalsOf(rules), rules };
  };
}

/** A few terminals that tell any number of alternatives apart: a tree of rules with `leaves` at its ends. */
export function keyed(lhs: string, leaves: readonly (readonly Item[])[], width = 20): RichRule[] {
  if (leaves.length <= width) return leaves.map((leaf, i) => ({ lhs, rhs: [`key${i}`, ...leaf] }));
  const parts = times(Math.ceil(leaves.length / width), (i) => leaves.slice(i * width, (i + 1) * width));
  return [
    ...keyed(
      lhs,
      times(parts.length, (i) => [`${lhs}.${i}`]),
      width,
    ),
    ...parts.flatMap((part, i) => keyed(`${lhs}.${i}`, part, width)),
  ];
}

const kindOf = (separator: string, random: Random, features: readonly Feature[]): Kind =>
  anyKind([separator], features, random);

function loopOf(separator: string, random: Random, features: readonly Feature[]): Kind {
  const kind = kindOf(separator, random, features);
  return isLoop(kind) ? kind : loopOf(separator, random, features);
}

/** Operators that nearly all differ, over few terminals. */
function assorted(size: number, random: Random, features: readonly Feature[]): Operator[] {
  return times(size, (i) => ({
    ...kindOf(`comma${i % 3}`, random, features),
    of: [[`t${i % 18}`, ...(i < 18 ? [] : [`t${Math.floor(i / 18) % 18}`])]],
  }));
}

const inGrammar: Shape = (size, random, features) =>
  keyed(
    'S',
    assorted(size, random, features).map((operator) => [operator, 'close']),
  );

const inNonterminal: Shape = (size, random, features) =>
  keyed(
    'S',
    assorted(Math.min(size, 140), random, features).map((operator) => [operator]),
    size,
  );

/** The options come last, so that each has a high number among the rule's operators. */
const inRule: Shape = (size, random, features) => {
  const some = assorted(Math.min(size, DEEPEST), random, features).map((each) => [
    { ...each, op: '+' as const },
    'close',
  ]);
  return [
    { lhs: 'S', rhs: ['open', 'Options'] },
    { lhs: 'S', rhs: [...some.flat(), { op: '?', of: [['last']] }] },
    {
      lhs: 'Options',
      rhs: times(MOST_DOUBLINGS, (i) => ({ op: random.pick(['?', '?', '*'] as const), of: [[`t${i}`]] })),
    },
  ];
};

const deep: Shape = (size, random, features) => {
  let item: Item = 'core';
  const depth = Math.min(size, DEEPEST);
  for (let level = 0, doublings = 0; level < depth; level++) {
    let kind = kindOf('comma', random, features);
    const doubles = kind.op === '+' || kind.separator !== undefined;
    if (doubles && !(random.chance(MOST_DOUBLINGS / depth) && ++doublings < MOST_DOUBLINGS)) kind = { op: '*' };
    item = { ...kind, of: [[`open${level % 3}`, item, 'close']] };
  }
  return [{ lhs: 'S', rhs: [item] }];
};

const wide: Shape = (size, random, features) => {
  const sides = (count: number): Item[][] => times(count, (i) => [`t${i}`, ...(random.chance(0.1) ? ['more'] : [])]);
  const few = Math.min(size, 40);
  return [
    { lhs: 'S', rhs: ['key0', { ...loopOf('comma', random, features), of: sides(size) }] },
    { lhs: 'S', rhs: ['key1', { op: '?', of: sides(few) }, 'close'] },
    { lhs: 'S', rhs: ['key2', { op: '()', of: sides(size) }] },
  ];
};

const long: Shape = (size, random, features) => {
  const body = (length: number): Item[] => ['open', ...times(length, () => `t${random.int(0, 5)}`)];
  const common = body(Math.min(size, 40));
  const loop = loopOf('comma', random, features);
  // Two bodies differ only at their ends, past where a shortened key or name would reach.
  const alike = ['t0', 't1'].map((last): Item[] => [{ ...loop, of: [[...common, last]] }]);
  return keyed('S', [
    [{ ...loopOf('comma', random, features), of: [body(size)] }],
    [{ op: '?', of: [common] }],
    ...alike,
  ]);
};

const layered: Shape = (_, random, features) =>
  leftLayers((top) => ({ ...loopOf('comma', random, features), of: [[top, 'end']] }));

export const largeOperators = largeFamilyOf([inGrammar, deep, wide, inRule, long, inNonterminal, layered]);
