/** Cases, lists and the elements of lists are rules to Ohm, and no nodes of the tree. */
const SPLICED = /__\d+$|^(Nonempty|Empty)?ListOf$/;
/** Ohm refuses a loop over nothing. Where its body is a parameter, it can do so only once a parse gets there. */
const ENDLESS_LOOP = /^Nullable expression .* is not allowed inside '[*+]'[^]*\nMany__\d<.*>$/;
const LOOKAHEAD = /^Ahead__\d+$/;

/** Tokens become a text, each with a semicolon after it. An offset then stands for the token that begins there. */
function reader(input) {
  if (typeof input === 'string') return { text: input, positionOf: (offset) => offset };
  let [text, tokenAt] = ['', new Map([[0, 0]])];
  for (const token of input) tokenAt.set((text += `${token};`).length, tokenAt.size);
  return { text, positionOf: (offset) => tokenAt.get(offset) ?? -1 };
}

/** `(a b)*` gives an iteration of all the `a` and one of all the `b`. Here each round's nodes come together again. */
function inOrder(nodes) {
  const ordered = [];
  for (let at = 0; at < nodes.length;) {
    const columns = [];
    while (at < nodes.length && nodes[at].isIteration()) columns.push(nodes[at++].children);
    if (columns.length === 0) ordered.push(nodes[at++]);
    else if (columns.some(({ length }) => length !== columns[0].length))
      throw new Error('the iterations of one loop differ in length');
    else for (const round of columns[0].keys()) ordered.push(...inOrder(columns.map((column) => column[round])));
  }
  return ordered;
}

/**
 * A loop is no node of the tree, but has a source too. That is judged where the loop is at an edge of its rule, by taking
 * the edge from it. The root keeps its own end, which Ohm finds in another way.
 */
function edgesOf(node, isRoot) {
  const [first] = node.children;
  const isCase = node.numChildren === 1 && first.ctorName.replace(/__\d+$/, '#') === `${node.ctorName}#`;
  const { children } = isCase ? first : node;
  const sourceAt = (child) => (child?.isIteration() && child.numChildren > 0 ? child : node).source;
  return [sourceAt(children[0]).startIdx, (isRoot ? node.source : sourceAt(children.at(-1))).endIdx];
}

function acceptance(root, positionOf) {
  const [trees, spans] = [[], []];
  for (const pending = [[root, trees]]; pending.length > 0;) {
    const [node, parent] = pending.pop();
    const name = node.ctorName;
    if (node.isTerminal() || LOOKAHEAD.test(name)) continue;
    if (node.isLexical()) {
      parent.push(name);
      continue;
    }
    let own = parent;
    if (!SPLICED.test(name)) {
      parent.push((own = [name]));
      spans.push(edgesOf(node, node === root).map(positionOf));
    }
    for (const child of inOrder(node.children).reverse()) pending.push([child, own]);
  }
  return { accepted: true, trees, spans };
}

/** A token's description is its terminal. Anything else that Ohm expects is left for the comparison to find. */
function rejection(match, positionOf) {
  const texts = match.getRightmostFailures().map((failure) => failure.getText());
  const expected = texts.map((text) => (text === 'end of input' ? null : text));
  return { accepted: false, errorAt: positionOf(match.getRightmostFailurePosition()), expected };
}

module.exports = (load) => {
  const ohm = load('ohm-js');
  return function build(source) {
    let grammar;
    try {
      grammar = ohm.grammar(source);
    } catch (error) {
      // Ohm's own errors say where in the grammar they are. A syntax error is no verdict on the grammar.
      if (error.interval && !error.shortMessage.startsWith('Expected '))
        return { ok: false, reason: error.shortMessage };
      throw error.interval ? new Error(`syntax error: ${error.shortMessage}\n${error.message}`) : error;
    }
    const semantics = grammar.createSemantics();
    return {
      ok: true,
      parse(input) {
        const { text, positionOf } = reader(input);
        try {
          const match = grammar.match(text);
          return match.succeeded() ? acceptance(semantics(match), positionOf) : rejection(match, positionOf);
        } catch (error) {
          if (ENDLESS_LOOP.test(error.shortMessage)) return { accepted: false };
          // The full message begins with lines of the grammar.
          throw error.shortMessage ? new Error(error.shortMessage) : error;
        }
      },
    };
  };
};
