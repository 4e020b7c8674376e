import { adapterOf } from '../../kit/adapter';
import { CORRECTIONS } from './corrections';
import { DIAGNOSES } from './diagnoses';
import { treeSitterRunner } from './runner';
import { treeSitterNotation } from './source';

export const treeSitter = adapterOf({
  name: 'tree-sitter',
  summary: 'tree-sitter without declared conflicts, LR(1); the generated C, compiled and run',
  promises: { class: 'lr1', refuses: ['beyond-lr1', 'inner-empty-rules'] },
  trees: 'one',
  features: ['ebnf', 'operators', 'text', 'names', 'spans'],
  lexing: 'longest-expected',
  offsets: 'bytes',
  lineEnds: ['\n'],
  slowness: 2,
  notation: treeSitterNotation(),
  runner: (options) => treeSitterRunner(options.path),
  corrections: CORRECTIONS,
  diagnoses: DIAGNOSES,
});
