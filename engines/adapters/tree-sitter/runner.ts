import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../grammar/errors';
import { installCommand, installedTool, TOOLS_IN_SHELL } from '../../kit/install/installed';
import type { Runner, Source } from '../../kit/runner';
import { toolchain } from '../../kit/toolchain/runner';
import { shellScript } from '../../kit/toolchain/script';
import type { Step, Toolchain } from '../../kit/toolchain/toolchain';

const INSTALL = installCommand('tree-sitter');

const REFUSALS = [
  'Unresolved conflict for symbol sequence',
  'The rule .* matches the empty string',
  'Grammar contains an indirectly recursive rule.*',
  'recursion limit exceeded',
];

/** `runtime` is a folder with the C library in `include` and `lib`. */
const compilerArguments = (runtime: string): string[] => [
  ...['-w', '-Isrc', `-I${runtime}/include`, '-o', 'parser', 'src/parser.c', 'driver.c'],
  ...[`-L${runtime}/lib`, `-Wl,-rpath,${runtime}/lib`, '-ltree-sitter'],
];

const chainWith = (compile: Step): Toolchain => ({
  steps: [
    { argv: ['tree-sitter', 'generate', 'grammar.json'], refusal: { statuses: [1], pattern: REFUSALS.join('|') } },
    compile,
  ],
  files: [{ name: 'driver.c', text: readFileSync(path.join(__dirname, 'driver.c'), 'utf8') }],
  parser: ['./parser'],
  versionArguments: ['--version'],
  install: INSTALL,
});

/** A script names no folder of this machine. Where the installed runtime is missing, gcc takes the system's. */
const IN_SCRIPT: Step = {
  argv: [
    'sh',
    '-c',
    `r=\${TREE_SITTER_RUNTIME:-${TOOLS_IN_SHELL}/tree-sitter}; gcc ${compilerArguments('"$r"').join(' ')}`,
  ],
};

/** Such a name is written as a universal character name in C, which tcc cuts to one byte. */
const hasWideName = ({ text }: Source): boolean => /^ *"([^"\\]|\\.)*[^ -~\n]/m.test(text);

/** `copy` is a generator. If it lies in a `bin` with a runtime beside it, as the installed one does, that is used too. */
export async function treeSitterRunner(copy?: string): Promise<Runner> {
  const folders = [copy && path.resolve(copy, '../..'), process.env.TREE_SITTER_RUNTIME, installedTool('tree-sitter')];
  const runtime = folders.find((folder) => folder && existsSync(path.join(folder, 'include/tree_sitter/api.h')));
  if (!runtime) throw new UserError(`tree-sitter's C runtime is not installed; run: ${INSTALL}`);
  const args = compilerArguments(path.resolve(runtime));
  const gcc: Step = { argv: ['gcc', ...args] };
  const [quick, slow] = await Promise.all(
    [{ ...gcc, quicker: ['tcc', ...args] as const }, gcc].map((step) => toolchain(chainWith(step), copy)),
  );
  return {
    version: quick.version,
    open: () => ({ build: (source, ms) => (hasWideName(source) ? slow : quick).open().build(source, ms) }),
    script: (source, test) => shellScript(chainWith(IN_SCRIPT), source, test),
  };
}
