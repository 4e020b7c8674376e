/** Far more than any input's tree has. Walking a corrupt tree can go on until the memory is full. */
const MOST_NODES = 400_000;

/** The node of a skipped rule has two tokens, and must span just those. */
function isWholeSkip({ node: { from, to, firstChild: open, lastChild: rest } }) {
  return (
    !open ||
    (open.from === from && open.to === rest.from && rest.to === to && open.type.isSkipped && rest.type.isSkipped)
  );
}

/** A skipped node is left out, unless it lies outside its parent or has the wrong children, where it makes the tree wrong. */
function read(top, terminals, positionOf) {
  const [cursor, open, spans] = [top.cursor(), [], []];
  for (let nodes = 0; ; nodes++) {
    if (nodes > MOST_NODES) throw new Error('the walk over the tree has no end');
    const { name, from, to, type } = cursor;
    const [parent, node] = [open.at(-1), [name]];
    const hasChildren = !(type.isSkipped && isWholeSkip(cursor)) && cursor.firstChild();
    if (hasChildren || !(type.isSkipped || terminals.has(name))) {
      parent?.node.push(node);
      if (positionOf) spans.push([positionOf(from), positionOf(to)]);
    } else if (terminals.has(name) || from < parent.from || to > parent.to) parent.node.push(name);
    if (hasChildren || !parent) open.push({ node, from, to });
    while (!hasChildren && !cursor.nextSibling()) {
      const { node: root } = open.pop();
      // Anything but one child of the top node is left for the comparison to find.
      if (open.length === 0)
        return root.length === 2 ? { trees: [root[1]], spans: spans.slice(1) } : { trees: [root], spans };
      cursor.parent();
    }
  }
}

/** Tokens become a text, each with a space after it. An offset then stands for the token that begins there. */
function textOf(input, positions) {
  if (typeof input === 'string') return [input, positions && ((offset) => offset)];
  if (!positions) return [[...input, ''].join(' ')];
  let [text, tokenAt] = ['', new Map([[0, 0]])];
  for (const token of input) tokenAt.set((text += `${token} `).length, tokenAt.size);
  return [text, (offset) => tokenAt.get(offset) ?? -1];
}

module.exports = (load) => {
  const { buildParser, GenError } = load('@lezer/generator');
  return function build(source, { positions = true } = {}) {
    const terminals = new Set(source.split('\n', 1)[0].split(' ').slice(2));
    let parser;
    try {
      // Without `strict`, Lezer repairs every input instead of rejecting it.
      parser = buildParser(source, { warn() {} }).configure({ strict: true });
    } catch (error) {
      if (error instanceof GenError) return { ok: false, reason: error.message };
      throw error;
    }
    return {
      ok: true,
      parse(input) {
        const [text, positionOf] = textOf(input, positions);
        try {
          return { accepted: true, ...read(parser.parse(text), terminals, positionOf) };
        } catch (error) {
          if (error.name === 'SyntaxError' && error.message.startsWith('No parse at')) return { accepted: false };
          throw error;
        }
      },
    };
  };
};
