import path from 'node:path';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';
import { CORRECTIONS } from './corrections';
import { write } from './source';

export const lezer: Adapter = {
  summary: 'Lezer, LR(1) in strict mode',
  load(options) {
    const generator = loadPackage('@lezer/generator', options.path);
    const runtime = loadPackage('@lezer/lr', path.resolve(generator.require.resolve('@lezer/lr'), '../..'));
    return {
      name: 'lezer',
      version: `${generator.version} (@lezer/lr ${runtime.version})`,
      class: 'lr1',
      trees: 'one',
      ...drivenBy({
        driver: path.join(__dirname, 'driver.js'),
        packages: [generator, runtime],
        corrections: CORRECTIONS,
        grammarFile: 'lezer.grammar',
        write,
      }),
    };
  },
};
