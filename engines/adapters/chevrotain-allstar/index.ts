import { adapterOf } from '../../kit/adapter';
import { chevrotainTool } from '../chevrotain';
import { notationFor } from '../chevrotain/source';
import { BASE, knownCauses } from './known-causes';
import { withAllStar } from './notation';
import { allStarRunner, NAME } from './runner';

export const chevrotainAllStar = adapterOf({
  ...chevrotainTool,
  name: NAME,
  summary: 'Chevrotain with the ALL(*) lookahead of chevrotain-allstar',
  promises: { class: 'cfg', refuses: 'left-recursion' },
  notation: withAllStar(notationFor(BASE)),
  runner: (options) => allStarRunner(options.path),
  ...knownCauses,
});
