/** Its ways to refuse: failed validation, and a call index past 255. */
const REFUSAL =
  /^(Parser Definition Errors detected|Errors detected in definition of Lexer|Invalid DSL Method idx value)/;
const LIMIT = /^Invalid DSL Method idx value|An Alternation cannot have more than/;

/** Nothing reads the messages, and the default ones cost more than the parse. */
const errorMessageProvider = {
  buildMismatchTokenMessage: () => '',
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: () => '',
  buildEarlyExitMessage: () => '',
};

/**
 * A CST files a node's children under their names, so their order has to come from the offsets of their tokens. An empty
 * node has none, so the parser is made to note where it was when each node was returned.
 */
function cstReader(parser) {
  const returned = new Map();
  const { subrule } = parser;
  parser.subrule = (index, rule) => {
    const node = subrule.call(parser, index, rule);
    const last = parser.LA(0);
    returned.set(node, { after: last.image ? last.startOffset : -1, turn: returned.size });
    return node;
  };
  const byPlace = (a, b) => (a.offset ?? a.after + 0.5) - (b.offset ?? b.after + 0.5) || a.turn - b.turn;
  function ordered(node) {
    if (!node.children) return { name: node.tokenType.name, item: node, offset: node.startOffset };
    const children = [];
    for (const [name, filed] of Object.entries(node.children)) {
      for (let at = 0; at < filed.length; at++) {
        const child = ordered(filed[at]);
        // Sorting would hide both faults.
        if (child.name !== name) throw new Error(`the CST has ${child.name} under ${name}`);
        if (at > 0 && byPlace(children.at(-1), child) > 0) throw new Error(`the CST has its ${name} out of order`);
        children.push(child);
      }
    }
    children.sort(byPlace);
    const offset = children.find((child) => child.offset !== undefined)?.offset;
    const item = Object.assign([node.name, ...children.map((child) => child.item)], { location: node.location });
    return { name: node.name, item, offset, ...returned.get(node) };
  }
  return { nodeOf: (root) => ordered(root).item, reset: () => returned.clear() };
}

/**
 * From nodes whose leaves are tokens. A CST's node has its own location, and any other reaches from its first token to its
 * last. Chevrotain's ends are inclusive, and its empty nodes are at NaN.
 */
function acceptance(root, isText) {
  const [tokens, spans, places] = [[], [], []];
  function read(node) {
    const [slot, before] = [spans.push(null) - 1, tokens.length];
    const tree = [node[0]];
    for (let at = 1; at < node.length; at++) {
      const child = node[at];
      if (!Array.isArray(child)) tokens.push(child);
      tree.push(Array.isArray(child) ? read(child) : child?.tokenType?.name);
    }
    const first = node.location ?? tokens[before];
    const last = node.location ?? tokens[tokens.length - 1];
    if (!first || !last || Number.isNaN(first.startOffset)) return tree;
    spans[slot] = [first.startOffset, last.endOffset + 1];
    if (isText)
      places.push(
        [first.startOffset, first.startLine, first.startColumn],
        [last.endOffset, last.endLine, last.endColumn],
      );
    return tree;
  }
  return { accepted: true, trees: [read(root)], spans, ...(isText && { places }) };
}

/** A node whose leaves are tokens, with their names in their place. */
function treeOf(node) {
  const tree = [node[0]];
  for (let at = 1; at < node.length; at++)
    tree.push(Array.isArray(node[at]) ? treeOf(node[at]) : node[at]?.tokenType?.name);
  return tree;
}

/** Chevrotain warns of every lexer that matches no line end. */
function quietly(work) {
  const { warn } = console;
  console.warn = () => {};
  try {
    return work();
  } finally {
    console.warn = warn;
  }
}

/**
 * One step of Chevrotain's analysis is only a hint to V8, which no program can observe. It pays off for a parser that
 * runs for long, and is a third of the cost of building a small one.
 */
function withoutSpeedHint(chevrotain) {
  const bases = ['EmbeddedActionsParser', 'CstParser'].filter((name) => chevrotain[name]);
  const quicker = (Base) =>
    class extends Base {
      TRACE_INIT(step, work) {
        return step === 'toFastProps' ? undefined : super.TRACE_INIT(step, work);
      }
    };
  return { ...chevrotain, ...Object.fromEntries(bases.map((name) => [name, quicker(chevrotain[name])])) };
}

const { stackTraceLimit } = Error;

/** Each rejection is an exception, whose stack costs more than most parses. Only a crash is run again to get one. */
function withoutStacks(work) {
  let crash;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } catch (error) {
    crash = error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
  work();
  throw crash;
}

/** The one built-in that Chevrotain 13 uses and Node.js 20 lacks. */
function groupBy(items, keyOf) {
  const groups = Object.create(null);
  [...items].forEach((item, at) => (groups[keyOf(item, at)] ??= []).push(item));
  return groups;
}

module.exports = (load) => {
  Object.groupBy ??= groupBy;
  const chevrotain = withoutSpeedHint(load('chevrotain'));
  const config = { errorMessageProvider, nodeLocationTracking: 'full' };
  return function build(source, { positions = true } = {}) {
    // A parse that was stopped from outside could not put this back.
    Error.stackTraceLimit = stackTraceLimit;
    let made;
    try {
      made = quietly(() => new Function('chevrotain', 'config', 'load', source)(chevrotain, { ...config }, load));
    } catch (error) {
      if (REFUSAL.test(error.message)) return { ok: false, reason: error.message, limit: LIMIT.test(error.message) };
      throw error;
    }
    const { tokens: types, lexer, parser, start } = made;
    const cst = parser instanceof chevrotain.CstParser ? cstReader(parser) : undefined;
    const tokenOf = (name, at) => chevrotain.createTokenInstance(types[name], name, at, at, 1, 1, at, at);
    return {
      ok: true,
      parse(input) {
        const { tokens, errors } = lexer ? lexer.tokenize(input) : { tokens: input.map(tokenOf), errors: [] };
        if (errors.length > 0) return { accepted: false };
        const root = withoutStacks(() => {
          parser.input = tokens;
          cst?.reset();
          return parser[start]();
        });
        const [error] = parser.errors;
        if (error === undefined) {
          const node = cst ? cst.nodeOf(root) : root;
          return positions ? acceptance(node, lexer !== undefined) : { accepted: true, trees: [treeOf(node)] };
        }
        // Chevrotain promises no place for an error. The known causes compare this one with their model's.
        const at = tokens.indexOf(error.token);
        return { accepted: false, stop: { at: at < 0 ? tokens.length : at, of: tokens.length } };
      },
    };
  };
};
