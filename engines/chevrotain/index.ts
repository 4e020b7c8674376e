import path from 'node:path';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';
import { KNOWN_CAUSES } from './known-causes';
import { write } from './source';

export const chevrotain: Adapter = {
  summary: 'Chevrotain, LL(3) recursive descent built at run time',
  load(options) {
    const tool = loadPackage('chevrotain', options.path);
    return {
      name: 'chevrotain',
      version: tool.version,
      class: 'undeclared',
      trees: 'one',
      ...drivenBy({ driver: path.join(__dirname, 'driver.js'), packages: [tool], grammarFile: 'parser.js', write }),
      knownCauses: KNOWN_CAUSES,
    };
  },
};
