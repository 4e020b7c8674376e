import type { SourceFile } from '../../engine';
import { installCommand } from '../../kit/install/installed';
import type { Runner } from '../../kit/runner';
import { toolchain } from '../../kit/toolchain/runner';
import { shellScript } from '../../kit/toolchain/script';
import type { Step, Toolchain } from '../../kit/toolchain/toolchain';
import { RUSTC, type Runtime, runtimeOf } from './runtime';

export const CONFLICT = '(Ambiguous grammar|Local ambiguity|Conflict) detected|Multiple productions';

const GENERATE: Step = {
  argv: ['lalrpop', 'grammar.lalrpop'],
  refusal: { statuses: [1], pattern: `${CONFLICT}|ambiguity detected between .*` },
};

const serve = (module: string): string =>
  `let parser = ${module}::StartParser::new(); driver::serve(&|input| driver::outcome(parser.parse(input)))`;

const main = (...lines: string[]): SourceFile => ({ name: 'main.rs', text: `${lines.join('\n')}\n` });
const ONE_PARSER = ['mod grammar;', `fn main() { ${serve('grammar')} }`];

/** Its argument chooses among the parsers. */
const mainOfAll = (members: readonly string[]): SourceFile =>
  main(
    'extern crate driver;',
    ...members.map((each) => `#[path = "${each}/grammar.rs"] mod ${each};`),
    'fn main() { match std::env::args().nth(1).unwrap().as_str() {',
    ...members.map((each) => `"${each}" => { ${serve(each)} }`),
    '_ => unreachable!() } }',
  );

function forCampaigns({ options }: Runtime): Toolchain {
  const compile = [...RUSTC, ...options, '-o', 'parser', 'main.rs'] as const;
  return {
    steps: [GENERATE, { argv: compile }],
    files: [main('extern crate driver;', ...ONE_PARSER)],
    parser: ['./parser'],
    batch: {
      size: 32,
      files: (members) => [mainOfAll(members)],
      steps: () => [compile],
      parser: (member) => ['./parser', member],
    },
    versionArguments: ['--version'],
    install: installCommand('lalrpop'),
  };
}

/** A script compiles the driver itself, and finds lalrpop-util beside whichever copy of the tool it is given. */
const forScripts = (runtime: Runtime): Toolchain => ({
  ...forCampaigns(runtime),
  steps: [
    GENERATE,
    { argv: ['sh', '-c', 'ln -s "$(dirname "$(realpath "$(command -v "${LALRPOP:-lalrpop}")")")/deps" deps'] },
    { argv: [...RUSTC, '-L', 'deps', '-o', 'parser', 'main.rs'] },
  ],
  files: [runtime.driver, main('mod driver;', ...ONE_PARSER)],
});

export async function lalrpopRunner(program: string): Promise<Runner> {
  const runtime = await runtimeOf(program);
  return {
    ...(await toolchain(forCampaigns(runtime), program)),
    script: (source, test) => shellScript(forScripts(runtime), source, test),
  };
}
