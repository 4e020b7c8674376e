import path from 'node:path';
import { adapterOf } from '../../kit/adapter';
import { loadDependency, type LoadedPackage, loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import type { Edit, Instance, Runner } from '../../kit/runner';
import { PROMISED } from '../antlr/promises';
import { COUNTED } from '../antlr/shared-causes';
import { notationIn } from '../antlr/source';
import { withCountedClosure } from './counted-closure';
import { editedCopy, type TypeScript } from './edited-copy';
import { CORRECTIONS, DIAGNOSES } from './known-causes';

export const antlrNg = adapterOf({
  ...PROMISED,
  name: 'antlr-ng',
  summary: "antlr-ng, ANTLR's port, as generated TypeScript on antlr4ng",
  slowness: 2,
  notation: notationIn('usual'),
  corrections: CORRECTIONS,
  diagnoses: DIAGNOSES,
  runner(options) {
    // The package's entry point imports a type as a value, and so cannot be loaded.
    const tool = loadPackage('antlr-ng', options.path, 'dist/src/tool/index.js');
    const runtime = loadDependency(tool, 'antlr4ng') ?? loadPackage('antlr4ng');
    const ts = loadPackage<TypeScript>('typescript');
    const runnerOf = (copy: LoadedPackage): Runner => inProcess(path.join(__dirname, 'glue.js'), copy, runtime, ts);
    function open(edits: readonly Edit[] = []): Instance {
      const copy = edits.length > 0 ? editedCopy(tool, edits, ts.exports) : tool;
      const [usual, counted] = [copy, withCountedClosure(copy, runtime)].map((each) => runnerOf(each).open());
      return { build: (source, ms) => (source.text.startsWith(COUNTED) ? counted : usual).build(source, ms) };
    }
    return { ...runnerOf(tool), open };
  },
});
