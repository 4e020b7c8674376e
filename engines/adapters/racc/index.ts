import type { Adapter } from '../../engine';
import { adapterOf } from '../../kit/adapter';
import { CORRECTIONS } from './corrections';
import { raccLibrary, raccRunner } from './runner';
import { raccNotation } from './source';

export const racc: Adapter = adapterOf({
  name: 'racc',
  summary: 'Racc; the generated Ruby, on its runtime in Ruby',
  promises: { class: 'lalr1' },
  trees: 'one',
  features: ['ebnf', 'precedence', 'defaults', 'operators', 'names', 'error-position'],
  needsAssociativity: true,
  slowness: 2,
  notation: raccNotation,
  runner: (options) => raccRunner(raccLibrary(options.path)),
  corrections: CORRECTIONS,
});
