import { messageOf, UserError } from '../../../grammar/errors';
import type { RichGrammar, RichInput } from '../../../grammar/grammar';
import { caseScale } from '../../../grammar/scale';
import { EngineHang, type ParseResult, type Refusal } from '../../engine';
import { buildTranslated, type Notation } from '../notation';
import type { Instance, TimedParser } from '../runner';

/** What a copy of the tool does with a case. Without an input, it gets no further than `built`. */
export type Observation =
  | { readonly type: 'built' | 'hung' }
  | { readonly type: 'refused' | 'crashed'; readonly message: string }
  | { readonly type: 'parsed'; readonly result: ParseResult };

/** The time for a small case, before the tool's slowness is counted. */
const FULL_MS = 3000;

/** A shorter limit for a case's last phase: the parse if it has an input, and otherwise the build. */
export interface Limit {
  /** Grows with the case's size and the tool's slowness. */
  readonly ms: number;
  readonly extraMs?: number;
}

function failureOf(error: unknown): Observation {
  if (error instanceof UserError) throw error;
  if (error instanceof EngineHang) return { type: 'hung' };
  return { type: 'crashed', message: messageOf(error).split('\n')[0] };
}

/** One instance of a tool, on which cases are tried within a time limit. */
export class Copy {
  /** How long the last phase of the last case took. */
  tookMs = 0;
  private opened: Instance | undefined;
  /** The last build, as a grammar's divergences come together. */
  private last: { key: string; ms: number; tookMs: number; built: TimedParser | Observation } | undefined;

  constructor(
    private readonly open: () => Instance,
    private readonly notation: Notation,
    private readonly slowness: number,
    /** The one by which the tool's runner keeps its limits. */
    private readonly clock: () => number,
  ) {}

  get instance(): Instance {
    return (this.opened ??= this.open());
  }

  async observe(
    grammar: RichGrammar,
    input: RichInput | null,
    { ms, extraMs = 0 }: Limit = { ms: FULL_MS },
  ): Promise<Observation> {
    const scale = this.slowness * caseScale(grammar, [input ?? []]);
    const limitMs = Math.min(scale * FULL_MS, scale * ms + extraMs);
    const built = await this.build(grammar, input === null ? limitMs : scale * FULL_MS);
    this.tookMs = input === null ? this.last!.tookMs : 0;
    if ('type' in built) return built;
    if (input === null) return { type: 'built' };
    const began = this.clock();
    try {
      return { type: 'parsed', result: await built.parse(input, limitMs) };
    } catch (error) {
      return failureOf(error);
    } finally {
      this.tookMs = this.clock() - began;
    }
  }

  /** For an input on which this copy is known to end. Keeping a time limit costs more than most parses. */
  async observeUntimed(grammar: RichGrammar, input: RichInput): Promise<Observation> {
    const { last } = this;
    const isBuilt = last?.key === JSON.stringify(grammar) && 'ok' in last.built;
    const built = isBuilt ? last.built : await this.build(grammar, this.slowness * caseScale(grammar) * FULL_MS);
    if ('type' in built) return built;
    try {
      return { type: 'parsed', result: await built.parse(input) };
    } catch (error) {
      return failureOf(error);
    }
  }

  /** Disposes of the last parser. */
  async forget(): Promise<void> {
    const built = this.last?.built;
    this.last = undefined;
    if (built && 'ok' in built) await built.dispose?.();
  }

  async close(): Promise<void> {
    await this.forget();
    await this.opened?.close?.();
    this.opened = undefined;
  }

  private async build(grammar: RichGrammar, ms: number): Promise<TimedParser | Observation> {
    const { last } = this;
    const key = JSON.stringify(grammar);
    const deservesLonger = last && 'type' in last.built && last.built.type === 'hung' && ms > 2 * last.ms;
    if (last?.key === key && !deservesLonger) return last.built;
    await this.forget();
    let built: TimedParser | Observation;
    let began = this.clock();
    try {
      const { instance } = this;
      began = this.clock();
      const answer: TimedParser | Refusal = await buildTranslated(instance, this.notation, grammar, ms);
      built = answer.ok ? answer : { type: 'refused', message: answer.reason };
    } catch (error) {
      built = failureOf(error);
    }
    this.last = { key, ms, tookMs: this.clock() - began, built };
    return built;
  }
}
