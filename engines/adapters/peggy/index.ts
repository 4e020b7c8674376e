import path from 'node:path';
import type { Feature } from '../../../grammar/features';
import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import { loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import type { Promises } from '../../promises';
import { CORRECTIONS, diagnosesOf } from './known-causes';
import { notationOf } from './source';
import { TEXT_CORRECTIONS } from './text-corrections';

const PROMISES: Promises = { class: 'peg', builds: 'cfg', refuses: 'left-recursion' };
const FEATURES: readonly Feature[] = [
  ...(['ebnf', 'separators', 'ordered-choice', 'predicates'] as const),
  ...(['text', 'names', 'error-position', 'expected', 'spans'] as const),
];

function adapterWith(cache: boolean, name: string, summary: string): Adapter {
  return {
    summary,
    promises: PROMISES,
    features: FEATURES,
    load(options) {
      const tool = loadPackage('peggy', options.path);
      const style = { cache, release: Number(/^\d+/.exec(tool.version)?.[0] ?? Infinity) };
      return engineOf({
        name,
        promises: PROMISES,
        // Delimiters came with release 3.
        features: FEATURES.filter((feature) => feature !== 'separators' || style.release >= 3),
        memoizes: cache,
        trees: 'one',
        lexing: 'first',
        lineEnds: ['\n'],
        notation: notationOf(style),
        runner: () => inProcess(path.join(__dirname, 'glue.js'), tool),
        corrections: [...CORRECTIONS, ...TEXT_CORRECTIONS],
        diagnoses: diagnosesOf(style),
      });
    },
  };
}

export const peggy = adapterWith(true, 'peggy', 'Peggy, parsing expression grammars with its cache on');
export const peggyNoCache = adapterWith(false, 'peggy-nocache', 'Peggy with its default options, and so no cache');
