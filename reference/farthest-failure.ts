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

/** Tools differ on whether what fails inside a predicate counts, and whether a predicate that fails does. Each way is right. */
export class Failures {
  private readonly outside = new Farthest();
  private readonly anywhere = new Farthest();
  private readonly predicates = [new Farthest(), new Farthest()];

  constructor(private readonly grammar: IndexedGrammar) {}

  /** The end of the input is the terminal after the last. */
  terminal(at: number, terminal: number, inPredicate: boolean): void {
    this.anywhere.note(at, terminal);
    if (!inPredicate) this.outside.note(at, terminal);
  }

  predicate(at: number, inPredicate: boolean): void {
    this.predicates[1].note(at);
    if (!inPredicate) this.predicates[0].note(at);
  }

  stops(): Stop[] {
    return [this.outside, this.anywhere].flatMap(({ at, tried }, counting): Stop[] => {
      const expected = (): Expected =>
        expectedOf(
          this.grammar,
          [...tried].sort((a, b) => a - b),
        );
      const predicateAt = this.predicates[counting].at;
      // Nothing says what a predicate that fails expects.
      return [{ at: Math.max(at, 0), expected }, ...(predicateAt >= Math.max(at, 0) ? [{ at: predicateAt }] : [])];
    });
  }
}
