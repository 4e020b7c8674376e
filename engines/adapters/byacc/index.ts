import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import { type CGenerator, cToolchain, GRAMMAR_FILE, PARSER_FILE, YACC_DRIVER } from '../../kit/c/toolchain';
import { installCommand, toolEnvironment } from '../../kit/install/installed';
import { type Ended, run } from '../../kit/processes/run';
import type { Promises } from '../../promises';
import { DIAGNOSES, FIRST_LOCATION } from './known-causes';
import { byaccNotation } from './source';

const BYACC: CGenerator = {
  // With -s, a string that looks like an identifier does not become a macro.
  step: {
    argv: ['byacc', '-s', '-o', PARSER_FILE, GRAMMAR_FILE],
    refusal: { statuses: [1], pattern: '[0-9]+ [a-z]+/reduce conflict.*' },
  },
  driver: YACC_DRIVER,
  features: ['precedence', 'defaults', 'operators', 'text', 'names', 'error-position', 'spans'],
  versionArguments: ['-V'],
  install: installCommand('byacc'),
};

const promises: Promises = { class: 'lalr1' };

/** A release is told by its date. Only a copy that was built with backtracking has `%locations`; any other complains of their flag. */
async function examine(program: string): Promise<{ release?: string; hasLocations: boolean }> {
  const ask = (...flags: string[]): Promise<Ended | undefined> =>
    run({ argv: [program, ...flags], env: toolEnvironment() }, { title: program, ms: 30_000 }).catch(() => undefined);
  const [version, locations] = await Promise.all([ask('-V'), ask('-L', '-V')]);
  return {
    release: /\d+\.\d+ \d{8}/.exec(version?.stdout ?? '')?.[0],
    hasLocations: locations?.status === 0 && locations.stderr === '',
  };
}

export const byacc: Adapter = {
  summary: 'Berkeley Yacc, and flex; the generated C, compiled and run',
  promises,
  features: BYACC.features,
  async load(options) {
    const { release, hasLocations } = await examine(options.path ?? 'byacc');
    const { runner, features } = await cToolchain({ ...BYACC, release }, options.path);
    return engineOf({
      name: 'byacc',
      promises,
      trees: 'one',
      features: features.filter((feature) => feature !== 'spans' || hasLocations),
      offsets: 'bytes',
      slowness: 5,
      notation: byaccNotation(hasLocations),
      runner: () => runner,
      corrections: hasLocations ? [FIRST_LOCATION] : [],
      diagnoses: DIAGNOSES,
    });
  },
};
