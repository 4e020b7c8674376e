/**
 * Every rule about time: how long a request may take, when an engine is slow rather than stuck, and when a hang is
 * believed. No other file of the harness holds a number or a comparison that decides one of these.
 */
import type { Hello } from '../../engines/protocol';
import { type RichGrammar, inputSize, type RichInput } from '../../grammar/grammar';
import { caseScale } from '../../grammar/scale';

export type Phase = 'build' | 'parse';

/**
 * Why a request is made. `confirming` always gets the full limit, and every new finding rests on it. `testing` begins
 * with a glance, just long enough to ask the known causes about a hang, and gets a short limit once a hang in that phase
 * is believed. `shrinking` gets that limit once any full one has run out there. `illustrating` is for the example of a
 * known hang or crash.
 * `examining` gets several times the full limit, to see whether a large grammar is only slow to build.
 */
export type Purpose = 'examining' | 'confirming' | 'illustrating' | 'testing' | 'shrinking';

/** Timeouts that do not happen again are the machine's doing until there are this many. A pause can cost each worker one. */
export const UNREPEATED_HANGS = 3;

/** A test of known causes that gives no answer this many times in a row is not waited for again. */
export const EXPLAIN_TRIES = 2;

/** Inputs up to this length go together. Longer ones go by their power of two, so a slow engine shows before it hangs. */
const SHORT_INPUT = 64;

/** At twice the length a cubic parser takes eight times as long, and as much again is allowed for noise. */
const GROWTH = 16;

const EXTENSION = 4;

/** Only for an engine that has known causes and stops a hang in place, so that a needless second try costs little. */
const GLANCE_MS = 200;

/** An example gets longer, so that one which overflows the stack is not called a hang on a busy machine. */
const GLANCES_FOR_AN_EXAMPLE = 5;

/** Loading an adapter may compile a simulator. */
const LOADING_MS = 600_000;

export function tierOf(length: number): number {
  return length <= SHORT_INPUT ? 0 : Math.ceil(Math.log2(length));
}

/** The prefixes of an input that timed out to try, for signs that the time only grows with the length. */
export function shorterLengths(length: number): number[] {
  return [length >> 1, length >> 2].filter((each) => each >= SHORT_INPUT / 2);
}

export function helloLimit(timeoutMs: number, isAdapter: boolean): number {
  return Math.max(isAdapter ? LOADING_MS : 10_000, 4 * timeoutMs);
}

/** When a limit runs out, a part of the work is blamed only if it took most of the time. */
export function isToBlame(partMs: number, limitMs: number): boolean {
  return partMs > limitMs / 2;
}

/** One engine's limits, and what has been learnt of its speed. */
export class TimePolicy {
  private readonly usual = { build: 0, parse: 0 };
  private readonly slowest = { build: 0, parse: 0 };
  /** The quickest answer so far: what every request costs, whatever its size. */
  private readonly latency = { build: Infinity, parse: Infinity };
  private readonly shortened = { testing: new Set<Phase>(), shrinking: new Set<Phase>() };
  /** By symptom, how many small cases have hung for the full time. */
  private readonly hangs = new Map<string, number>();
  private readonly fullMs: number;
  private readonly glanceMs: number;
  private readonly leastMs: number;

  constructor(
    private readonly timeoutMs: number,
    { slowness = 1, interrupts, explains }: Pick<Hello, 'slowness' | 'interrupts' | 'explains'>,
  ) {
    this.fullMs = timeoutMs * slowness;
    this.glanceMs = interrupts && explains ? GLANCE_MS * slowness : Infinity;
    // More where a mistaken timeout costs a process.
    this.leastMs = (interrupts ? 30 : 150) * slowness;
  }

  /** A short limit is about ten times what the engine usually takes, so that one that hangs often does not eat the run. */
  limit(phase: Phase, scale: number, purpose: Purpose): number {
    if (purpose === 'examining') return EXTENSION * scale * this.fullMs;
    if (purpose === 'confirming') return scale * this.fullMs;
    if (purpose === 'illustrating') return scale * Math.min(this.fullMs, GLANCES_FOR_AN_EXAMPLE * this.glanceMs);
    const short = this.shortened[purpose].has(phase);
    // A glance that is too short has the work done twice, so it allows for the slowest answer so far.
    const glanceMs = Math.max(this.glanceMs, 3 * this.slowest[phase]);
    const ms = short ? this.leastMs : purpose === 'shrinking' ? Infinity : glanceMs;
    return scale * Math.min(this.fullMs, ms + 10 * this.usual[phase]);
  }

  /** For preparing several builds. It is the least that one has, so that none passes in a batch that is too slow alone. */
  get batchLimit(): number {
    return this.fullMs;
  }

  /** An engine that keeps a limit itself is still watched, in case it is stuck where it cannot be stopped. */
  watchdog(limitMs: number): number {
    return 2 * limitMs + this.fullMs;
  }

  /** For a known cause's test or a reproduction, which may run the tool several times. */
  sideLimit(scale: number): number {
    return scale * Math.max(12 * this.timeoutMs, Math.min(30_000, 60 * this.timeoutMs));
  }

  answered(phase: Phase, scale: number, ms: number): void {
    this.usual[phase] += (ms / scale - this.usual[phase]) / 16;
    this.slowest[phase] = Math.max(this.slowest[phase], ms / scale);
    this.latency[phase] = Math.min(this.latency[phase], ms);
  }

  expired(phase: Phase): void {
    this.shortened.shrinking.add(phase);
  }

  /** Whether a case twice as large could not fit the limit. Only what lies past the latency of each request can grow. */
  tookLong(phase: Phase, scale: number, ms: number): boolean {
    const latency = Math.min(this.latency[phase], ms);
    return latency + GROWTH * (ms - latency) > scale * this.fullMs;
  }

  /** Whether inputs that took `ms` one at a time explain, by their sum, why they ran out of time together. */
  addsUp(grammar: RichGrammar, inputs: readonly RichInput[], ms: number): boolean {
    return isToBlame(ms - (inputs.length - 1) * this.latency.parse, caseScale(grammar, inputs) * this.fullMs);
  }

  /** Whether inputs of the next tier would run out of time, when `inputs`, all of one tier, took `ms` together. */
  isTooSlowForLonger(grammar: RichGrammar, inputs: readonly RichInput[], ms: number): boolean {
    // Short inputs are many and alike. Among long ones, a mean would hide the one whose time is about to pass the limit.
    const gauge = tierOf(inputSize(inputs[0])) === 0 ? inputs.slice(0, 1) : inputs;
    const latency = Math.min(this.latency.parse, ms);
    return this.tookLong('parse', caseScale(grammar, gauge), latency + ((ms - latency) * gauge.length) / inputs.length);
  }

  /**
   * Notes a timeout of the full length. It is believed at once if it is `proven`, by a known cause or by shrinking, and
   * after a few if they are `small`, as those make a finding even if none repeats. A large case may only be slow.
   */
  hung(phase: Phase, symptom: string, evidence: 'proven' | 'small'): void {
    this.hangs.set(symptom, (this.hangs.get(symptom) ?? 0) + (evidence === 'proven' ? UNREPEATED_HANGS : 1));
    if (this.believes(symptom)) for (const phases of Object.values(this.shortened)) phases.add(phase);
  }

  /** Whether a timeout under a short limit may stand for this symptom without a try at the full one. */
  believes(symptom: string): boolean {
    return (this.hangs.get(symptom) ?? 0) >= UNREPEATED_HANGS;
  }
}
