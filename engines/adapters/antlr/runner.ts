import { readFileSync } from 'node:fs';
import path from 'node:path';
import { TOOLS_IN_SHELL } from '../../kit/install/installed';
import type { Runner } from '../../kit/runner';
import { server } from '../../kit/server/runner';
import { shellScript } from '../../kit/toolchain/script';
import type { Toolchain } from '../../kit/toolchain/toolchain';
import { INSTALL, JAVA_FOLDER, JVM_FLAGS, serverJar } from './jar';

export type Mode = 'generated' | 'interpreter';

/** A parser recurses once for each level of a tree, and a prediction several times. */
const STACK = '-Xss16m';

const FINDS_JAR = `# To try another copy of the tool, set ANTLR to the absolute path of its complete jar.
[ -n "$ANTLR" ] || ANTLR=${TOOLS_IN_SHELL}/antlr/antlr.jar
[ -f "$ANTLR" ] || { echo 'needs the complete jar of ANTLR; set ANTLR, or run: ${INSTALL}' >&2; exit 2; }
export CLASSPATH="$ANTLR:."`;

/** A standalone script uses the tool's own command line, and the same driver as the server. */
function chainOf(mode: Mode): Toolchain {
  const [quick] = JVM_FLAGS;
  return {
    steps: [
      {
        argv: ['java', quick, 'org.antlr.v4.Tool', '-encoding', 'UTF-8', '-no-listener', 'G.g4'],
        refusal: { statuses: [1], pattern: String.raw`^error\(([5-9][0-9]|[0-9]{3})\)` },
      },
      { argv: ['sh', '-c', `javac -J${quick} -encoding UTF-8 ${mode === 'generated' ? '*.java' : 'Main.java'}`] },
    ],
    files: ['Main.java', 'Driver.java'].map((name) => ({
      name,
      text: readFileSync(path.join(JAVA_FOLDER, name), 'utf8'),
    })),
    parser: ['java', quick, STACK, 'Main', ...(mode === 'interpreter' ? ['G.g4'] : [])],
    versionArguments: [],
    install: INSTALL,
  };
}

export async function antlrRunner(jars: readonly string[], version: string, mode: Mode): Promise<Runner> {
  const { file } = await serverJar(jars);
  const classPath = [file, ...jars].join(path.delimiter);
  return server({
    title: 'the JVM that runs ANTLR',
    version,
    argv: () => ['java', ...JVM_FLAGS, STACK, '-Xmn128m', '-Xmx1g', '-cp', classPath, 'Server', mode],
    startMs: 30_000,
    script: (source, test) => shellScript(chainOf(mode), source, test, FINDS_JAR),
  });
}
