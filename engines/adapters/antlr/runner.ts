import { readFileSync } from 'node:fs';
import path from 'node:path';
import { TOOLS_IN_SHELL } from '../../kit/install/installed';
import type { Instance, Runner, ScriptTest, Source } from '../../kit/runner';
import { server } from '../../kit/server/runner';
import { shellScript } from '../../kit/toolchain/script';
import type { Toolchain } from '../../kit/toolchain/toolchain';
import { INSTALL, JAVA_FOLDER, JVM_FLAGS, serverJar } from './jar';

export type Mode = 'generated' | 'interpreter';

/** A parser recurses once for each level of a tree, and a prediction several times. */
const STACK = '-Xss16m';
const SHORT_INPUT = 100;

const FINDS_JAR = `# To try another copy of the tool, set ANTLR to the absolute path of its complete jar.
[ -n "$ANTLR" ] || ANTLR=${TOOLS_IN_SHELL}/antlr/antlr.jar
[ -f "$ANTLR" ] || { echo 'needs the complete jar of ANTLR; set ANTLR, or run: ${INSTALL}' >&2; exit 2; }
export CLASSPATH="$ANTLR:."`;

/** A standalone script uses the tool's own command line, and the same driver as the server. */
function chainOf(mode: Mode, { history, input }: ScriptTest): Toolchain {
  // An endless recursion is seen sooner on the usual stack.
  const stack = [...history, input ?? ''].some(({ length }) => length > SHORT_INPUT) ? [STACK] : [];
  const [quick] = JVM_FLAGS;
  return {
    steps: [
      {
        argv: ['java', quick, 'org.antlr.v4.Tool', '-encoding', 'UTF-8', '-no-listener', 'G.g4'],
        refusal: { statuses: [1], pattern: String.raw`^error\(([5-9][0-9]|[0-9]{3})\)` },
      },
      { argv: ['sh', '-c', `javac -J${quick} -encoding UTF-8 ${mode === 'generated' ? '*.java' : 'Main.java'}`] },
    ],
    files: ['Main.java', 'Driver.java', 'Json.java'].map((name) => ({
      name,
      text: readFileSync(path.join(JAVA_FOLDER, name), 'utf8'),
    })),
    parser: ['java', quick, ...stack, 'Main', ...(mode === 'interpreter' ? ['G.g4'] : [])],
    versionArguments: [],
    install: INSTALL,
  };
}

/** Starting a JVM costs as much as dozens of grammars, so the tests of known causes use the campaign's. */
function inOneProcess(runner: Runner): Runner {
  const instance = runner.open();
  let loaded: Source | undefined;
  const build: Instance['build'] = async (source, buildMs) => {
    loaded = source;
    const built = await instance.build(source, buildMs);
    if (!built.ok) return built;
    return {
      ok: true,
      async parse(input, ms) {
        if (loaded !== source) await build(source, buildMs);
        return built.parse(input, ms);
      },
    };
  };
  return { ...runner, open: () => ({ ...instance, build }) };
}

export async function antlrRunner(jars: readonly string[], version: string, mode: Mode): Promise<Runner> {
  const { file } = await serverJar(jars);
  const classPath = [file, ...jars].join(path.delimiter);
  return inOneProcess(
    server({
      title: 'the JVM that runs ANTLR',
      version,
      argv: () => ['java', ...JVM_FLAGS, STACK, '-Xmn128m', '-Xmx1g', '-cp', classPath, 'Server', mode],
      startMs: 30_000,
      script: (source, test) => shellScript(chainOf(mode, test), source, test, FINDS_JAR),
    }),
  );
}
