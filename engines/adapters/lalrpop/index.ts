import { adapterOf } from '../../kit/adapter';
import { ERROR_CAUSES } from './error-causes';
import { lalrpopNotation } from './source';
import { lalrpopRunner } from './toolchain';

export const lalrpop = adapterOf({
  name: 'lalrpop',
  summary: 'LALRPOP with its lane tables and its lexer; the generated Rust, compiled and run',
  promises: { class: 'lr1' },
  trees: 'one',
  features: ['ebnf', 'separators', 'operators', 'text', 'names', 'error-position', 'expected', 'spans'],
  offsets: 'bytes',
  slowness: 5,
  notation: lalrpopNotation,
  runner: ({ path = 'lalrpop' }) => lalrpopRunner(path),
  diagnoses: ERROR_CAUSES,
});
