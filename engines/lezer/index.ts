import path from 'node:path';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';
import { knownCauses } from './known-causes';
import { write } from './source';

export const lezer: Adapter = {
  summary: 'Lezer, LR(1) in strict mode',
  install: 'npm install @lezer/generator',
  load(options) {
    const generator = loadPackage('@lezer/generator', options.path);
    const runtime = loadPackage('@lezer/lr', path.resolve(generator.require.resolve('@lezer/lr'), '../..'));
    return {
      name: 'lezer',
      version: `${generator.version} (@lezer/lr ${runtime.version})`,
      class: 'lr1',
      trees: 'one',
      knownCauses: knownCauses(generator),
      ...drivenBy({
        driver: path.join(__dirname, 'driver.js'),
        load: () => generator.exports,
        grammarFile: 'lezer.grammar',
        write,
      }),
    };
  },
};
