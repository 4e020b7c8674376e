import type { Notation } from '../notation';
import type { Runner } from '../runner';
import { Copy } from './copy';
import type { Correction, Diagnosis } from './fault';

/** Every copy of one tool that its engine has needed so far. Each is opened when it is first used. */
export class Copies {
  /** Its instance is the one that the campaign tests, so no case is tried on it after loading. */
  readonly inUse: Copy;
  private readonly others = new Map<string, Copy>();

  constructor(
    private readonly runner: Runner,
    private readonly notation: Notation,
    private readonly slowness: number = 1,
  ) {
    this.inUse = this.copyOf(() => runner.open(), notation);
  }

  /** With none applied, it is the tool as it is, but without what the campaign's builds have left in it. */
  corrected(applied: readonly Correction[]): Copy {
    const edits = applied.flatMap((each) => each.edits ?? []);
    const notation = applied.findLast((each) => each.notation)?.notation;
    return this.named(JSON.stringify(applied.map(({ id }) => id)), () => this.runner.open(edits), notation);
  }

  diagnosing({ id, notation, edits }: Diagnosis): Copy {
    return notation || edits ? this.named(id, () => this.runner.open(edits ?? []), notation) : this.corrected([]);
  }

  /** For a diagnosis that tries a second grammar, so that the first need not be built again for the next case. */
  get spare(): Copy {
    return this.named('', () => this.runner.open([]));
  }

  async close(): Promise<void> {
    for (const copy of [this.inUse, ...this.others.values()]) await copy.close();
  }

  private copyOf(open: Runner['open'], notation: Notation): Copy {
    return new Copy(open, notation, this.slowness, this.runner.clock ?? (() => performance.now()));
  }

  private named(key: string, open: Runner['open'], notation: Notation = this.notation): Copy {
    if (!this.others.has(key)) this.others.set(key, this.copyOf(open, notation));
    return this.others.get(key)!;
  }
}
