import { cyclicSymbols, usefulnessOf } from '../../grammar/analysis';
import type { Grammar, GrammarClass } from '../../grammar/grammar';
import { type IndexedGrammar, indexGrammar } from '../../grammar/indexed';
import type { Random } from '../random';
import { type Edit, withFreshTerminal, withInserted, withoutRule, withRhs, withRules } from './parts';

/** The rules in one of a grammar's conflicts under a class; undefined when it is in the class. */
export type ConflictFinder = (grammar: IndexedGrammar, name: GrammarClass) => readonly number[] | undefined;

/** Reduced, acyclic grammars that are in one class, outside another, or both. */
export interface Band {
  readonly inside?: GrammarClass;
  readonly outside?: GrammarClass;
}

/** One step toward being reduced and acyclic; undefined when the grammar is both. */
function tidier(grammar: IndexedGrammar, random: Random): Grammar | undefined {
  const { source, names } = grammar;
  const { unproductive, unreachable, usefulRules } = usefulnessOf(grammar);
  const terminal = (): string => random.pick(source.terminals);
  if (unproductive.length > 0) {
    return withRules(source, { lhs: names[random.pick(unproductive)], rhs: random.chance(0.25) ? [] : [terminal()] });
  }
  if (unreachable.length > 0) {
    const host = random.pick(source.rules.filter((_, rule) => usefulRules[rule]));
    return withInserted(source, host, [names[random.pick(unreachable)]], random);
  }
  const cyclic = cyclicSymbols(grammar);
  if (cyclic.length === 0) return undefined;
  const looping = grammar.rules.map(
    ({ lhs, rhs }) => cyclic.includes(lhs) && rhs.some((each) => cyclic.includes(each)),
  );
  return withInserted(source, random.pick(source.rules.filter((_, rule) => looping[rule])), [terminal()], random);
}

/** Changes one of the rules in a conflict, most often so that a terminal tells it apart. */
function lessConflicted(source: Grammar, culprits: readonly number[], random: Random): Grammar {
  const rule = source.rules[random.pick(culprits)];
  const move = random.float();
  if (move < 0.15) return withoutRule(source, rule);
  if (move < 0.3) return withRhs(source, rule, rule.rhs.toSpliced(random.int(0, rule.rhs.length), 1));
  const [grammar, terminal] = random.chance(0.5) ? withFreshTerminal(source) : [source, random.pick(source.terminals)];
  const at = random.chance(0.5) ? 0 : random.int(0, rule.rhs.length);
  return withRhs(grammar, rule, rule.rhs.toSpliced(at, random.int(0, 1), terminal));
}

/** Moves grammars into a band and about inside it. The classifier comes from outside, as `findConflict`. */
export class Steering {
  constructor(
    private readonly findConflict: ConflictFinder,
    private readonly random: Random,
  ) {}

  /** Repairs a grammar until it is inside the band's class. Undefined when that fails or overshoots the band. */
  repair(start: Grammar, { inside, outside }: Band, moves: number): Grammar | undefined {
    for (let source = start, left = moves; left >= 0; left--) {
      const grammar = indexGrammar(source);
      const tidied = tidier(grammar, this.random);
      const culprits = tidied || !inside ? undefined : this.findConflict(grammar, inside);
      if (!tidied && !culprits) return outside && !this.findConflict(grammar, outside) ? undefined : source;
      if (left > 0) source = tidied ?? lessConflicted(source, culprits!, this.random);
    }
    return undefined;
  }

  /** Tries `edits` on a grammar until one lands in the band, with a few repairs allowed. */
  reach(start: Grammar, band: Band, edits: readonly Edit[], tries: number, repairs: number): Grammar | undefined {
    for (let left = tries; left > 0; left--) {
      const result = this.repair(this.random.pick(edits)(start, this.random), band, repairs);
      if (result) return result;
    }
    return undefined;
  }

  /** A random walk that never leaves the band. Repair makes grammars easy, and this makes them subtle again. */
  wander(start: Grammar, band: Band, edits: readonly Edit[], steps: number): Grammar {
    let grammar = start;
    for (let left = steps; left > 0; left--) grammar = this.reach(grammar, band, edits, 2, 0) ?? grammar;
    return grammar;
  }
}
