import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../grammar/errors';
import type { SourceFile } from '../../engine';
import { installCommand, toolEnvironment } from '../../kit/install/installed';
import { run } from '../../kit/processes/run';
import type { Runner } from '../../kit/runner';
import { toolchain } from '../../kit/toolchain/runner';
import { shellScript } from '../../kit/toolchain/script';
import type { Step, Toolchain } from '../../kit/toolchain/toolchain';

export const GENERATE: Step = {
  argv: ['lalrpop', 'grammar.lalrpop'],
  refusal: {
    statuses: [1],
    pattern: '(Ambiguous grammar|Local ambiguity|Conflict) detected|Multiple productions|ambiguity detected between .*',
  },
};

const RUSTC = ['rustc', '--edition=2021', '-Awarnings', '-Ccodegen-units=1', '-Cpanic=abort', '-o', 'parser'] as const;

/** For a script, which may be given another copy of the tool. */
const LINK_RUNTIME = 'ln -s "$(dirname "$(realpath "$(command -v "${LALRPOP:-lalrpop}")")")/deps" deps';

const serve = (module: string): string =>
  `let parser = ${module}::StartParser::new(); driver::serve(&|input| driver::outcome(parser.parse(input)))`;

/** Several parsers in one program, whose argument chooses among them. */
const mainOfAll = (members: readonly string[]): string => `mod driver;
${members.map((each) => `#[path = "${each}/grammar.rs"] mod ${each};`).join('\n')}
fn main() {
  match std::env::args().nth(1).unwrap().as_str() {
    ${members.map((each) => `"${each}" => { ${serve(each)} }`).join('\n    ')}
    _ => unreachable!(),
  }
}
`;

/** `runtime` is the folder that holds lalrpop-util, compiled. A script finds that by itself. */
function chainOf(driver: SourceFile, runtime?: string): Toolchain {
  const compile = [...RUSTC, '-L', runtime ?? 'deps', 'main.rs'] as const;
  return {
    steps: [GENERATE, ...(runtime ? [] : [{ argv: ['sh', '-c', LINK_RUNTIME] } as const]), { argv: compile }],
    files: [driver, { name: 'main.rs', text: `mod driver;\nmod grammar;\nfn main() { ${serve('grammar')} }\n` }],
    parser: ['./parser'],
    batch: {
      size: 32,
      files: (members) => [driver, { name: 'main.rs', text: mainOfAll(members) }],
      steps: () => [compile],
      parser: (member) => ['./parser', member],
    },
    versionArguments: ['--version'],
    install: installCommand('lalrpop'),
  };
}

async function runtimeOf(program: string): Promise<string> {
  const found = await run({ argv: ['sh', '-c', 'command -v "$0"', program], env: toolEnvironment() }, { title: 'sh' });
  const install = `to install it, run: ${installCommand('lalrpop')}`;
  const file = found.stdout.trim();
  if (found.status !== 0 || !existsSync(file)) throw new UserError(`cannot run ${program}; ${install}`);
  const runtime = path.join(path.dirname(realpathSync(file)), 'deps');
  if (existsSync(runtime)) return runtime;
  throw new UserError(`${file} needs lalrpop-util in ${runtime}, as in a checkout's target/release; ${install}`);
}

export async function lalrpopRunner(program: string): Promise<Runner> {
  const runtime = await runtimeOf(program);
  const driver = { name: 'driver.rs', text: readFileSync(path.join(__dirname, 'driver.rs'), 'utf8') };
  const runner = await toolchain(chainOf(driver, runtime), program);
  if (/^0\.1?\d\./.test(runner.version)) driver.text = driver.text.replace('UnrecognizedEof', 'UnrecognizedEOF');
  return { ...runner, script: (source, test) => shellScript(chainOf(driver), source, test) };
}
