module.exports = (load) => {
  const { Grammar, Parser } = load('nearley');
  const language = load('nearley/lib/nearley-language-bootstrapped');
  const compile = load('nearley/lib/compile');
  const generate = load('nearley/lib/generate');
  const moo = load('moo');
  return function build(source) {
    // The steps of `nearleyc`, in memory.
    const [statements] = new Parser(Grammar.fromCompiled(language)).feed(`${source}\n`).results;
    const generated = { exports: {} };
    new Function('module', 'require', generate(compile(statements, {}), 'grammar'))(generated, () => moo);
    const grammar = Grammar.fromCompiled(generated.exports);
    return {
      ok: true,
      parse(input) {
        const isText = typeof input === 'string';
        try {
          const { results } = new Parser(grammar).feed(input);
          if (results.length > 0) return { accepted: true, trees: results };
          return { accepted: false, errorAt: input.length, ...(isText && { places: [] }) };
        } catch (error) {
          // What its lexer throws comes in the same form, but without a token.
          if (error.token === undefined || !('offset' in error)) throw error;
          if (!isText) return { accepted: false, errorAt: error.offset };
          const { offset, line, col } = error.token;
          return { accepted: false, errorAt: offset, places: [[offset, line, col]] };
        }
      },
    };
  };
};
