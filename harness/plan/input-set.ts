import { compareTokens, type Tokens } from '../../grammar/indexed';
import type { Candidate } from '../../reference/reference';

function hashOf(tokens: Tokens): number {
  let hash = tokens.length;
  for (let i = 0; i < tokens.length; i++) hash = (Math.imul(hash, 0x01000193) + tokens[i] + 1) & 0x3fffffff;
  return hash;
}

/** Distinct inputs, in the order in which they were added. */
export class InputSet {
  readonly all: Candidate[] = [];
  private readonly byHash = new Map<number, number>();
  /** By input, the one before it with the same hash, or -1. */
  private readonly earlierAlike: number[] = [];

  add(candidate: Candidate): void {
    const { tokens } = candidate;
    const hash = hashOf(tokens);
    const newest = this.byHash.get(hash) ?? -1;
    let same = newest;
    while (same >= 0 && compareTokens(this.all[same].tokens, tokens) !== 0) same = this.earlierAlike[same];
    if (same >= 0) {
      // A derivation is one more check on the reference, so it is worth keeping.
      if (candidate.derivation) this.all[same] = candidate;
      return;
    }
    this.earlierAlike.push(newest);
    this.byHash.set(hash, this.all.length);
    this.all.push(candidate);
  }

  /** Adds candidates until they run out or have spent `budget`: 1 for each, and 1 more for every 16 tokens. */
  addWithin(budget: number, candidates: Iterable<Candidate>): void {
    if (budget <= 0) return;
    for (const candidate of candidates) {
      this.add(candidate);
      if ((budget -= 1 + candidate.tokens.length / 16) <= 0) return;
    }
  }
}
