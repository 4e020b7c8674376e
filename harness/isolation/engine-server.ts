import { bounded, OUT_OF_TIME } from '../../engines/kit/bounded';
import type { Engine, FailingCase, Parser } from '../../engines/engine';
import type { Parse } from '../../engines/kit/runner';
import type { Hello, Refusal } from '../../engines/protocol';
import { messageOf, UserError } from '../../grammar/errors';
import type { RichGrammar, RichInput } from '../../grammar/grammar';
import { isRecord, type Request } from './channel';
import { isToBlame } from './time-policy';

type Served = Engine<RichGrammar, RichInput>;

/** By name, because a user's module may have its own copy of these classes. */
const isNamed = (error: unknown, name: string): boolean => (error as Error | undefined)?.name === name;

const FRAMES = 6;

/** The frames of the engine's own code, up to where gramdiff called it. */
function framesOf(error: unknown): string[] {
  const lines = String((error as Error | undefined)?.stack).split('\n');
  const frames = lines.filter((line) => /^\s+at /.test(line)).map((line) => line.trim());
  const ours = frames.findIndex((frame) => frame.includes(__filename));
  return frames.slice(0, Math.min(FRAMES, ours < 0 ? FRAMES : ours));
}

function failure(error: unknown): object {
  if (isNamed(error, 'UserError')) throw error;
  if (isNamed(error, 'EngineHang')) return { hang: messageOf(error) };
  const name = (error as Error | undefined)?.name;
  return {
    crash: typeof name === 'string' ? `${name}: ${messageOf(error)}` : messageOf(error),
    stack: framesOf(error),
  };
}

function parseWithin(limitMs: number, inputs: readonly RichInput[], parse: (input: RichInput) => unknown): object {
  const results: unknown[] = [];
  let began = 0;
  const end = bounded(limitMs, () => {
    for (const input of inputs) {
      began = performance.now();
      try {
        results.push(parse(input));
      } catch (error) {
        results.push(failure(error));
      }
    }
  });
  if (end !== OUT_OF_TIME || results.length === inputs.length) return { results };
  return { stalled: true, results: isToBlame(performance.now() - began, limitMs) ? results : undefined };
}

/** Every field is named, so that the compiler asks for a new one. */
function helloOf(engine: Served): Record<keyof Hello, unknown> {
  const { name, version, builds, refuses, lookahead, trees, omitsEmptySubtrees, features, memoizes, limits, slowness } =
    engine;
  return {
    ...{ name, version, class: engine.class, builds, refuses, lookahead },
    ...{ trees, omitsEmptySubtrees, features, memoizes, limits, slowness },
    ...{ lexing: engine.lexing, offsets: engine.offsets, lineEnds: engine.lineEnds },
    needsAssociativity: engine.needsAssociativity,
    batch: engine.prepare && engine.batch,
    leftRecursion: engine.leftRecursion,
    explains: Boolean(engine.knownCauses?.length),
    reproduces: engine.reproduce !== undefined,
    interrupts: engine.interruptible,
  };
}

/** Answers the line protocol's requests for an `Engine` object. */
export class EngineServer {
  private parser: Parser<RichInput> | undefined;

  private readonly engine: Served;

  /** Only an engine that lists `text` is sent any. */
  constructor(engine: Engine<RichGrammar>) {
    this.engine = engine as Served;
  }

  async answer(request: Request): Promise<object> {
    const { engine } = this;
    try {
      switch (request.op) {
        case 'hello':
          return helloOf(engine);
        case 'prepare':
          return await this.prepare(request.grammars).catch(failure);
        case 'build':
          return await this.build(request).catch(failure);
        case 'parse':
          return await this.parse('texts' in request ? request.texts : request.inputs, request.limitMs).catch(failure);
        case 'explain':
          return { causes: await this.explain(request.cases) };
        case 'reproduce':
          return await engine.reproduce!(request.case, request.history);
      }
    } catch (error) {
      return {
        fatal: isNamed(error, 'UserError') ? messageOf(error) : `its ${request.op} failed: ${messageOf(error)}`,
      };
    }
  }

  async close(): Promise<void> {
    await this.dispose();
    await this.engine.close?.();
  }

  private async dispose(): Promise<void> {
    const { parser } = this;
    this.parser = undefined;
    await parser?.dispose?.();
  }

  private async prepare(grammars: readonly RichGrammar[]): Promise<object> {
    await this.engine.prepare!(grammars);
    return {};
  }

  private async build({ grammar, hints, limitMs }: Extract<Request, { op: 'build' }>): Promise<object> {
    await this.dispose();
    const work = (): ReturnType<Served['build']> => this.engine.build(grammar, hints);
    const built = await (limitMs ? bounded(limitMs, work) : work());
    if (built === OUT_OF_TIME) return { stalled: true };
    if (built?.ok === false)
      return { ok: false, reason: built.reason, limit: built.limit } satisfies Record<keyof Refusal, unknown>;
    if (!isRecord(built) || !('parse' in built || 'parseAll' in built)) {
      throw new UserError('build must return { ok: true, parse } or { ok: false, reason }');
    }
    this.parser = built;
    return { ok: true };
  }

  private async parse(inputs: readonly RichInput[], limitMs?: number): Promise<object> {
    const parser = this.parser!;
    if ('parseAll' in parser) return { results: await parser.parseAll(inputs) };
    const all = await (parser.parse as Parse | undefined)?.together?.(inputs);
    if (all) return { results: all.map((each) => (each instanceof Error ? failure(each) : each)) };
    if (limitMs) return parseWithin(limitMs, inputs, (input) => parser.parse(input));
    const results: unknown[] = [];
    for (const input of inputs) {
      try {
        const result = parser.parse(input);
        results.push(result && 'then' in result ? await result : result);
      } catch (error) {
        results.push(failure(error));
      }
    }
    return { results };
  }

  private async explain(cases: readonly FailingCase<RichGrammar>[]): Promise<unknown[]> {
    const causes: unknown[] = [];
    for (const failing of cases) {
      let found = null;
      for (const cause of this.engine.knownCauses ?? []) {
        if (!(await cause.matches(failing))) continue;
        found = { id: cause.id, explanation: cause.explanation, link: cause.link };
        break;
      }
      causes.push(found);
    }
    return causes;
  }
}
