import path from 'node:path';
import { adapterOf } from '../../kit/adapter';
import { loadDependency, loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import { PROMISED } from '../antlr/promises';
import { NOTATION } from '../antlr/source';

export const antlrNg = adapterOf({
  ...PROMISED,
  name: 'antlr-ng',
  summary: "antlr-ng, ANTLR's port, as generated TypeScript on antlr4ng",
  slowness: 2,
  notation: NOTATION,
  runner(options) {
    // The package's entry point imports a type as a value, and so cannot be loaded.
    const tool = loadPackage('antlr-ng', options.path, 'dist/src/tool/index.js');
    const runtime = loadDependency(tool, 'antlr4ng') ?? loadPackage('antlr4ng');
    return inProcess(path.join(__dirname, 'glue.js'), tool, runtime, loadPackage('typescript'));
  },
});
