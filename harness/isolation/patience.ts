import { type Grammar, grammarSize, type Input } from '../../grammar/grammar';

export type Phase = 'build' | 'parse';

/** How many ordinary requests' worth of time a build may take. */
export function buildScale(grammar: Grammar): number {
  return 1 + grammarSize(grammar) / 250;
}

export function parseScale(grammar: Grammar, inputs: readonly Input[]): number {
  return buildScale(grammar) + inputs.reduce((tokens, input) => tokens + input.length, 0) / 2000;
}

/** A cubic parser takes eight times as long, and as much again is allowed for noise. */
export function timeAtTwiceTheLength(ms: number): number {
  return 16 * ms;
}

/**
 * An engine's time limits. Once it has hung for the full time in some phase, it may be hurried there: given ten times
 * what it usually takes, so that an engine that hangs often does not eat the run. No finding rests on a hurried limit.
 */
export class Patience {
  private readonly usual = { build: 0, parse: 0 };
  private readonly hung = new Set<Phase>();

  constructor(
    private readonly timeoutMs: number,
    private readonly slowness: number,
    /** More where a mistaken timeout costs a process. */
    private readonly leastHurriedMs: number,
  ) {}

  get fullMs(): number {
    return this.timeoutMs * this.slowness;
  }

  isHurried(phase: Phase): boolean {
    return this.hung.has(phase);
  }

  limit(phase: Phase, scale: number, mayHurry: boolean): number {
    const hurried = this.leastHurriedMs * this.slowness + 10 * this.usual[phase];
    return scale * (mayHurry && this.isHurried(phase) ? Math.min(this.fullMs, hurried) : this.fullMs);
  }

  answered(phase: Phase, scale: number, ms: number): void {
    this.usual[phase] += (ms / scale - this.usual[phase]) / 16;
  }

  expired(phase: Phase): void {
    this.hung.add(phase);
  }
}
