import path from 'node:path';
import type { GrammarClass } from '../../../grammar/grammar';
import type { Adapter } from '../../engine';
import { adapterOf } from '../../kit/adapter';
import { inPython, type PythonTool } from '../../kit/python/runner';
import { CONFLICT_CORRECTIONS } from './conflict-corrections';
import { COMMON_CORRECTIONS, LALR_CORRECTIONS, SLR_CORRECTIONS } from './corrections';
import { type Method, plyNotation } from './source';

const PLY: PythonTool = { name: 'ply', title: 'PLY', glueFile: path.join(__dirname, 'glue.py') };

function adapter(method: Method, promised: GrammarClass): Adapter {
  return adapterOf({
    name: `ply-${method.toLowerCase()}`,
    summary: `PLY's ${method} parser and its lexer, in Python`,
    promises: { class: promised },
    trees: 'one',
    features: ['precedence', 'defaults', 'operators', 'text', 'names', 'error-position', 'spans'],
    needsAssociativity: true,
    lexing: 'first',
    offsets: 'code-points',
    slowness: 2,
    notation: plyNotation(method),
    runner: (options) => inPython(PLY, options.path),
    corrections: [
      ...COMMON_CORRECTIONS,
      ...CONFLICT_CORRECTIONS,
      ...(method === 'LALR' ? LALR_CORRECTIONS : SLR_CORRECTIONS),
    ],
  });
}

export const plyLalr = adapter('LALR', 'lalr1');
export const plySlr = adapter('SLR', 'slr1');
