/** Where a PEG's parse went wrong: at the farthest token that it tried to match (Ford, "Packrat parsing", 2002). */
import type { IndexedGrammar } from '../grammar/indexed';
import type { Expected } from '../grammar/positions';
import { expectedOf, type Stop } from './oracle';

/** The farthest place of some failures, and what was tried there. */
class Farthest {
  at = -1;
  tried = new Set<number>();

  note(at: number, terminal?: number): void {
    if (at > this.at) [this.at, this.tried] = [at, new Set()];
    if (at === this.at && terminal !== undefined) this.tried.add(terminal);
  }
}

/** Where a match is tried: outside all predicates, inside `&` alone, or inside a `!`. */
export type Looking = 0 | 1 | 2;

export const lookingInside = (outer: Looking, predicate?: '&' | '!'): Looking =>
  predicate === '!' ? 2 : predicate === '&' && outer === 0 ? 1 : outer;

/**
 * Tools differ on whether what fails inside a predicate counts never, only under `&`, or always, and on whether a predicate
 * that fails does. Each way is right.
 */
export class Failures {
  /** By the innermost `Looking` that counts. */
  private readonly terminals = [new Farthest(), new Farthest(), new Farthest()];
  private readonly predicates = [new Farthest(), new Farthest(), new Farthest()];
  private readonly met = new Set<Looking>([0]);

  constructor(private readonly grammar: IndexedGrammar) {}

  /** The end of the input is the terminal after the last. */
  terminal(at: number, terminal: number, looking: Looking): void {
    this.met.add(looking);
    for (let way: number = looking; way < 3; way++) this.terminals[way].note(at, terminal);
  }

  predicate(at: number, looking: Looking): void {
    this.met.add(looking);
    for (let way: number = looking; way < 3; way++) this.predicates[way].note(at);
  }

  stops(): Stop[] {
    return [...this.met].flatMap((way): Stop[] => {
      const { at, tried } = this.terminals[way];
      const expected = (): Expected =>
        expectedOf(
          this.grammar,
          [...tried].sort((a, b) => a - b),
        );
      const predicateAt = this.predicates[way].at;
      // Nothing says what a predicate that fails expects.
      return [
        { at: Math.max(at, 0), expected },
        ...(predicateAt >= Math.max(at, 0) ? [{ at: predicateAt, inGap: true }] : []),
      ];
    });
  }
}
