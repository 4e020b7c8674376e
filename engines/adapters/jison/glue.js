/**
 * The value of an EBNF group keeps only its first member, so no action can see the whole tree. It is built from the
 * reductions instead, in a stack beside the parser's own. The rules that Jison made for operators give no node.
 */
function watchReductions(parser) {
  const names = new Map(Object.entries(parser.symbols_).map(([name, number]) => [number, name]));
  const { performAction } = parser;
  const stacks = new WeakMap();
  parser.performAction = function (yytext, yyleng, yylineno, yy, rule, values, ...rest) {
    const [symbol, length] = parser.productions_[rule];
    const stack = stacks.get(yy) ?? stacks.set(yy, []).get(yy);
    while (stack.length < values.length) stack.push([values[stack.length]]);
    const [children = [], ...later] = stack.splice(stack.length - length);
    for (const part of later) for (const child of part) children.push(child);
    const node = /_(repetition|option|group)/.test(names.get(symbol)) ? undefined : [names.get(symbol), ...children];
    stack.push(node ? [node] : children);
    yy.reduced(node, this._$);
    return performAction.call(this, yytext, yyleng, yylineno, yy, rule, values, ...rest);
  };
}

/** For a grammar without a lexer. Its locations count tokens. */
const SCANNER = {
  options: { ranges: true },
  setInput(tokens) {
    Object.assign(this, { tokens, read: 0, yylloc: { range: [0, 0] } });
  },
  lex() {
    if (this.read === this.tokens.length) return undefined;
    this.yylloc = { range: [this.read, this.read + 1] };
    return (this.yytext = this.tokens[this.read++]);
  },
};

/** Jison counts columns from 0. */
const placesOf = (loc) => [
  [loc.range[0], loc.first_line, loc.first_column + 1],
  [loc.range[1], loc.last_line, loc.last_column + 1],
];

function inPreorder(tree) {
  const nodes = [];
  for (const pending = [tree]; pending.length > 0;) {
    const node = pending.pop();
    nodes.push(node);
    for (let at = node.length - 1; at > 0; at--) if (Array.isArray(node[at])) pending.push(node[at]);
  }
  return nodes;
}

const END = 1;

function rejection(error, input) {
  if (!error?.hash) throw error;
  if (!(error instanceof Error)) throw new Error('what the parser throws for a syntax error is no Error');
  const { token, loc } = error.hash;
  // The end of the input has no location, so the last one is that of what comes before it.
  const place = loc?.range && placesOf(loc)[token === END ? 1 : 0];
  return { accepted: false, errorAt: place?.[0], ...(typeof input === 'string' && { places: [place] }) };
}

function parserOf(parser, asksLexer) {
  const current = {};
  const { setInput } = parser.lexer;
  // Each parse has a lexer of its own.
  parser.lexer.setInput = function (...given) {
    current.lexer = this;
    return setInput.apply(this, given);
  };
  // Without a handler, the parser throws an error of its own, whose `hash` says where.
  if (asksLexer) {
    parser.yy.parseError = (message, { token }) => {
      throw Object.assign(new Error(message), { hash: { token, loc: current.lexer.yylloc } });
    };
  }
  return function parse(input) {
    const locations = new Map();
    let tree;
    parser.yy.reduced = (node, loc) => locations.set((tree = node), loc);
    try {
      const answer = parser.parse(input);
      // The fork jison-gho answers with the start symbol's value.
      if (answer !== true && (answer === undefined || answer !== tree))
        throw new Error(`the parser returned ${answer} without reporting an error`);
    } catch (error) {
      return rejection(error, input);
    }
    const located = Array.isArray(tree) ? inPreorder(tree).map((node) => locations.get(node)) : [];
    const places = typeof input === 'string' && { places: located.flatMap((loc) => (loc?.range ? placesOf(loc) : [])) };
    return { accepted: true, trees: [tree], spans: located.map((loc) => loc?.range ?? null), ...places };
  };
}

module.exports = (load) => {
  const jison = load('jison');
  return function build(source) {
    const [notes] = source.split('\n', 1);
    const warnings = [];
    jison.print = (line) => warnings.push(line);
    const generator = new jison.Generator(source, { type: /--parser-type (\w+)/.exec(notes)[1] });
    // jison resolves a conflict by default, and counts it.
    if (generator.conflicts > 0 && !notes.includes('conflicts are expected'))
      return { ok: false, reason: warnings[0] ?? 'conflict' };
    const parser = new Function(`${generator.generateModule({ moduleName: 'parser' })}\nreturn parser;`)();
    if (notes.includes('with operators')) watchReductions(parser);
    if (!generator.lexer) parser.lexer = { ...SCANNER };
    return { ok: true, parse: parserOf(parser, notes.includes('placed by the lexer')) };
  };
};
