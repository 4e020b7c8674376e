import type { Feature } from '../../../grammar/features';
import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import type { Promises } from '../../promises';
import { ERROR_CAUSES } from './error-causes';
import { unsplitLanes } from './lane-cause';
import { LEXER_CAUSES } from './lexer-causes';
import { lalrpopNotation } from './source';
import { lalrpopRunner } from './toolchain';

const promises: Promises = { class: 'lr1' };
const features: Feature[] = ['ebnf', 'separators', 'operators', 'text', 'names', 'error-position', 'expected', 'spans'];

export const lalrpop: Adapter = {
  summary: 'LALRPOP with its lane tables and its lexer; the generated Rust, compiled and run',
  promises,
  features,
  load: ({ path: program = 'lalrpop' }) =>
    engineOf({
      name: 'lalrpop',
      promises,
      trees: 'one',
      features,
      offsets: 'bytes',
      slowness: 5,
      notation: lalrpopNotation,
      runner: () => lalrpopRunner(program),
      diagnoses: [unsplitLanes(program), ...ERROR_CAUSES, ...LEXER_CAUSES],
    }),
};
