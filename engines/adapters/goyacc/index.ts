import { adapterOf } from '../../kit/adapter';
import { DIAGNOSES } from './known-causes';
import { goyaccNotation } from './source';
import { goyaccRunner } from './toolchain';

export const goyacc = adapterOf({
  name: 'goyacc',
  summary: "Go's yacc, from golang.org/x/tools; the generated Go, compiled and run",
  promises: { class: 'lalr1' },
  trees: 'one',
  features: ['precedence', 'defaults', 'operators', 'names', 'error-position'],
  needsAssociativity: true,
  slowness: 5,
  notation: goyaccNotation,
  runner: ({ path }) => goyaccRunner(path),
  diagnoses: DIAGNOSES,
});
