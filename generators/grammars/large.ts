/**
 * Grammars that are big in one direction and still in class. They are assembled from small sampled modules, each behind
 * a key and before a closing terminal of its own, so that no decision spans two modules.
 */
import { withoutUnusedTerminals } from '../../grammar/analysis';
import { type Grammar, nonterminalsOf, type Rule } from '../../grammar/grammar';
import { renameSymbols } from '../../grammar/rename';
import type { Random } from '../random';
import { type SamplingContext, within } from './small';

export const DIMENSIONS = ['terminals', 'nonterminals', 'rules', 'ruleLength', 'states'] as const;
export type Dimension = (typeof DIMENSIONS)[number];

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

function alternatives(assembly: Assembly, dimension: Dimension, size: number, random: Random): Side[] {
  const sides: Side[] = [];
  const addUntil = (enough: () => boolean, side: () => Side): Side[] => {
    while (!enough()) sides.push(side());
    return sides;
  };
  const terminal = (): Side => [random.pick(assembly.terminals)];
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
    case 'rules':
      return addUntil(
        () => assembly.rules.length + sides.length >= size,
        () => (random.chance(0.4) ? assembly.module() : terminal()),
      );
    case 'ruleLength':
      return [assembly.longSide(size), terminal()];
    case 'states':
      // Every symbol of a rule is a state, so this makes about four times `size` of them from few rules.
      return addUntil(
        () => sides.length * 12 >= size * 4,
        () => [...Array.from({ length: 12 }, terminal).flat(), ...(random.chance(0.1) ? assembly.module() : [])],
      );
  }
}

/** LALR(1), and with `topDown` LL(1) and SLR(1) as well, with at least `size` of what `dimension` counts. */
export function largeGrammar(context: SamplingContext, dimension: Dimension, size: number, topDown: boolean): Grammar {
  const { random, steering } = context;
  const modules: Grammar[] = [];
  while (modules.length < 3) {
    const module = withoutUnusedTerminals(within({ ...context, size: 9 }, topDown ? 'll1' : 'lalr1'));
    if (module.rules.length <= 8 && (!topDown || steering.repair(module, { inside: 'slr1' }, 0))) modules.push(module);
  }
  const count = Math.max(dimension === 'terminals' ? size : 8, ...modules.map((module) => module.terminals.length + 1));
  const terminals = Array.from({ length: count }, (_, i) => `t${i}`);
  const assembly = new Assembly(terminals, modules, random);
  const sides = alternatives(assembly, dimension, size, random);
  if (!topDown && dimension === 'rules') {
    // Rules with a common prefix stay together, in one state with many items.
    const tails = terminals.flatMap((first) => terminals.map((second) => [first, second])).slice(0, size);
    sides.push([assembly.define(() => tails.map((tail) => ['open', ...tail]))]);
  }
  const item = assembly.choice(sides);
  const start = assembly.define((self) => [[item], topDown ? ['open', self, 'close', self] : [self, 'open', item]]);
  return { start, terminals: [...terminals, 'open', 'close'], rules: assembly.rules };
}
