/** Runs a generator of C parsers, with flex for its texts. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Feature } from '../../../grammar/features';
import { toolEnvironment } from '../install/installed';
import type { Notation } from '../notation';
import { run } from '../processes/run';
import type { Runner } from '../runner';
import { toolchain } from '../toolchain/runner';
import type { Step, Toolchain } from '../toolchain/toolchain';
import { flexSource } from './flex';

export const GRAMMAR_FILE = 'grammar.y';
export const PARSER_FILE = 'grammar.c';
export const FLEX_LEXER: Notation['lexer'] = { file: 'lexer.l', write: flexSource };
export const YACC_DRIVER = path.join(__dirname, 'yacc.c');

export interface CGenerator extends Pick<Toolchain, 'versionArguments' | 'install'> {
  /** Makes `PARSER_FILE` of `GRAMMAR_FILE`. */
  readonly step: Step;
  /** The path of the C file that calls the generated parser. It includes driver.c. */
  readonly driver: string;
  readonly features: readonly Feature[];
  /** For a tool whose version number does not say it. */
  readonly release?: string;
}

function chainOf({ step, driver, versionArguments, install }: CGenerator): Toolchain {
  const files = [driver, ...['driver.c', 'trees.c', 'input.c'].map((name) => path.join(__dirname, name))];
  return {
    steps: [
      step,
      { argv: ['flex', '-w', '-o', 'lexer.c', 'lexer.l'], forLexer: true },
      {
        argv: ['gcc', '-O0', '-w', '-pipe', '-o', 'parser', PARSER_FILE],
        quicker: ['tcc', '-w', '-o', 'parser', PARSER_FILE],
      },
    ],
    files: files.map((file) => ({ name: path.basename(file), text: readFileSync(file, 'utf8') })),
    parser: ['./parser'],
    versionArguments,
    install,
  };
}

async function flexVersion(): Promise<string | undefined> {
  const command = { argv: ['flex', '--version'], env: toolEnvironment() };
  const ended = await run(command, { title: 'flex', ms: 30_000 }).catch(() => undefined);
  return ended?.status === 0 ? /\d+\.\d\S*/.exec(ended.stdout)?.[0] : undefined;
}

/** Without flex the features lack `text`, and the version says so. */
export async function cToolchain(
  generator: CGenerator,
  copy?: string,
): Promise<{ runner: Runner; features: Feature[] }> {
  const [runner, flex] = await Promise.all([toolchain(chainOf(generator), copy), flexVersion()]);
  const lexer = flex ? `flex ${flex}` : `no texts without flex; run: ${generator.install}`;
  return {
    runner: { ...runner, version: `${generator.release ?? runner.version} (${lexer})` },
    features: generator.features.filter((feature) => feature !== 'text' || flex),
  };
}
