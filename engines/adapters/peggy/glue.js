/** Tokens become a text, each with a space after it. An offset then stands for the token that begins there. */
function reader(input) {
  if (typeof input !== 'string') {
    let [text, tokenAt] = ['', new Map([[0, 0]])];
    for (const token of input) tokenAt.set((text += `${token} `).length, tokenAt.size);
    return { text, positionOf: (at) => tokenAt.get(at.offset ?? at) ?? -1, seen: () => ({}) };
  }
  const places = new Map();
  function positionOf({ offset, line, column }) {
    places.set(`${offset} ${line} ${column}`, [offset, line, column]);
    return offset;
  }
  return { text: input, positionOf, seen: () => ({ places: [...places.values()] }) };
}

/** The grammar's actions keep each node's `location()` or `range()` in `where`, which is no part of the tree. */
function spansOf(tree, positionOf) {
  const nodes = [];
  for (const pending = [tree]; pending.length > 0;) {
    const node = pending.pop();
    if (!Array.isArray(node)) continue;
    nodes.push(node);
    for (let child = node.length - 1; child > 0; child--) pending.push(node[child]);
  }
  const spans = nodes.map(({ where }) => (where ? [positionOf(where.start), positionOf(where.end)] : null));
  for (const node of nodes) delete node.where;
  return spans;
}

/** A token's display name is its terminal. Anything else that Peggy expects is left for the comparison to find. */
function terminalsOf(expected) {
  const named = expected.map((each) => (each.type === 'end' ? null : (each.description ?? JSON.stringify(each))));
  return [...new Set(named)].filter((name) => name !== 'skipped text');
}

module.exports = (load) => {
  const peggy = load('peggy');
  return function build(source, { positions = true } = {}) {
    let parser;
    try {
      // `cache` is Peggy's documented remedy for exponential backtracking.
      parser = peggy.generate(source, { cache: !source.startsWith('// no cache') });
    } catch (error) {
      // A syntax error that expects nothing is a check made while reading, such as that of a range.
      const isChecked = error instanceof peggy.parser.SyntaxError && !error.expected;
      if (isChecked || error instanceof peggy.GrammarError) return { ok: false, reason: error.message };
      throw error;
    }
    function parseWithoutPositions(input) {
      try {
        return { accepted: true, trees: [parser.parse(typeof input === 'string' ? input : [...input, ''].join(' '))] };
      } catch (error) {
        if (error instanceof parser.SyntaxError) return { accepted: false };
        throw error;
      }
    }
    return {
      ok: true,
      parse(input) {
        if (!positions) return parseWithoutPositions(input);
        const { text, positionOf, seen } = reader(input);
        try {
          const tree = parser.parse(text);
          return { accepted: true, trees: [tree], spans: spansOf(tree, positionOf), ...seen() };
        } catch (error) {
          if (!(error instanceof parser.SyntaxError)) throw error;
          const errorAt = positionOf(error.location.start);
          return { accepted: false, errorAt, expected: terminalsOf(error.expected), ...seen() };
        }
      },
    };
  };
};
