import path from 'node:path';
import type { Feature } from '../../../grammar/features';
import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import { loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import type { Promises } from '../../promises';
import { correctionsOf } from './known-causes';
import { notationOf } from './source';

const PROMISES: Promises = { class: 'peg', builds: 'cfg', refuses: 'nothing' };
const FEATURES: readonly Feature[] = [
  ...(['ebnf', 'separators', 'ordered-choice', 'predicates'] as const),
  ...(['text', 'names', 'error-position', 'expected', 'spans'] as const),
];

export const ohm: Adapter = {
  summary: 'Ohm, parsing expression grammars with left recursion',
  promises: PROMISES,
  features: FEATURES,
  load(options) {
    const tool = loadPackage('ohm-js', options.path);
    const [major, minor] = tool.version.split('.').map(Number);
    const notation = notationOf(!(major < 16 || (major === 16 && minor < 3)));
    return engineOf({
      name: 'ohm',
      promises: PROMISES,
      features: FEATURES,
      memoizes: true,
      leftRecursion: 'any',
      trees: 'one',
      lexing: 'first',
      notation,
      runner: () => inProcess(path.join(__dirname, 'glue.js'), tool),
      corrections: correctionsOf(notation),
    });
  },
};
