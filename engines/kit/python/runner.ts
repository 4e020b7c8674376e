import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { SourceFile } from '../../engine';
import { installedTool } from '../install/installed';
import type { Runner, ScriptTest } from '../runner';
import { server } from '../server/runner';
import { type PythonPackage, pythonWith } from './find';

export interface PythonTool extends PythonPackage {
  /**
   * A file that needs only the tool. Its `build(source)` raises its `Refused`, or gives a function from an input to a
   * result. Each of the result's trees is JSON already, as Python's own writer would overflow the stack. It may also have a
   * quicker `build_without_positions`, for a campaign that judges none.
   */
  readonly glueFile: string;
}

/** Only PYTHONPATH comes before the installed copy. */
const installedFirst = (name: string): string => `import os
import sys

CACHE = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
TOOLS = os.environ.get("GRAMDIFF_TOOLS") or os.path.join(CACHE, "gramdiff", "tools")
sys.path[:0] = [*filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep)), os.path.join(TOOLS, "${name}")]`;

function script(tool: PythonTool, isInstalled: boolean, source: string, test: ScriptTest): SourceFile {
  const text = [
    `# Run with a Python that has ${tool.title}. Exits 1 while the fault shows.`,
    `SOURCE = """\\\n${source.replace(/\\|"(?="")/g, '\\$&')}"""`,
    `TEST = r"""${JSON.stringify(test)}"""`,
    ...(isInstalled
      ? [`# A copy from \`gramdiff install\` is used, unless PYTHONPATH has another.\n${installedFirst(tool.name)}`]
      : []),
    ...[tool.glueFile, path.join(__dirname, 'frame.py')].map((file) => readFileSync(file, 'utf8')),
    'main(SOURCE, json.loads(TEST))\n',
  ].join('\n\n');
  return { name: 'reproduce.py', text };
}

/** Runs a Python package, or the `copy` of it that `NAME@PATH` names. */
export function inPython(tool: PythonTool, copy?: string): Runner {
  const { executable, env, version, packages } = pythonWith(tool, copy);
  return server({
    title: `the Python process that runs ${tool.title}`,
    version,
    argv: (edits) => [executable, path.join(__dirname, 'server.py'), tool.glueFile, JSON.stringify(edits)],
    env,
    locate: (file) => path.join(packages, file),
    script: ({ text }, test) => script(tool, packages === installedTool(tool.name), text, test),
  });
}
