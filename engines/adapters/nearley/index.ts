import path from 'node:path';
import { adapterOf } from '../../kit/adapter';
import { byRenaming } from '../../kit/causes/renaming';
import { loadDependency, loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import { ENDLESS_CYCLE, INHERITED_NAME_BEFORE_CYCLE, MOO_CORRECTIONS, NAME_FAULTS } from './known-causes';
import { allows, nearleySource } from './source';

const notation = { grammarFile: 'grammar.ne', allows, write: nearleySource };

export const nearley = adapterOf({
  name: 'nearley',
  summary: 'nearley as a candidate: Earley, compiled from its own syntax, with all trees',
  promises: { class: 'cfg' },
  trees: 'all',
  features: ['ebnf', 'text', 'names', 'error-position'],
  lexing: 'first',
  lineEnds: ['\n'],
  notation,
  runner(options) {
    const tool = loadPackage('nearley', options.path);
    // Old releases of nearley come without moo.
    return inProcess(path.join(__dirname, 'glue.js'), tool, loadDependency(tool, 'moo') ?? loadPackage('moo'));
  },
  corrections: [...byRenaming(notation, NAME_FAULTS), ...MOO_CORRECTIONS],
  diagnoses: [ENDLESS_CYCLE, INHERITED_NAME_BEFORE_CYCLE],
});
