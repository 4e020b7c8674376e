import path from 'node:path';
import { type Grammar, nonterminalsOf } from '../../grammar/grammar';
import type { Adapter } from '../engine';
import { loadPackage } from '../load-package';
import { drivenBy } from '../standalone';

function write(grammar: Grammar): string {
  const rules = nonterminalsOf(grammar).map((name) => {
    const sides = grammar.rules.filter(({ lhs }) => lhs === name).map(({ rhs }) => rhs.join(' ') || '""');
    return `${name} { ${sides.join(' | ')} }\n`;
  });
  // The semicolon keeps one token from being a prefix of another.
  const tokens = grammar.terminals.map((name) => `  ${name} { "${name};" }\n`);
  return `@top Root { ${grammar.start} }\n${rules.join('')}@tokens {\n${tokens.join('')}}\n`;
}

export const lezer: Adapter = {
  summary: 'Lezer, LR(1) in strict mode',
  install: 'npm install @lezer/generator',
  load(options) {
    const generator = loadPackage('@lezer/generator', options.path);
    return {
      name: 'lezer',
      version: `${generator.version} (@lezer/lr ${loadPackage('@lezer/lr', runtimeOf(generator.require)).version})`,
      class: 'lr1',
      trees: 'one',
      ...drivenBy({
        driver: path.join(__dirname, 'driver.js'),
        load: () => generator.exports,
        grammarFile: 'lezer.grammar',
        write,
        // Only capitalised names become nodes, and the driver tells a leaf by its T.
        spell: (name, terminal) => `${terminal ? 'T' : 'N'}${name}`,
      }),
    };
  },
};

/** The folder of the runtime that this copy of the generator uses. */
function runtimeOf(require: NodeJS.Require): string {
  return path.resolve(require.resolve('@lezer/lr'), '../..');
}
