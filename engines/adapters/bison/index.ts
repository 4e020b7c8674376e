import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Feature } from '../../../grammar/features';
import type { GrammarClass } from '../../../grammar/grammar';
import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import { run } from '../../kit/processes/run';
import { toolchain } from '../../kit/toolchain/runner';
import type { Toolchain } from '../../kit/toolchain/toolchain';
import { uselessRules } from './known-causes';
import { bisonNotation, type Mode } from './source';

const INSTALL = 'sudo apt-get install bison flex gcc';

const bison = (): Toolchain => ({
  steps: [
    {
      argv: ['bison', '-Wnone', '-o', 'parser.c', 'grammar.y'],
      refusal: { statuses: [1], pattern: '[a-z]+/reduce conflicts?.*|start symbol .* does not derive any sentence' },
    },
    { argv: ['flex', '-w', '-o', 'lexer.c', 'lexer.l'], forLexer: true },
    {
      argv: ['gcc', '-O0', '-w', '-pipe', '-o', 'parser', 'parser.c'],
      quicker: ['tcc', '-w', '-o', 'parser', 'parser.c'],
    },
  ],
  files: [{ name: 'driver.c', text: readFileSync(path.join(__dirname, 'driver.c'), 'utf8') }],
  parser: ['./parser'],
  versionArguments: ['--version'],
  install: INSTALL,
});

const FEATURES: readonly Feature[] = [
  ...(['precedence', 'defaults', 'operators'] as const),
  ...(['text', 'names', 'error-position', 'expected', 'spans'] as const),
];

async function flexVersion(): Promise<string | undefined> {
  const ended = await run({ argv: ['flex', '--version'], env: process.env }, { title: 'flex', ms: 30_000 }).catch(
    () => undefined,
  );
  return ended?.status === 0 ? /\d+\.\d\S*/.exec(ended.stdout)?.[0] : undefined;
}

/** `parse.error custom` came with 3.6. */
const isBefore36 = (version: string): boolean => /^([0-2]\.|3\.[0-5](?!\d))/.test(version);

function adapter(name: string, type: Mode['type'], promised: GrammarClass): Adapter {
  const promises = { class: promised };
  return {
    summary: `GNU Bison with lr.type ${type}, and flex; the generated C, compiled and run`,
    promises,
    features: FEATURES,
    async load(options) {
      const [runner, flex] = await Promise.all([toolchain(bison(), options.path), flexVersion()]);
      const mode = { type, listsExpected: !isBefore36(runner.version) };
      const lexer = flex ? `flex ${flex}` : `no texts without flex; run: ${INSTALL}`;
      return engineOf({
        name,
        promises,
        trees: 'one',
        features: FEATURES.filter((each) => (each !== 'text' || flex) && (each !== 'expected' || mode.listsExpected)),
        offsets: 'bytes',
        slowness: 5,
        notation: bisonNotation(mode),
        runner: () => ({ ...runner, version: `${runner.version} (${lexer})` }),
        corrections: type === 'lalr' ? [] : [uselessRules(mode)],
      });
    },
  };
}

export const bisonLalr = adapter('bison-lalr', 'lalr', 'lalr1');
export const bisonIelr = adapter('bison-ielr', 'ielr', 'lr1');
export const bisonCanonical = adapter('bison-canonical', 'canonical-lr', 'lr1');
