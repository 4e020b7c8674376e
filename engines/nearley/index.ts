import path from 'node:path';
import type * as Nearley from 'nearley';
import type { Grammar } from '../../grammar/grammar';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';
import { knownCauses } from './known-causes';

function write({ start, terminals, rules }: Grammar): string {
  const isTerminal = new Set(terminals);
  const matchers = terminals.map((name) => `const ${name} = { literal: "${name}" };\n`);
  // nearley starts from the first rule.
  const lines = rules
    .toSorted((a, b) => Number(b.lhs === start) - Number(a.lhs === start))
    .map(({ lhs, rhs }) => {
      const side = rhs.map((name) => (isTerminal.has(name) ? `%${name}` : name)).join(' ') || 'null';
      return `${lhs} -> ${side} {% (children) => ["${lhs}", ...children] %}\n`;
    });
  return `@{%\n${matchers.join('')}%}\n${lines.join('')}`;
}

export const nearley: Adapter = {
  summary: 'nearley as a candidate: Earley, compiled from its own syntax, with all trees',
  load(options) {
    const tool = loadPackage<typeof Nearley>('nearley', options.path);
    return {
      name: 'nearley',
      version: tool.version,
      class: 'cfg',
      trees: 'all',
      ...drivenBy({
        driver: path.join(__dirname, 'driver.js'),
        packages: [tool],
        grammarFile: 'grammar.ne',
        write,
      }),
      knownCauses: knownCauses(tool.exports),
    };
  },
};
