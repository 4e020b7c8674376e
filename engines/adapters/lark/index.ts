import path from 'node:path';
import type { Adapter } from '../../engine';
import { adapterOf, type Tool } from '../../kit/adapter';
import { inPython, type PythonTool } from '../../kit/python/runner';
import { EARLEY_CORRECTIONS } from './earley-corrections';
import { LALR_CORRECTIONS } from './lalr-corrections';
import { type Algorithm, larkNotation } from './source';
import { TERMINAL_CORRECTIONS } from './terminal-corrections';

const LARK: PythonTool = { name: 'lark', title: 'Lark', glueFile: path.join(__dirname, 'glue.py') };

const FEATURES = ['ebnf', 'text', 'names', 'error-position', 'spans'] as const;

function adapter(algorithm: Algorithm, own: Pick<Tool, 'promises' | 'trees' | 'features' | 'lexing'>): Adapter {
  return adapterOf({
    ...own,
    name: `lark-${algorithm}`,
    summary: `Lark's ${algorithm} parser, in Python`,
    offsets: 'code-points',
    lineEnds: ['\n'],
    slowness: 2,
    notation: larkNotation(algorithm),
    runner: (options) => inPython(LARK, options.path),
    corrections: [...TERMINAL_CORRECTIONS, ...(algorithm === 'lalr' ? LALR_CORRECTIONS : EARLEY_CORRECTIONS)],
  });
}

export const larkLalr = adapter('lalr', {
  promises: { class: 'lalr1' },
  trees: 'one',
  features: [...FEATURES, 'expected'],
  lexing: 'contextual',
});

/** Its errors have no way to say that the input could have ended, so it does not list `expected`. */
export const larkEarley = adapter('earley', {
  promises: { class: 'cfg' },
  trees: 'all',
  features: FEATURES,
  lexing: 'every',
});
