/** Scripts call `go build`. A campaign calls Go's compiler and linker itself, which is quicker and fills no cache. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf, UserError } from '../../../grammar/errors';
import { installCommand, toolEnvironment } from '../../kit/install/installed';
import { run } from '../../kit/processes/run';
import type { Runner } from '../../kit/runner';
import { toolchain } from '../../kit/toolchain/runner';
import type { Batch, Toolchain } from '../../kit/toolchain/toolchain';
import { EXPECTS_CONFLICTS } from './source';

const INSTALL = installCommand('goyacc');

/** Where Go keeps its compiler, and the `importcfg` that says where the compiled standard packages are. */
interface Go {
  readonly tools: string;
  readonly packages: string;
}

async function output(...argv: string[]): Promise<string> {
  const { status, stdout, stderr } = await run({ argv, cwd: '/', env: toolEnvironment() }, { title: argv[0] });
  if (status !== 0) throw new Error(stderr.trim());
  return stdout;
}

async function findGo(): Promise<Go> {
  const format = '{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}';
  try {
    const packages = await output('go', 'list', '-export', '-deps', '-f', format, 'bufio', 'fmt', 'strings');
    return { tools: (await output('go', 'env', 'GOTOOLDIR')).trim(), packages };
  } catch (error) {
    throw new UserError(`cannot run go (${messageOf(error)}); install Go, and then run: ${INSTALL}`);
  }
}

/** goyacc cannot say its version, but Go writes that of the module into each program. */
async function versionOf(program: string): Promise<string> {
  const built = await output('sh', '-c', 'go version -m "$(command -v "$0")"', program).catch(() => '');
  return /^\s+mod\s+\S+\s+v(\S+)/m.exec(built)?.[1] ?? 'unknown';
}

/** These are shell commands, in which `$0` is the folder of Go's tools. */
const compile = (name: string, ...files: string[]): string =>
  `"$0/compile" -N -l -dwarf=false -importcfg importcfg -pack -p ${name} -o ${name}.a ${files.join(' ')}`;
const LINK = '"$0/link" -s -w -importcfg importcfg -o parser main.a';

/** Each member is a package, which takes over the program as it is initialised if it is the one that was asked for. */
function batchOf({ tools, packages }: Go): Batch {
  const takeOver = (member: string): string =>
    `package main\nimport "os"\nfunc init() { if os.Args[1] == "${member}" { main(); os.Exit(0) } }\n`;
  return {
    size: 32,
    files: (members) => [
      { name: 'importcfg', text: packages + members.map((each) => `packagefile ${each}=${each}.a\n`).join('') },
      {
        name: 'main.go',
        text: `package main\n${members.map((each) => `import _ "${each}"\n`).join('')}func main() {}\n`,
      },
      ...members.map((each) => ({ name: `${each}/start.go`, text: takeOver(each) })),
    ],
    steps(members) {
      const commands = [...members.map((each) => compile(each, `${each}/*.go`)), compile('main', 'main.go'), LINK];
      return [['sh', '-c', commands.join(' && '), tools]];
    },
    parser: (member) => ['./parser', member],
  };
}

export async function goyaccRunner(copy?: string): Promise<Runner> {
  const go = await findGo();
  const chain: Toolchain = {
    steps: [
      {
        argv: ['goyacc', '-l', '-v', '', '-o', 'parser.go', 'grammar.y'],
        refusal: {
          statuses: [0, 1],
          pattern: 'conflicts: .*|nonterminal .* never derives any token string',
          unless: EXPECTS_CONFLICTS,
          final: 1,
        },
      },
      {
        argv: ['go', 'build', '-o', 'parser', 'parser.go', 'driver.go'],
        quicker: [
          ...(['sh', '-c', `printf %s "$1" >importcfg && ${compile('main', '*.go')} && ${LINK}`] as const),
          ...[go.tools, go.packages],
        ],
      },
    ],
    files: [{ name: 'driver.go', text: readFileSync(path.join(__dirname, 'driver.go'), 'utf8') }],
    parser: ['./parser'],
    batch: batchOf(go),
    versionArguments: ['-h'],
    install: INSTALL,
  };
  return { ...(await toolchain(chain, copy)), version: await versionOf(copy ?? 'goyacc') };
}
