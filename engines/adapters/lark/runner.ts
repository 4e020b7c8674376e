import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { ParseResult, Refusal, SourceFile } from '../../engine';
import { LineProgram } from '../../kit/processes/line-program';
import type { Edit, Instance, Runner, ScriptTest } from '../../kit/runner';
import type { Python } from './python';

/** Starting Python is no part of the work that is timed. */
const START_MS = 10_000;

function pythonScript(source: string, test: ScriptTest): SourceFile {
  const [glue, frame] = ['glue.py', 'frame.py'].map((name) => readFileSync(path.join(__dirname, name), 'utf8'));
  const text = [
    `# Run with a Python that has Lark. Exits 1 while the fault shows.\nSOURCE = """\\\n${source.replace(/\\|"(?="")/g, '\\$&')}"""`,
    `TEST = r"""${JSON.stringify(test)}"""`,
    glue,
    frame,
    'main(SOURCE, json.loads(TEST))\n',
  ].join('\n\n');
  return { name: 'reproduce.py', text };
}

/** One Python process serves every grammar, as starting it costs more than a build. */
function instanceOf({ executable, env }: Python, edits: readonly Edit[]): Instance {
  const argv = [executable, path.join(__dirname, 'server.py'), JSON.stringify(edits)];
  const server = new LineProgram({ argv, env }, 'the Python process that runs Lark');
  const ask = async <T>(request: object, ms?: number): Promise<T> => {
    const answer = JSON.parse(await server.ask(JSON.stringify(request), ms && ms + (server.isRunning ? 0 : START_MS)));
    if (answer.crash) throw Object.assign(new Error(), answer.crash);
    return answer;
  };
  return {
    async build({ text: source }, buildMs) {
      const built = await ask<{ ok: true } | Refusal>({ source }, buildMs);
      if (!built.ok) return built;
      return {
        ok: true,
        async parse(input, ms) {
          if (!server.isRunning) await ask({ source }, buildMs);
          return ask<ParseResult>({ input }, ms);
        },
      };
    },
    close: () => server.stop(),
  };
}

export function larkRunner(python: Python): Runner {
  return {
    version: python.larkVersion,
    open: (edits = []) => instanceOf(python, edits),
    locate: (file) => path.join(python.packages, file),
    script: ({ text }, test) => pythonScript(text, test),
  };
}
