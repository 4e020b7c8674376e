import path from 'node:path';
import type { Adapter } from '../../engine';
import { adapterOf, type Tool } from '../../kit/adapter';
import { loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import { knownCauses } from './known-causes';
import { type Base, notationFor } from './source';
import { LOOKAHEAD } from './starts';

/** What holds whatever the lookahead is. */
export const chevrotainTool: Pick<Tool, 'features' | 'lexing' | 'lineEnds' | 'trees' | 'limits'> = {
  features: ['ebnf', 'separators', 'text', 'names', 'spans'],
  lexing: 'first',
  lineEnds: ['\r\n', '\r', '\n'],
  trees: 'one',
  // It takes 255 alternatives in a choice, and 256 calls of one symbol in a rule. A grammar past the first has too many
  // rules by this count, and one past the second usually has too long a rule.
  limits: { rules: 256, ruleLength: 256 },
};

function adapterWith(base: Base, name: string, summary: string): Adapter {
  return adapterOf({
    name,
    summary,
    promises: {
      class: 'undeclared',
      builds: ['ll1', 'distinct-prefixes'],
      refuses: ['left-recursion', 'shared-prefixes'],
      lookahead: LOOKAHEAD,
    },
    ...chevrotainTool,
    notation: notationFor(base),
    runner: (options) => inProcess(path.join(__dirname, 'glue.js'), loadPackage('chevrotain', options.path)),
    ...knownCauses(base),
  });
}

export const chevrotain = adapterWith(
  'EmbeddedActionsParser',
  'chevrotain',
  'Chevrotain, LL(3) recursive descent built at run time',
);
export const chevrotainCst = adapterWith('CstParser', 'chevrotain-cst', 'Chevrotain, with the trees of its CstParser');
