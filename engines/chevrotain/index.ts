import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { KNOWN_CAUSES } from './known-causes';
import { buildParser, type Library } from './parser';

export const chevrotain: Adapter = {
  summary: 'Chevrotain, LL(3) recursive descent built at run time',
  load({ path }) {
    const { exports, version } = loadPackage<Library>('chevrotain', path);
    return {
      name: 'chevrotain',
      version,
      class: 'undeclared',
      trees: 'one',
      knownCauses: KNOWN_CAUSES,
      build: (grammar) => buildParser(exports, grammar),
    };
  },
};
