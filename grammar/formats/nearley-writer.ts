import { inert } from './bnf-writer';
import { classOf } from './characters';
import type { Reading } from './reading';
import { identifiersOf, productionsOf } from './writer-parts';

/** nearley keys plain objects by rule name. */
const RESERVED = ['null', ...Object.getOwnPropertyNames(Object.prototype)];

const quoted = (text: string): string => inert(JSON.stringify(text));

/** Without a lexer nearley would split each terminal into characters, and lose the boundaries between them. */
function lexerBlock(terminals: readonly string[]): string {
  const longestFirst = terminals.toSorted((a, b) => b.length - a.length);
  // A per cent sign could end the block.
  const list = longestFirst.map(quoted).join(', ').replaceAll('%', '\\u0025');
  return `@{%
// Takes an array of terminals, or a text, in which it finds the longest terminal at each place and skips white space.
const terminals = [${list}];
const lexer = {
  reset(input) { this.input = input; this.at = 0; },
  next() {
    const { input } = this;
    for (; this.at < input.length; this.at++) {
      const offset = this.at;
      if (Array.isArray(input)) return { value: input[this.at++], offset };
      const value = terminals.find((terminal) => input.startsWith(terminal, offset));
      if (value === undefined && /\\s/.test(input[offset])) continue;
      this.at += value === undefined ? 1 : value.length;
      return { value: input.slice(offset, this.at), offset };
    }
  },
  save() {},
  has() { return false; },
  formatError(token, message) { return message + (token ? ' at offset ' + token.offset : ''); },
};
%}
@lexer lexer
`;
}

export function writeNearley({ grammar, scannerless, standIns }: Reading): string {
  const productions = productionsOf(grammar);
  const names = identifiersOf(productions.keys(), RESERVED);
  const nameOf = (symbol: string): string =>
    names.get(symbol) ?? (scannerless && standIns?.has(symbol) ? classOf(standIns.get(symbol)!) : quoted(symbol));
  const blocks = [...productions].map(([lhs, rules]) => {
    const sides = rules.map(({ rhs }) => rhs.map(nameOf).join(' ') || 'null');
    const line = `${nameOf(lhs)} -> ${sides.join(' | ')}`;
    return line.length <= 120 ? line : `${nameOf(lhs)} ->\n    ${sides.join('\n  | ')}`;
  });
  return [...(scannerless ? [] : [lexerBlock(grammar.terminals)]), ...blocks, ''].join('\n');
}
