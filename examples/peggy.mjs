// An engine that wraps an outside tool, without the kit. Install peggy, and give this file to `gramdiff diff --engine`.
import peggy from 'peggy';

/** The grammar in Peggy's syntax. A symbol may be called anything, so each is written as its number. */
function write({ start, terminals, rules }) {
  const names = [...new Set([start, ...rules.map(({ lhs }) => lhs)])];
  const symbol = (name) => (names.includes(name) ? `r${names.indexOf(name)}` : `"${terminals.indexOf(name)};"`);
  const alternative = ({ lhs, rhs }) => {
    const items = rhs.map((name, at) => `v${at}:${symbol(name)}`);
    const children = rhs.map((name, at) => (names.includes(name) ? `v${at}` : `options.terminals[parseInt(v${at})]`));
    return `${items.join(' ') || '""'} { return [options.names[${names.indexOf(lhs)}], ${children}]; }`;
  };
  const choice = (name) => rules.filter(({ lhs }) => lhs === name).map(alternative);
  return { names, source: names.map((name) => `${symbol(name)} = ${choice(name).join(' / ')}\n`).join('') };
}

export default {
  name: 'example-peggy',
  version: peggy.VERSION,
  class: 'peg',
  trees: 'one',
  features: ['ordered-choice'],
  build(grammar) {
    const { terminals } = grammar;
    const { names, source } = write(grammar);
    let parser;
    try {
      parser = peggy.generate(source);
    } catch (error) {
      if (!(error instanceof peggy.GrammarError)) throw error;
      return { ok: false, reason: error.message };
    }
    return {
      ok: true,
      parse(input) {
        const text = input.map((token) => `${terminals.indexOf(token)};`).join('');
        try {
          return { accepted: true, trees: [parser.parse(text, { names, terminals })] };
        } catch (error) {
          if (!(error instanceof parser.SyntaxError)) throw error;
          return { accepted: false };
        }
      },
    };
  },
};
