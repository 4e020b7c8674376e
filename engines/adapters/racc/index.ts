import type { Feature } from '../../../grammar/features';
import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import { CORRECTIONS } from './corrections';
import { raccLibrary, raccRunner } from './runner';
import { raccNotation } from './source';

const FEATURES: readonly Feature[] = ['ebnf', 'precedence', 'defaults', 'operators', 'names', 'error-position'];
const promises = { class: 'lalr1' } as const;

/** The operators came with 1.8. */
const hasOperators = (version: string): boolean => !/^1\.[0-7]\./.test(version);

export const racc: Adapter = {
  summary: 'Racc; the generated Ruby, on its runtime in Ruby',
  promises,
  features: FEATURES,
  async load(options) {
    const runner = await raccRunner(raccLibrary(options.path));
    return engineOf({
      name: 'racc',
      promises,
      trees: 'one',
      features: FEATURES.filter((each) => each !== 'ebnf' || hasOperators(runner.version)),
      needsAssociativity: true,
      slowness: 2,
      notation: raccNotation,
      runner: () => runner,
      corrections: CORRECTIONS,
    });
  },
};
