import path from 'node:path';
import type { GrammarClass } from '../../grammar/grammar';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';
import { withTreeAction, yaccRules } from '../yacc-rules';

function adapter(type: string, promised: GrammarClass): Adapter {
  return {
    summary: `Jison in its ${type} mode`,
    install: 'npm install jison',
    load(options) {
      const { exports, version } = loadPackage('jison', options.path);
      return {
        name: `jison-${type}`,
        version,
        class: promised,
        trees: 'one',
        ...drivenBy({
          driver: path.join(__dirname, 'driver.js'),
          load: () => exports,
          grammarFile: 'grammar.jison',
          write(grammar) {
            const rules = yaccRules(grammar, (rule) => withTreeAction(rule).replace(/}$/, () => 'yy.reduced($$); }'));
            return `/* jison --parser-type ${type} */\n%start ${grammar.start}\n%%\n${rules}`;
          },
        }),
      };
    },
  };
}

export const jisonLalr = adapter('lalr', 'lalr1');
export const jisonSlr = adapter('slr', 'slr1');
export const jisonLr = adapter('lr', 'lr1');
