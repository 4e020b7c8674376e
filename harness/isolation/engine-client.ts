import type { Engine, FailingCase } from '../../engines/engine';
import { type Cause, causeSchema, type Hello, type Reproduction, reproductionSchema } from '../../engines/protocol';
import { UserError } from '../../grammar/errors';
import { type Feature, FEATURES, isAboutPositions } from '../../grammar/features';
import type { Input, RichGrammar, RichInput } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import { caseScale } from '../../grammar/scale';
import type { Channel, Request } from './channel';
import { InlineChannel } from './inline-channel';
import {
  type BuildOutcome,
  type Failure,
  isFailure,
  type ParseOutcome,
  readBuild,
  readFailure,
  readHello,
  readResult,
} from './outcomes';
import { ProcessChannel } from './process-channel';
import { EXPLAIN_TRIES, helloLimit, type Phase, type Purpose, TimePolicy } from './time-policy';

/** An `--engine` value, or an object to run without isolation. */
export type EngineSource = string | Engine<RichGrammar>;

type Answer = { readonly type: 'answer'; readonly answer: Record<string, unknown> };

/** With `before`, the engine has said which input hung, by giving the results of those before it. */
type Unanswered = Failure & { readonly before?: unknown[] };

/** The harness's side of one engine: starts it again when it is lost, watches the clock, and turns whatever happens into outcomes. */
export class EngineClient {
  info!: Hello;
  /** Those of its features that are tested. */
  judged!: readonly Feature[];
  time!: TimePolicy;
  /** How many builds the running process has been asked for. */
  builds = 0;
  /** Since the last build began, some request was answered, but too slowly for a case twice as large. */
  wasSlow = false;
  /** By the kinds of its cases, how many times in a row the test of known causes has hung or died. */
  private readonly unexplained = new Map<string, number>();
  private channel: Channel | undefined;
  private closed = false;
  /** How many of the next builds are prepared. Their time says nothing of a build that is not. */
  private prepared = 0;
  /** The current parser, as what it takes to make it again. */
  private built: { grammar: RichGrammar; parsed: RichInput[] } | undefined;

  constructor(
    private readonly source: EngineSource,
    private readonly timeoutMs: number,
    private readonly tested: readonly string[] = FEATURES,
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
    const limitMs = helloLimit(this.timeoutMs, /^[\w-]+([:@]|$)/.test(spec) && !spec.startsWith('cmd:'));
    const reply = await channel.request({ op: 'hello', protocol: 1 }, limitMs);
    if (reply.type === 'died') throw new UserError(`engine ${spec} did not start: ${reply.message}`);
    if (reply.type === 'silent')
      throw this.error(`did not answer hello in ${limitMs / 1000} s; is its output flushed?`);
    const hello = readHello(this.unlessFatal(reply.answer));
    if (typeof hello === 'string') throw this.error(`describes itself wrongly: ${hello}`);
    this.info = hello;
    this.judged = hello.features?.filter((feature) => this.tested.includes(feature)) ?? [];
    this.time ??= new TimePolicy(this.timeoutMs, hello);
    return channel;
  }

  /** The next request gets a fresh process. */
  async restart(): Promise<void> {
    const { channel } = this;
    this.channel = undefined;
    this.builds = this.prepared = 0;
    await channel?.close(false);
  }

  async close(graceful: boolean): Promise<void> {
    this.closed = true;
    await this.channel?.close(graceful || typeof this.source !== 'string');
  }

  /** Tells an engine with a `batch` of its next builds. If that fails no grammar is blamed, and each is built by itself. */
  async prepare(grammars: readonly RichGrammar[]): Promise<void> {
    const reply = await (await this.start()).request({ op: 'prepare', grammars }, this.time.batchLimit);
    if (reply.type !== 'answer') return this.restart();
    this.prepared = readFailure(this.unlessFatal(reply.answer)) ? 0 : grammars.length;
  }

  async build(grammar: RichGrammar, purpose: Purpose = 'confirming'): Promise<BuildOutcome> {
    this.builds++;
    this.wasSlow = false;
    const isUnplaced = this.info?.features?.some(isAboutPositions) && !this.judged.some(isAboutPositions);
    const request = { op: 'build', grammar, ...(isUnplaced && { hints: { positions: false } as const }) } as const;
    const reply = await this.timed('build', request, caseScale(grammar), purpose);
    if (reply.type !== 'answer') return reply;
    const outcome = readBuild(reply.answer);
    if (outcome === undefined) throw this.error('answered build without a true or false "ok"', reply.answer);
    this.built = { grammar, parsed: [] };
    return outcome;
  }

  /**
   * Parses with the parser last built. A batch that fails as a whole is sent again an input at a time, to a parser with
   * the same past, and then the outcomes end with the input at fault.
   */
  async parse(inputs: readonly RichInput[], purpose: Purpose = 'confirming'): Promise<ParseOutcome[]> {
    const { grammar, parsed } = this.built!;
    const whole = await this.batch(inputs, purpose);
    if (Array.isArray(whole)) return whole;
    if (inputs.length === 1) return [whole];
    const rebuilt = await this.build(grammar);
    if (rebuilt.type !== 'built') return [isFailure(rebuilt) ? rebuilt : whole];
    const past = parsed.length > 0 ? await this.batch(parsed, 'confirming') : [];
    const relapse = Array.isArray(past) ? past.filter(isFailure).find(({ lost }) => lost) : past;
    if (relapse) return [relapse];
    const outcomes: ParseOutcome[] = [];
    const began = performance.now();
    for (const input of inputs) {
      const single = await this.batch([input], purpose);
      if (!Array.isArray(single)) return [...outcomes, single];
      outcomes.push(single[0]);
      if (isFailure(single[0]) && single[0].lost) return outcomes;
    }
    // Slowness adds up over a batch. Nothing excuses a crash, a hang that the engine itself reports, or a batch of
    // inputs that are quick, unless it had only a short limit.
    const addsUp = this.time.addsUp(grammar, inputs, performance.now() - began);
    return whole.type === 'timeout' && whole.lost && (addsUp || whole.shortLimit) ? outcomes : outcomes.with(-1, whole);
  }

  /** A test that hangs or dies explains nothing, so that the divergence is reported as new. */
  async explain(cases: readonly FailingCase<RichGrammar>[]): Promise<(Cause | undefined)[] | undefined> {
    const kinds = String([...new Set(cases.map(({ kind }) => kind))].sort());
    const failures = this.unexplained.get(kinds) ?? 0;
    const answer = failures < EXPLAIN_TRIES ? await this.aside({ op: 'explain', cases }, cases) : undefined;
    this.unexplained.set(kinds, answer ? 0 : failures + 1);
    if (answer === undefined) return undefined;
    const causes = causeSchema.nullable().array().length(cases.length).safeParse(answer.causes).data;
    if (causes === undefined) {
      throw this.error('must answer explain with null or an id and an explanation for each case', answer.causes);
    }
    return causes.map((cause) => cause ?? undefined);
  }

  async reproduce(failing: FailingCase<RichGrammar>, history: readonly RichInput[]): Promise<Reproduction | undefined> {
    const answer = await this.aside({ op: 'reproduce', case: failing, history }, [failing]);
    if (answer === undefined) return undefined;
    const { data } = reproductionSchema.safeParse(answer);
    if (data === undefined)
      throw this.error('must give each reproduction file a name and a text, and any "names" as pairs');
    return data;
  }

  private async batch(inputs: readonly RichInput[], purpose: Purpose): Promise<ParseOutcome[] | Failure> {
    const { grammar, parsed } = this.built!;
    const reply = await this.timed(
      'parse',
      grammar.lexer ? { op: 'parse', texts: inputs as string[] } : { op: 'parse', inputs: inputs as Input[] },
      caseScale(grammar, inputs),
      purpose,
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
      const outcome = readResult(each);
      if (outcome) return outcome;
      throw this.error('gave a result without a true or false "accepted"', each ?? null);
    });
  }

  private async timed(
    phase: Phase,
    request: Extract<Request, { op: Phase }>,
    scale: number,
    purpose: Purpose,
    cases: number = 1,
  ): Promise<Answer | Unanswered> {
    const channel = await this.start();
    const limitMs = this.time.limit(phase, scale, purpose);
    const shortLimit = limitMs < this.time.limit(phase, scale, 'confirming');
    const began = performance.now();
    const reply = await (this.info.interrupts
      ? channel.request({ ...request, limitMs }, this.time.watchdog(limitMs))
      : channel.request(request, limitMs));
    if (reply.type === 'answer' && !(this.info.interrupts && reply.answer.stalled)) {
      const ms = performance.now() - began;
      this.wasSlow ||= this.time.tookLong(phase, scale, ms);
      if (phase === 'build' && this.prepared > 0) this.prepared--;
      else this.time.answered(phase, scale, ms);
      return readFailure(this.unlessFatal(reply.answer)) ?? reply;
    }
    if (reply.type !== 'answer') await this.restart();
    if (this.closed) throw new UserError(`engine ${this.spec} has been stopped`);
    if (reply.type === 'died') return { type: 'crash', message: reply.message, lost: true };
    const before = reply.type === 'answer' && Array.isArray(reply.answer.results) ? reply.answer.results : undefined;
    if ((cases === 1 || before) && !shortLimit) this.time.expired(phase);
    const message = `no answer within the time limit${channel.tail()}`;
    return { type: 'timeout', message, lost: true, shortLimit, ...(before && { before }) };
  }

  /** A request about cases, whose time is not what is being tested. Undefined if the process hangs or dies on it. */
  private async aside(
    request: Request,
    cases: readonly FailingCase<RichGrammar>[],
  ): Promise<Record<string, unknown> | undefined> {
    const scale = caseScale(
      cases[0].grammar,
      cases.map(({ input, text }) => text ?? input ?? []),
    );
    const reply = await (await this.start()).request(request, this.time.sideLimit(scale));
    if (reply.type === 'answer') return this.unlessFatal(reply.answer);
    await this.restart();
    if (this.closed) throw new UserError(`engine ${this.spec} has been stopped`);
    return undefined;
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
