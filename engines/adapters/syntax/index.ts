import path from 'node:path';
import type { RichGrammar } from '../../../grammar/grammar';
import type { Adapter } from '../../engine';
import { adapterOf } from '../../kit/adapter';
import { byRenaming } from '../../kit/causes/renaming';
import { buildingAlone } from '../../kit/in-process/alone';
import { loadPackage } from '../../kit/in-process/load-package';
import { inProcess } from '../../kit/in-process/runner';
import { CORRECTIONS } from './corrections';
import { allows, type Mode, syntaxSource } from './source';
import { LENGTH_TOKEN, LR_CORRECTIONS, NAME_FAULTS, SYMBOL_CORRECTIONS } from './text-corrections';

/** With such a name, Syntax writes into `Object.prototype`, or breaks its register of symbols for all later grammars. */
const INHERITED_NAME = new RegExp(Object.getOwnPropertyNames(Object.prototype).join('|'));

const OF_BOTH = ['text', 'names', 'error-position'] as const;

function adapter(name: string, mode: Mode): Adapter {
  const isLr = mode !== 'll1';
  const notation = {
    grammarFile: 'grammar.json',
    allows,
    write: (grammar: RichGrammar<string>) => syntaxSource(grammar, mode),
  };
  return adapterOf({
    name,
    summary: `Syntax (syntax-cli) in its ${mode} mode`,
    promises: { class: mode },
    trees: 'one',
    features: isLr ? ['precedence', 'defaults', 'operators', ...OF_BOTH, 'spans'] : OF_BOTH,
    lexing: 'first',
    lineEnds: ['\n'],
    notation,
    runner: (options) =>
      buildingAlone(
        inProcess(path.join(__dirname, 'glue.js'), loadPackage('syntax-cli', options.path)),
        INHERITED_NAME,
      ),
    corrections: [
      ...byRenaming(notation, NAME_FAULTS),
      ...SYMBOL_CORRECTIONS,
      ...(isLr ? LR_CORRECTIONS : [LENGTH_TOKEN]),
      ...CORRECTIONS[mode],
    ],
  });
}

export const syntaxLl1 = adapter('syntax-ll1', 'll1');
export const syntaxLalr = adapter('syntax-lalr', 'lalr1');
