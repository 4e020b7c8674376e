import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { SourceFile } from '../../engine';
import type { Runner, ScriptTest } from '../../kit/runner';
import { server } from '../../kit/server/runner';
import type { Python } from './python';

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

export function larkRunner({ executable, env, larkVersion, packages }: Python): Runner {
  return server({
    title: 'the Python process that runs Lark',
    version: larkVersion,
    argv: (edits) => [executable, path.join(__dirname, 'server.py'), JSON.stringify(edits)],
    env,
    locate: (file) => path.join(packages, file),
    script: ({ text }, test) => pythonScript(text, test),
  });
}
