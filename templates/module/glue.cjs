// All the calls of the tool. Each finding's standalone script holds a copy of this file, so it may load nothing else.
// Everything is synchronous, and whatever is thrown counts as a crash of the tool.
module.exports = (load) => {
  const { Grammar, Parser } = load('nearley');
  const syntax = load('nearley/lib/nearley-language-bootstrapped');
  const compile = load('nearley/lib/compile');
  const generate = load('nearley/lib/generate');

  return function build(grammarText) {
    // Make a parser. These are the steps of nearley's command, in memory.
    const [statements] = new Parser(Grammar.fromCompiled(syntax)).feed(grammarText).results;
    const generated = { exports: {} };
    new Function('module', generate(compile(statements, {}), 'grammar'))(generated);

    // Where the tool turns a grammar down or reports a conflict, return its reason.
    if (hasCycle(generated.exports.ParserRules)) return { ok: false, reason: 'a symbol derives itself' };

    return {
      ok: true,
      // The input is a list of terminals, such as ['a', 'a']. Its tree is then ['S', 'a', ['S', 'a', ['S']]].
      parse(input) {
        try {
          const { results } = new Parser(Grammar.fromCompiled(generated.exports)).feed(input);
          return results.length > 0 ? { accepted: true, trees: results } : { accepted: false };
        } catch (error) {
          // Only the tool's own syntax error is a rejection.
          if (error.token === undefined) throw error;
          return { accepted: false };
        }
      },
    };
  };
};

// Delete this for another tool. nearley lists every tree, so it never ends where a symbol derives itself.
// That fault is known, and its class, cfg, allows such a grammar to be refused.
function hasCycle(rules) {
  const empty = new Set();
  const isEmpty = (symbol) => empty.has(symbol);
  for (let size = -1; size < empty.size;) {
    size = empty.size;
    for (const { name, symbols } of rules) if (symbols.every(isEmpty)) empty.add(name);
  }
  let steps = rules.flatMap(({ name, symbols }) =>
    symbols.filter((_, at) => symbols.toSpliced(at, 1).every(isEmpty)).map((symbol) => [name, symbol]),
  );
  for (let size = Infinity; steps.length < size;) {
    size = steps.length;
    const sources = new Set(steps.map(([from]) => from));
    steps = steps.filter(([, to]) => sources.has(to));
  }
  return steps.length > 0;
}
