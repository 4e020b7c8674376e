import path from 'node:path';
import { nullableOf } from '../../grammar/analysis';
import type { Grammar } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';

function write(source: Grammar): string {
  const grammar = indexGrammar(source);
  const { names, rules, rulesOf, terminalCount, start } = grammar;
  const nullable = nullableOf(grammar);
  const isNullable = (rule: number): number => Number(rules[rule].rhs.every((part) => nullable[part]));
  const alternative = (rule: number): string => {
    const { lhs, rhs } = rules[rule];
    const parts = rhs.map((part, at) => `x${at}:${names[part]}`).join(' ') || '""';
    return `${parts} { return [${[`"${names[lhs]}"`, ...rhs.map((_, at) => `x${at}`)].join(', ')}]; }`;
  };
  const definitions = names.map((name, symbol) => {
    if (symbol < terminalCount) return `${name} = "${name};" { return "${name}"; }\n`;
    // A nullable alternative always matches, so ordered choice would never try one after it.
    const ordered = rulesOf[symbol].toSorted((a, b) => isNullable(a) - isNullable(b));
    return `${name} = ${ordered.map(alternative).join('\n  / ')}\n`;
  });
  // Peggy starts from the first rule.
  return [definitions[start], ...definitions.toSpliced(start, 1)].join('');
}

export const peggy: Adapter = {
  summary: 'Peggy, parsing expression grammars with its cache on',
  load(options) {
    const tool = loadPackage('peggy', options.path);
    return {
      name: 'peggy',
      version: tool.version,
      class: 'peg',
      trees: 'one',
      ...drivenBy({
        driver: path.join(__dirname, 'driver.js'),
        packages: [tool],
        grammarFile: 'grammar.peggy',
        write,
      }),
    };
  },
};
