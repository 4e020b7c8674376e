import { adapterOf } from '../../kit/adapter';
import { CORRECTIONS } from './corrections';
import { marpaRunner } from './runner';
import { marpaNotation } from './source';

export const marpa = adapterOf({
  name: 'marpa',
  summary: "Marpa::R2's scanless interface, in Perl; every tree is compared",
  promises: { class: 'cfg' },
  trees: 'all',
  omitsEmptySubtrees: true,
  features: ['ebnf', 'separators', 'text', 'names', 'error-position', 'expected', 'spans'],
  lexing: 'longest-expected',
  offsets: 'code-points',
  lineEnds: ['\r\n', '\n', '\r', '\v', '\f', '\u0085', '\u2028', '\u2029'],
  slowness: 2,
  notation: marpaNotation,
  runner: (options) => marpaRunner(options.path),
  corrections: CORRECTIONS,
});
