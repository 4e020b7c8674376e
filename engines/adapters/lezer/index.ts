import path from 'node:path';
import { adapterOf } from '../../kit/adapter';
import { loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import { isWord } from '../../kit/words';
import { CORRECTIONS } from './corrections';
import { write } from './source';
import { TEXT_CORRECTIONS } from './text-corrections';

export const lezer = adapterOf({
  name: 'lezer',
  summary: 'Lezer, LR(1) in strict mode',
  promises: { class: 'lr1' },
  trees: 'one',
  features: ['ebnf', 'operators', 'text', 'names', 'spans'],
  lexing: 'first',
  notation: { grammarFile: 'lezer.grammar', allows: isWord, write },
  runner(options) {
    const generator = loadPackage('@lezer/generator', options.path);
    const runtime = loadPackage('@lezer/lr', path.resolve(generator.require.resolve('@lezer/lr'), '../..'));
    const trees = loadPackage('@lezer/common', path.resolve(runtime.require.resolve('@lezer/common'), '../..'));
    return inProcess(path.join(__dirname, 'glue.js'), generator, runtime, trees);
  },
  corrections: [...CORRECTIONS, ...TEXT_CORRECTIONS],
});
