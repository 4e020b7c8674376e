import type { Adapter } from '../../engine';
import { engineOf } from '../../kit/adapter';
import type { Promises } from '../../promises';
import { chevrotainTool } from '../chevrotain';
import { notationFor } from '../chevrotain/source';
import { BASE, knownCauses } from './known-causes';
import { withAllStar } from './notation';
import { allStarRunner, NAME } from './runner';
import { withCauseAfterHistory } from './spoilt-cache';

const promises: Promises = { class: 'cfg', refuses: 'left-recursion' };
const notation = withAllStar(notationFor(BASE));

export const chevrotainAllStar: Adapter = {
  summary: 'Chevrotain with the ALL(*) lookahead of chevrotain-allstar',
  promises,
  features: chevrotainTool.features,
  async load(options) {
    const runner = allStarRunner(options.path);
    const engine = await engineOf({
      ...chevrotainTool,
      ...knownCauses,
      name: NAME,
      promises,
      notation,
      runner: () => runner,
    });
    const numbering = knownCauses.corrections!.find(({ id }) => id === 'states-share-numbers')!;
    const fitsCopy = engine.knownCauses!.some(({ id }) => id === numbering.id);
    return fitsCopy ? withCauseAfterHistory(engine, runner, notation, numbering) : engine;
  },
};
