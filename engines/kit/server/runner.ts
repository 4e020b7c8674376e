import type { RichInput } from '../../../grammar/grammar';
import type { ParseResult, Refusal } from '../../engine';
import { toolEnvironment } from '../install/installed';
import { LineProgram } from '../processes/line-program';
import { parseTogether, StrayLine } from '../processes/parse-together';
import type { Edit, Instance, Parse, Runner } from '../runner';

/**
 * A tool that one long-lived process serves. The process reads a JSON request a line, and answers each with a line:
 * `{ source, lexer?, positions? }` with `{ ok: true }` or a `Refusal`, and `{ input }` with the `ParseResult` of the last parser
 * built. To either it may answer `{ crash: { name, message } }`.
 */
export interface Server extends Pick<Runner, 'version' | 'locate' | 'script'> {
  /** What messages call the process. */
  readonly title: string;
  /** The process makes the edits in its own memory. There are none unless `locate` is given. */
  argv(edits: readonly Edit[]): readonly string[];
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Added to the time limit of the request that starts the process. */
  readonly startMs?: number;
}

const START_MS = 10_000;

function answerIn<T>(line: string, title: string): T {
  let answer: (T & { crash?: object }) | undefined;
  try {
    answer = JSON.parse(line);
  } catch {
    // Reported below.
  }
  if (typeof answer !== 'object' || answer === null)
    throw new StrayLine(`${title} did not answer with a JSON object: ${line.slice(0, 200)}`);
  if (answer.crash) throw Object.assign(new Error(), answer.crash);
  return answer;
}

function instanceOf(served: Server, edits: readonly Edit[]): Instance {
  const { title, env, startMs = START_MS } = served;
  const program = new LineProgram({ argv: served.argv(edits), env: { ...toolEnvironment(), ...env } }, title);
  const ask = async <T>(request: object, ms?: number): Promise<T> =>
    answerIn(await program.ask(JSON.stringify(request), ms && ms + (program.isRunning ? 0 : startMs)), title);
  return {
    async build({ text, lexer, positions }, buildMs) {
      const build = (): Promise<{ ok: true } | Refusal> =>
        ask({ source: text, lexer: lexer?.text, positions }, buildMs);
      const built = await build();
      if (!built.ok) return built;
      async function parse(input: RichInput, ms?: number): Promise<ParseResult> {
        if (!program.isRunning) await build();
        return ask<ParseResult>({ input }, ms);
      }
      const together: Parse['together'] = (inputs) => {
        const questions = inputs.map((input) => JSON.stringify({ input }));
        return parseTogether(program, questions, (line) => answerIn(line, title), build);
      };
      return { ok: true, parse: Object.assign(parse, { together }) };
    },
    close: () => program.stop(),
  };
}

/** For a tool whose start costs more than a build. A process that dies or hangs is replaced. */
export function server(served: Server): Runner {
  const { version, locate, script } = served;
  return { version, locate, script, open: (edits = []) => instanceOf(served, edits) };
}
