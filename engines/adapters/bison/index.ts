import type { Feature } from '../../../grammar/features';
import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import { type CGenerator, cToolchain, GRAMMAR_FILE, PARSER_FILE, YACC_DRIVER } from '../../kit/c/toolchain';
import type { Promises } from '../../promises';
import { GLR_CORRECTIONS, GLR_DIAGNOSES } from './glr-causes';
import { uselessRules } from './known-causes';
import { bisonNotation, type Mode } from './source';

const BISON: Omit<CGenerator, 'features'> = {
  step: {
    argv: ['bison', '-Wnone', '-o', PARSER_FILE, GRAMMAR_FILE],
    refusal: { statuses: [1], pattern: '[a-z]+/reduce conflicts?.*|start symbol .* does not derive any sentence' },
  },
  driver: YACC_DRIVER,
  versionArguments: ['--version'],
  install: 'sudo apt-get install bison flex gcc',
};

const FEATURES: readonly Feature[] = [
  ...(['precedence', 'defaults', 'operators'] as const),
  ...(['text', 'names', 'error-position', 'expected', 'spans'] as const),
];

/** A GLR parser splits where the defaults would choose, and has no LAC to make its lists of tokens exact. */
const GLR_FEATURES = FEATURES.filter((feature) => feature !== 'defaults' && feature !== 'expected');

/** `parse.error custom` came with 3.6. */
const isBefore36 = (version: string): boolean => /^([0-2]\.|3\.[0-5](?!\d))/.test(version);

function adapter(name: string, type: Mode['type'], promises: Promises): Adapter {
  const isGlr = type === 'glr';
  const generator = { ...BISON, features: isGlr ? GLR_FEATURES : FEATURES };
  return {
    summary: `GNU Bison with ${isGlr ? '%glr-parser' : `lr.type ${type}`}, and flex; the generated C, compiled and run`,
    promises,
    features: generator.features,
    async load(options) {
      const { runner, features } = await cToolchain(generator, options.path);
      const mode = { type, listsExpected: !isGlr && !isBefore36(runner.version) };
      return engineOf({
        name,
        promises,
        trees: isGlr ? 'all' : 'one',
        features: features.filter((each) => each !== 'expected' || mode.listsExpected),
        offsets: 'bytes',
        slowness: 5,
        notation: bisonNotation(mode),
        runner: () => runner,
        corrections: isGlr ? GLR_CORRECTIONS : type === 'lalr' ? [] : [uselessRules(mode)],
        diagnoses: isGlr ? GLR_DIAGNOSES : [],
      });
    },
  };
}

export const bisonLalr = adapter('bison-lalr', 'lalr', { class: 'lalr1' });
export const bisonIelr = adapter('bison-ielr', 'ielr', { class: 'lr1' });
export const bisonCanonical = adapter('bison-canonical', 'canonical-lr', { class: 'lr1' });
/** `lalr1` names the tables on which precedence acts. */
export const bisonGlr = adapter('bison-glr', 'glr', { class: 'cfg', builds: ['cfg', 'lalr1'] });
