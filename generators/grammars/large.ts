/**
 * Grammars that are big in one direction and still in class. They are assembled from small sampled modules, each behind
 * a key and before a closing terminal of its own, so that no decision spans two modules.
 */
import { withoutUnusedTerminals } from '../../grammar/analysis';
import { type Grammar, nonterminalsOf, type Rule } from '../../grammar/grammar';
import { renameSymbols } from '../../grammar/rename';
import type { Random } from '../random';
import { apart, JUST_OUTSIDE, LONE_CONFLICTS, type Motif } from './motifs';
import { type Family, inEveryClass, type SamplingContext, within } from './small';

const DIMENSIONS = [
  'terminals',
  'nonterminals',
  'rules',
  'ruleLength',
  'states',
  'chain',
  'emptyRun',
  'lookaheads',
] as const;
type Dimension = (typeof DIMENSIONS)[number];

/** A correct analysis may take the fourth power of a chain's length, as Chevrotain's does: seconds at this one. */
const LONGEST_CHAIN = 300;

/** One rule of hundreds of symbols has a family of its own. Lark and Peggy take the cube of its length to build it. */
const STRETCH = 30;

/**
 * The length of a chain, a rule or an empty run, which tools take the cube of or more to analyse. A large size that is
 * only a little past a power of two stands for that power, and a shorter one passes it as well.
 */
function sparing(size: number): number {
  const power = 2 ** Math.floor(Math.log2(size));
  return power >= 256 && size < 1.2 * power ? Math.min(size, power + 8) : size;
}

type Side = readonly string[];

class Assembly {
  readonly rules: Rule[] = [];
  nonterminals = 0;

  constructor(
    readonly terminals: readonly string[],
    private readonly modules: readonly Grammar[],
    private readonly random: Random,
  ) {}

  define(sides: (self: string) => readonly Side[]): string {
    const lhs = `N${this.nonterminals++}`;
    for (const rhs of sides(lhs)) this.rules.push({ lhs, rhs });
    return lhs;
  }

  /** A copy of a module over terminals drawn from the whole range, and the terminal that closes it. */
  module(): Side {
    const module = this.random.pick(this.modules);
    const [closing, ...drawn] = this.random.shuffled(this.terminals);
    const names = new Map([
      ...module.terminals.map((terminal, i) => [terminal, drawn[i]] as const),
      ...nonterminalsOf(module).map((symbol) => [symbol, `N${this.nonterminals++}`] as const),
    ]);
    const copy = renameSymbols(module, names);
    this.rules.push(...copy.rules);
    return [copy.start, closing];
  }

  /** A choice by the first terminal, in as many levels as the terminals need. */
  choice(sides: readonly Side[]): string {
    const keys = this.random.shuffled(this.terminals);
    const groups = keys
      .map((_, key) => sides.filter((_side, i) => i % keys.length === key))
      .filter((group) => group[0]);
    return this.define(() =>
      groups.map((group, i) => [keys[i], ...(group.length > 1 ? [this.choice(group)] : group[0])]),
    );
  }

  /** The same symbols, and so as many states, as rules that each end in the next. */
  inStretches(side: Side): Side {
    if (side.length <= STRETCH) return side;
    const rest = this.inStretches(side.slice(STRETCH));
    return [...side.slice(0, STRETCH), this.define(() => [rest])];
  }

  /** Mostly terminals, with nonterminals all the way to the end. */
  longSide(length: number): Side {
    const parts = [this.module(), [this.define(() => [[]])], [this.choice([[], []])]];
    const side: string[] = [];
    while (side.length < length) {
      side.push(...(this.random.chance(0.15) ? this.random.pick(parts) : [this.random.pick(this.terminals)]));
    }
    return [...side, ...parts.flat()];
  }
}

/** One large grammar: it has at least `size` of what `dimension` counts. With `topDown` it is in every class. */
interface Aim {
  readonly dimension: Dimension;
  readonly size: number;
  readonly topDown: boolean;
}

function alternatives(assembly: Assembly, { dimension, size, topDown }: Aim, random: Random): Side[] {
  const sides: Side[] = [];
  const addUntil = (enough: () => boolean, side: () => Side): Side[] => {
    while (!enough()) sides.push(side());
    return sides;
  };
  const terminal = (): Side => [random.pick(assembly.terminals)];
  const optional = (name: string): string => assembly.define(() => [[name], []]);
  const keys = random.shuffled(assembly.terminals);
  switch (dimension) {
    case 'terminals':
      return addUntil(
        () => sides.length >= size,
        () => (random.chance(Math.min(0.3, 12 / size)) ? assembly.module() : random.pick([[], terminal()])),
      );
    case 'nonterminals': {
      const chain = (links: number): Side => (links === 0 ? terminal() : [assembly.define(() => [chain(links - 1)])]);
      sides.push(chain(Math.min(Math.ceil(size / 4), 70)));
      return addUntil(
        () => assembly.nonterminals >= size,
        () => (random.chance(0.3) ? assembly.module() : chain(random.int(1, 4))),
      );
    }
    case 'rules': {
      addUntil(
        () => assembly.rules.length + sides.length >= size,
        () => (random.chance(0.4) ? assembly.module() : terminal()),
      );
      const tails = keys.flatMap((first) => keys.map((second) => ['open', first, second])).slice(0, size);
      return topDown ? sides : [...sides, [assembly.define(() => tails)]];
    }
    // In the next three, a lookahead is known only when all of a large part has been looked through.
    case 'chain': {
      let top = optional(keys[0]);
      // Unit rules hand FIRST up, and rules that end in the next link hand FOLLOW down.
      const link = (): Side => (topDown ? [top] : [random.pick(keys.slice(3)), top]);
      const length = sparing(Math.min(size, LONGEST_CHAIN));
      for (let links = 0; links < length; links++) top = assembly.define(() => [link()]);
      return [[optional(keys[1]), top, keys[2]], assembly.module()];
    }
    case 'emptyRun': {
      const empties = [0, 1, 2].map(() => assembly.define(() => [[]]));
      const run = Array.from({ length: sparing(size) }, () => random.pick(empties));
      for (const key of keys.slice(2, 6)) run.splice(random.int(0, run.length), 0, optional(key));
      return [[optional(keys[0]), ...(topDown ? run : [assembly.define(() => [run])]), keys[1]], assembly.module()];
    }
    case 'lookaheads': {
      const any = assembly.define(() => keys.slice(1).map((key) => [key]));
      const wide = [[optional(keys[0]), any], assembly.module()];
      if (topDown) return wide;
      // One state with an item for each terminal, and one with a reduction for many.
      const shared = keys.map((key) => ['open', key]);
      const rivals = keys.slice(0, Math.ceil(size / 4)).map((key) => [assembly.define(() => [['close']]), key]);
      return [...wide, [assembly.define(() => [...shared, ...rivals])]];
    }
    case 'ruleLength':
      return [assembly.longSide(sparing(size)), terminal()];
    case 'states':
      // Every symbol of a rule is a state, so this makes about four times `size` of them from few rules.
      return addUntil(
        () => sides.length * 12 >= size * 4,
        () => [...Array.from({ length: 12 }, terminal).flat(), ...(random.chance(0.1) ? assembly.module() : [])],
      );
  }
}

/** SLR(1) at least, but for what a `twist` brings, which is last among the rules, the terminals and the states. */
function assembled(context: SamplingContext, aim: Aim, twist?: Grammar): Grammar {
  const { random } = context;
  const { dimension, size, topDown } = aim;
  const modules: Grammar[] = [];
  while (modules.length < 3) {
    const small = { ...context, size: 9 };
    const module = withoutUnusedTerminals(topDown ? inEveryClass(small) : within(small, 'slr1'));
    if (module.rules.length <= 8) modules.push(module);
  }
  const wanted = dimension === 'terminals' ? size : dimension === 'lookaheads' ? size + 1 : 8;
  const count = Math.max(wanted, ...modules.map((module) => module.terminals.length + 1));
  const terminals = Array.from({ length: count }, (_, i) => `t${i}`);
  const assembly = new Assembly(terminals, modules, random);
  const sides = alternatives(assembly, aim, random);
  if (twist) {
    const way = Array.from({ length: size }, () => random.pick(terminals));
    sides.push(assembly.inStretches([...way, twist.start, 'close']));
  }
  const item = assembly.choice(sides);
  const start = assembly.define((self) => [[item], topDown ? ['open', self, 'close', self] : [self, 'open', item]]);
  return {
    start,
    terminals: [...terminals, 'open', 'close', ...(twist?.terminals ?? [])],
    rules: [...assembly.rules, ...(twist?.rules ?? [])],
  };
}

/** Dimensions and sizes take turns, so that 500 grammars have every pairing: both kinds of the largest, then smaller ones. */
export const largeFamily: Family = (context) => {
  const { maxSize, turn } = context;
  const sizes = [maxSize, maxSize];
  // Just past each power of two.
  for (let power = 16; power * 1.2 < maxSize / 2; power *= 2) sizes.push(Math.ceil(power * 1.2));
  const dimension = turn % DIMENSIONS.length;
  const rung = (Math.floor(turn / DIMENSIONS.length) + dimension) % sizes.length;
  return assembled(context, { dimension: DIMENSIONS[dimension], size: sizes[rung], topDown: rung % 2 === 0 });
};

const TWISTS: readonly Motif[] = [
  JUST_OUTSIDE.lalr1,
  JUST_OUTSIDE.slr1,
  LONE_CONFLICTS.shiftOrReduce,
  JUST_OUTSIDE.ll1,
  LONE_CONFLICTS.twoReductions,
];

/** The largest grammars again, with their class decided in a far corner. */
export const twistedFamily: Family = (context) => {
  const { maxSize, turn, random } = context;
  const aim: Aim = { dimension: turn % 2 === 0 ? 'rules' : 'terminals', size: maxSize, topDown: true };
  return assembled(context, aim, apart(TWISTS[turn % TWISTS.length](random)));
};
