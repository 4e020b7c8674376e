import type { Cause, Engine, FailingCase, Reproduction } from '../../engines/engine';
import { UserError } from '../../grammar/errors';
import type { Grammar, Input } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import { InlineChannel } from './inline-channel';
import { buildScale, parseScale, Patience, type Phase } from './patience';
import { ProcessChannel } from './process-channel';
import { type Channel, type Hello, isRecord, readHello, type Request } from './protocol';

/** An `--engine` value, or an object to run without isolation. */
export type EngineSource = string | Engine;

export interface Failure {
  readonly type: 'crash' | 'timeout';
  readonly message: string;
  /** The process is gone, and the parser with it. */
  readonly lost: boolean;
  /** It was not given its full time. */
  readonly hurried?: boolean;
}

export type BuildOutcome =
  { readonly type: 'built' } | { readonly type: 'refused'; readonly reason: string; readonly limit: boolean } | Failure;

export type ParseOutcome =
  | { readonly type: 'accepted'; readonly trees: unknown }
  | { readonly type: 'rejected'; readonly limit: boolean }
  | Failure;

type Answer = { readonly type: 'answer'; readonly answer: Record<string, unknown> };

/** With `before`, the engine has said which input hung, by giving the results of those before it. */
type Unanswered = Failure & { readonly before?: unknown[] };

/** Loading may compile a simulator, and explaining may model a large grammar; neither is what is being timed. */
const HOUSEKEEPING_MS = 600_000;

const REJECTED: ParseOutcome = { type: 'rejected', limit: false };

export function isFailure(outcome: BuildOutcome | ParseOutcome): outcome is Failure {
  return outcome.type === 'crash' || outcome.type === 'timeout';
}

/** A failure that the engine itself reports. */
function reportedFailure({ crash, hang }: Record<string, unknown>): Failure | undefined {
  if (typeof crash === 'string') return { type: 'crash', message: crash, lost: false };
  return typeof hang === 'string' ? { type: 'timeout', message: hang, lost: false } : undefined;
}

/** Drives one engine: starts it again when it is lost, watches the clock, and turns whatever happens into outcomes. */
export class Driver {
  info!: Hello;
  patience!: Patience;
  /** The causes for which a hang has lasted the full time. */
  readonly confirmedHangs = new Set<string>();
  private channel: Channel | undefined;
  private closed = false;
  /** The current parser, as what it takes to make it again. */
  private built: { grammar: Grammar; parsed: Input[] } | undefined;

  constructor(
    private readonly source: EngineSource,
    private readonly timeoutMs: number,
  ) {}

  get spec(): string {
    return typeof this.source === 'string' ? this.source : `object:${this.source.name}`;
  }

  /** Starts the engine unless it is running, and fills `info`. */
  async start(): Promise<Channel> {
    if (this.closed) throw new UserError(`engine ${this.spec} has been stopped`);
    if (this.channel) return this.channel;
    const { source, spec } = this;
    const channel = (this.channel =
      typeof source === 'string' ? new ProcessChannel(source) : new InlineChannel(source));
    const adapterMs = /^[\w-]+([:@]|$)/.test(spec) && !spec.startsWith('cmd:') ? HOUSEKEEPING_MS : 0;
    const limitMs = Math.max(adapterMs, 10_000, 4 * this.timeoutMs);
    const reply = await channel.request({ op: 'hello', protocol: 1 }, limitMs);
    if (reply.type === 'died') throw new UserError(`engine ${spec} did not start: ${reply.message}`);
    if (reply.type === 'silent')
      throw this.error(`did not answer hello in ${limitMs / 1000} s; is its output flushed?`);
    const hello = readHello(this.unlessFatal(reply.answer));
    if (typeof hello === 'string') throw this.error(`describes itself wrongly: ${hello}`);
    this.info = hello;
    this.patience ??= new Patience(this.timeoutMs, hello.slowness ?? 1, hello.interrupts ? 30 : 150);
    return channel;
  }

  /** The next request gets a fresh process. */
  async restart(): Promise<void> {
    const { channel } = this;
    this.channel = undefined;
    await channel?.close(false);
  }

  async close(graceful: boolean): Promise<void> {
    this.closed = true;
    await this.channel?.close(graceful || typeof this.source !== 'string');
  }

  async build(grammar: Grammar, mayHurry: boolean): Promise<BuildOutcome> {
    const reply = await this.timed('build', { op: 'build', grammar }, buildScale(grammar), mayHurry);
    if (reply.type !== 'answer') return reply;
    const { ok, reason, limit } = reply.answer;
    if (typeof ok !== 'boolean') throw this.error('answered build without a true or false "ok"', reply.answer);
    this.built = { grammar, parsed: [] };
    return ok ? { type: 'built' } : { type: 'refused', reason: String(reason ?? ''), limit: limit === true };
  }

  /**
   * Parses with the parser last built. A batch that fails as a whole is sent again an input at a time, to a parser with
   * the same past, and then the outcomes end with the input at fault.
   */
  async parse(inputs: readonly Input[], mayHurry: boolean): Promise<ParseOutcome[]> {
    const { grammar, parsed } = this.built!;
    const whole = await this.batch(inputs, mayHurry);
    if (Array.isArray(whole)) return whole;
    if (inputs.length === 1) return [whole];
    const rebuilt = await this.build(grammar, false);
    if (rebuilt.type !== 'built') return [isFailure(rebuilt) ? rebuilt : whole];
    const past = parsed.length > 0 ? await this.batch(parsed, false) : [];
    const relapse = Array.isArray(past) ? past.filter(isFailure).find(({ lost }) => lost) : past;
    if (relapse) return [relapse];
    const outcomes: ParseOutcome[] = [];
    for (const input of inputs) {
      const single = await this.batch([input], mayHurry);
      if (!Array.isArray(single)) return [...outcomes, single];
      outcomes.push(single[0]);
      if (isFailure(single[0]) && single[0].lost) return outcomes;
    }
    // Slowness adds up over a batch, but nothing excuses a crash, or a hang that the engine itself reports.
    return whole.type === 'timeout' && whole.lost ? outcomes : outcomes.with(-1, whole);
  }

  async explain(cases: readonly FailingCase[]): Promise<(Cause | undefined)[]> {
    const { causes } = await this.housekeeping({ op: 'explain', cases });
    const isCause = (cause: unknown): boolean =>
      cause === null || (isRecord(cause) && typeof cause.id === 'string' && typeof cause.explanation === 'string');
    if (!Array.isArray(causes) || causes.length !== cases.length || !causes.every(isCause)) {
      throw this.error('must answer explain with null or an id and an explanation for each case', causes);
    }
    return causes.map((cause) => cause ?? undefined);
  }

  async reproduce(failing: FailingCase, history: readonly Input[]): Promise<Reproduction> {
    const { grammar, script } = await this.housekeeping({ op: 'reproduce', case: failing, history });
    const isFile = (file: unknown): boolean =>
      file === undefined || (isRecord(file) && typeof file.name === 'string' && typeof file.text === 'string');
    if (!isFile(grammar) || !isFile(script)) throw this.error('must give each reproduction file a name and a text');
    return { grammar, script } as Reproduction;
  }

  private async batch(inputs: readonly Input[], mayHurry: boolean): Promise<ParseOutcome[] | Failure> {
    const { grammar, parsed } = this.built!;
    const reply = await this.timed(
      'parse',
      { op: 'parse', inputs },
      parseScale(grammar, inputs),
      mayHurry,
      inputs.length,
    );
    if (reply.type !== 'answer') {
      const { before, ...failure } = reply;
      return before ? [...this.outcomesOf(before), failure] : failure;
    }
    const { results } = reply.answer;
    if (!Array.isArray(results)) throw this.error('answered parse without a "results" array', reply.answer);
    if (results.length !== inputs.length)
      throw this.error(`gave ${results.length} results for ${inputs.length} inputs`);
    for (const input of inputs) parsed.push(input);
    return this.outcomesOf(results);
  }

  private outcomesOf(results: readonly unknown[]): ParseOutcome[] {
    return results.map((each): ParseOutcome => {
      const result = isRecord(each) ? each : undefined;
      if (result?.accepted === false) return result.limit === true ? { type: 'rejected', limit: true } : REJECTED;
      if (result?.accepted === true) return { type: 'accepted', trees: result.trees };
      const failure = result && reportedFailure(result);
      if (failure) return failure;
      throw this.error('gave a result without a true or false "accepted"', each ?? null);
    });
  }

  private async timed(
    phase: Phase,
    request: Extract<Request, { op: Phase }>,
    scale: number,
    mayHurry: boolean,
    cases: number = 1,
  ): Promise<Answer | Unanswered> {
    const channel = await this.start();
    const limitMs = this.patience.limit(phase, scale, mayHurry);
    const hurried = limitMs < this.patience.limit(phase, scale, false);
    const began = performance.now();
    // An engine that keeps the time itself is still watched, in case it is stuck where it cannot be stopped.
    const reply = await (this.info.interrupts
      ? channel.request({ ...request, limitMs }, 2 * limitMs + this.patience.fullMs)
      : channel.request(request, limitMs));
    if (reply.type === 'answer' && !(this.info.interrupts && reply.answer.stalled)) {
      this.patience.answered(phase, scale, performance.now() - began);
      return reportedFailure(this.unlessFatal(reply.answer)) ?? reply;
    }
    if (reply.type !== 'answer') await this.restart();
    if (this.closed) throw new UserError(`engine ${this.spec} has been stopped`);
    if (reply.type === 'died') return { type: 'crash', message: reply.message, lost: true };
    const before = reply.type === 'answer' && Array.isArray(reply.answer.results) ? reply.answer.results : undefined;
    if (cases === 1 || before) this.patience.expired(phase);
    const message = `no answer within the time limit${channel.tail()}`;
    return { type: 'timeout', message, lost: true, hurried, ...(before && { before }) };
  }

  private async housekeeping(request: Request): Promise<Record<string, unknown>> {
    const reply = await (await this.start()).request(request, HOUSEKEEPING_MS);
    if (reply.type === 'answer') return this.unlessFatal(reply.answer);
    throw new UserError(
      `engine ${this.spec} failed in ${request.op}: ${reply.type === 'died' ? reply.message : 'no answer'}`,
    );
  }

  private unlessFatal(answer: Record<string, unknown>): Record<string, unknown> {
    if (answer.fatal === undefined) return answer;
    throw new UserError(`engine ${this.spec}: ${answer.fatal}`);
  }

  private error(problem: string, evidence?: unknown): UserError {
    const quoted = evidence === undefined ? '' : `: ${toJson(evidence).slice(0, 120)}`;
    return new UserError(`engine ${this.spec} ${problem}${quoted}${this.channel?.tail() ?? ''}`);
  }
}
