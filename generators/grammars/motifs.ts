/**
 * Small shapes that chance almost never makes, and that whole families of algorithms get wrong. Each is set into a
 * sampled host under names of its own, so it keeps its class, and has no conflict but its own.
 */
import { type Grammar, grammarOfRules, type Rule } from '../../grammar/grammar';
import { renameSymbols } from '../../grammar/rename';
import type { Random } from '../random';
import { withInserted, withRules } from './parts';

export type Motif = (random: Random) => Grammar;

/** Each line is a nonterminal and its alternatives. The first is the start symbol. */
function shape(...lines: string[]): Grammar {
  const rules = lines.flatMap((line): Rule[] => {
    const [lhs, sides] = line.split(' →');
    return sides.split('|').map((side) => ({ lhs, rhs: side.match(/\w+/g) ?? [] }));
  });
  return grammarOfRules(rules);
}

const fixed =
  (...lines: string[]): Motif =>
  () =>
    shape(...lines);

function times<T>(count: number, part: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => part(i));
}

/** One conflict each. An engine that overlooks a kind of conflict shows it only in a grammar that has no other. */
export const LONE_CONFLICTS = {
  twoReductions: fixed('X → A b c | B b d', 'A → a', 'B → a'),
  reductionsAtTheEnd: fixed('X → A | B', 'A → a', 'B → a'),
  reductionsOfOneNonterminal: fixed('X → c A | c a A', 'A → a b | b'),
  longAndShortReduction: fixed('X → a A | a b', 'A → b'),
  emptyAndSolidReduction: fixed('X → a | a E', 'E → ε'),
  twoEmptyReductions: fixed('X → a A', 'A → E | ε', 'E → ε'),
  shiftOrEmpty: fixed('X → A a', 'A → a | ε'),
  shiftOrReduce: fixed('X → A b c | a B d', 'A → a', 'B → b'),
  shiftOrReduceBeforeEmpty: fixed('X → A E b | a b', 'A → a', 'E → ε'),
  operator: fixed('X → X a X | b'),
  danglingElse: fixed('X → a X | a X b X | c'),
  hiddenLeftRecursion: fixed('X → b A', 'A → E A a | c', 'E → ε'),
  // As the start symbol, its conflict is with accepting.
  cycle: fixed('X → X | a'),
} satisfies Record<string, Motif>;

/** Each is just outside the class that it is named for, and inside the next. */
export const JUST_OUTSIDE = {
  ll1: fixed('X → a b | a c'),
  slr1: fixed('X → a A c | a e d | A d', 'A → e'),
  lalr1: fixed('X → a A c | a B d | b A d | b B c', 'A → e', 'B → e'),
} satisfies Record<string, Motif>;

/** Nonterminals in a ring, each also used from outside it, so their sets are equal only once all has gone round. */
function ring(use: (i: number) => string, lines: (i: number, next: string) => string[]): Motif {
  return (random) => {
    const size = random.int(2, 4);
    return shape(`X → ${times(size, use).join(' | ')}`, ...times(size, (i) => lines(i, `A${(i + 1) % size}`)).flat());
  };
}

/** Many nullable symbols in a row: between two others, first in a rule, and last in one. */
const emptyRuns: Motif = (random) => {
  const size = random.int(3, 9);
  const run = (name: string): string => times(size, (i) => `${name}${i}`).join(' ');
  const members = (name: string): string[] =>
    times(size, (i) => `${name}${i} → ε${random.chance(0.5) ? ` | ${name.toLowerCase()}${i}` : ''}`);
  return shape(
    `X → a P ${run('E')} z | b Q F | c R ${run('H')}`,
    `F → ${run('G')} y`,
    ...['P', 'Q', 'R'].map((name) => `${name} → ${name.toLowerCase()} | ε`),
    ...['E', 'G', 'H'].flatMap(members),
  );
};

/** Many reductions in one state, which only the lookahead tells apart. */
const rivals: Motif = (random) => {
  const size = random.int(5, 10);
  const body = random.pick(['ε', 'a', 'a b']);
  return shape(`X → ${times(size, (i) => `A${i} t${i}`).join(' | ')}`, ...times(size, (i) => `A${i} → ${body}`));
};

/** Shapes that are all at least LALR(1). */
export const KNOTS = {
  firstRing: ring(
    (i) => `k${i} P${i} A${i} z`,
    (i, next) => [`A${i} → ${next} a${i} | b${i}`, `P${i} → p`],
  ),
  followRing: ring(
    (i) => `k${i} A${i} z${i}`,
    (i, next) => [`A${i} → a${i} ${next} | ε`],
  ),
  hiddenRightRecursion: fixed('X → a X E | b X E F | c', 'E → ε', 'F → E'),
  emptyRuns,
  rivals,
  // Two gotos enter one state, and must not pool their lookaheads (DeRemer and Pennello, 1982, on NQLALR).
  sharedGoto: fixed('X → a g d | a A c | b A d | b g c', 'A → B', 'B → g'),
} satisfies Record<string, Motif>;

/** The motif under names that no sampled grammar has. */
export function apart(motif: Grammar): Grammar {
  const names = [...motif.terminals, ...motif.rules.map(({ lhs }) => lhs)];
  return renameSymbols(motif, new Map(names.map((name) => [name, `motif ${name}`])));
}

export const PLACES = ['start', 'end', 'inside'] as const;
export type Place = (typeof PLACES)[number];

/** One grammar of both: the motif is the start symbol, comes just before the end of input, or is inside a rule. */
export function setInto(host: Grammar, motif: Grammar, place: Place, random: Random): Grammar {
  const { start, terminals, rules } = apart(motif);
  const both = {
    ...host,
    terminals: [...host.terminals, ...terminals, 'open', 'close'],
    rules: [...host.rules, ...rules],
  };
  if (place === 'inside') return withInserted(both, random.pick(host.rules), ['open', start, 'close'], random);
  if (place === 'start') return withRules({ ...both, start }, { lhs: start, rhs: ['open', host.start, 'close'] });
  return withRules({ ...both, start: 'Whole' }, { lhs: 'Whole', rhs: [host.start, 'open', start] });
}
