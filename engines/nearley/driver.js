/** The steps of `nearleyc`, in memory. */
function compile(load, source) {
  const { Grammar, Parser } = load('nearley');
  const reader = new Parser(Grammar.fromCompiled(load('nearley/lib/nearley-language-bootstrapped')));
  const compiled = load('nearley/lib/compile')(reader.feed(`${source}\n`).results[0], {});
  const generated = { exports: {} };
  new Function('module', load('nearley/lib/generate')(compiled, 'grammar'))(generated);
  return Grammar.fromCompiled(generated.exports);
}

module.exports = function build(load, source) {
  const { Parser } = load('nearley');
  const grammar = compile(load, source);
  return {
    ok: true,
    parse(input) {
      try {
        const { results } = new Parser(grammar).feed(input);
        return results.length > 0 ? { accepted: true, trees: results } : { accepted: false };
      } catch (error) {
        if ('token' in error && 'offset' in error) return { accepted: false };
        throw error;
      }
    },
  };
};
