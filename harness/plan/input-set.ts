import type { Tokens } from '../../grammar/indexed';
import type { Candidate } from '../../reference/reference';

function hashOf(tokens: Tokens): number {
  let hash = tokens.length;
  for (const token of tokens) hash = (Math.imul(hash, 0x01000193) + token + 1) & 0x3fffffff;
  return hash;
}

/** Distinct inputs, in the order in which they were added. */
export class InputSet {
  readonly all: Candidate[] = [];
  private readonly byHash = new Map<number, number[]>();

  add(candidate: Candidate): void {
    const { tokens } = candidate;
    const hash = hashOf(tokens);
    const alike = this.byHash.get(hash);
    const same = alike?.find(
      (i) => this.all[i].tokens.length === tokens.length && this.all[i].tokens.every((t, j) => t === tokens[j]),
    );
    if (same !== undefined) {
      // A derivation is one more check on the reference, so it is worth keeping.
      if (candidate.derivation) this.all[same] = candidate;
      return;
    }
    if (alike) alike.push(this.all.length);
    else this.byHash.set(hash, [this.all.length]);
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
