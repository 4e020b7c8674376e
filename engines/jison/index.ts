import path from 'node:path';
import type { Grammar, GrammarClass } from '../../grammar/grammar';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';
import { treeExpression, yaccRules } from '../yacc-rules';
import { CORRECTIONS } from './corrections';

function write(grammar: Grammar, type: string): string {
  const rules = yaccRules(grammar, (rule) => `${rule.rhs.join(' ')} { yy.reduced($$ = ${treeExpression(rule)}); }`);
  return `/* jison --parser-type ${type} */\n%start ${grammar.start}\n%%\n${rules}`;
}

function adapter(type: string, promised: GrammarClass): Adapter {
  return {
    summary: `Jison in its ${type} mode`,
    load(options) {
      const tool = loadPackage('jison', options.path);
      return {
        name: `jison-${type}`,
        version: tool.version,
        class: promised,
        trees: 'one',
        ...drivenBy({
          driver: path.join(__dirname, 'driver.js'),
          packages: [tool],
          corrections: CORRECTIONS[type],
          grammarFile: 'grammar.jison',
          write: (grammar) => write(grammar, type),
        }),
      };
    },
  };
}

export const jisonLalr = adapter('lalr', 'lalr1');
export const jisonSlr = adapter('slr', 'slr1');
export const jisonLr = adapter('lr', 'lr1');
