/** Lower codes are for failures of the tool itself. */
const FIRST_GRAMMAR_ERROR = 21;

/** Gives the TypeScript of the lexer, if there is one, and of the parser; or else the first error in the grammar. */
function generate({ Tool, CodeGenerator }, { CharStream }, source) {
  const tool = new Tool(['--generate-listener', 'false', '--define', 'language=TypeScript', '--', 'G.g4']);
  const errors = [];
  tool.errorManager.addListener({ info() {}, warning() {}, error: (message) => errors.push(message) });
  const [tree, files] = [tool.parse(Object.assign(CharStream.fromString(source), { name: 'G.g4' })), []];
  if (errors.length === 0) {
    const grammar = Object.assign(tool.createGrammar(tree), { fileName: 'G.g4' });
    tool.process(grammar, false);
    if (errors.length === 0) {
      const { implicitLexer } = grammar;
      if (implicitLexer) files.push(new CodeGenerator(implicitLexer).generateLexer(tool.toolParameters).render(72));
      files.push(new CodeGenerator(grammar).generateParser(tool.toolParameters).render(72));
    }
  }
  const textOf = (message) => tool.errorManager.getMessageTemplate(message).render();
  const refusal = errors.find(({ issueCode }) => issueCode >= FIRST_GRAMMAR_ERROR);
  if (refusal) return { reason: textOf(refusal) };
  if (errors.length > 0) throw new Error(textOf(errors[0]));
  return { files };
}

/** Types are dropped, and not checked. */
function exportsOf(file, ts, runtime) {
  const compilerOptions = { target: 'es2022', module: 'commonjs', removeComments: true };
  const { outputText, diagnostics } = ts.transpileModule(file, { compilerOptions, reportDiagnostics: true });
  if (diagnostics.length > 0) throw new SyntaxError(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, ' '));
  const exports = {};
  new Function('exports', 'require', outputText)(exports, () => runtime);
  return exports;
}

/** Each token is one unit long, so that spans count tokens. */
function tokenSourceOf({ CommonToken, ListTokenSource }, names, types) {
  const lacking = names.find((name) => !types.has(name));
  if (lacking) throw new Error(`the vocabulary lacks a token: ${lacking}`);
  const tokens = [];
  const source = new ListTokenSource(tokens);
  for (const [at, name] of names.entries())
    tokens.push(Object.assign(CommonToken.fromSource([source, null], types.get(name), 0, at, at), { text: name }));
  return source;
}

function read(root, { ruleNames, symbolicNames }, TerminalNode, hasPlaces) {
  // Anything but the start rule and the end is left for the comparison to find.
  const isWrapped = root.children.length === 2 && root.children[1].symbol?.type === -1;
  const [trees, spans, places] = [[], [], []];
  for (const pending = [[isWrapped ? root.children[0] : root, trees]]; pending.length > 0;) {
    const [node, siblings] = pending.pop();
    if (node instanceof TerminalNode) {
      siblings.push(symbolicNames[node.symbol.type]);
      continue;
    }
    const [{ start, stop, children }, tree] = [node, [ruleNames[node.ruleIndex]]];
    siblings.push(tree);
    spans.push(!stop || stop.tokenIndex < start.tokenIndex ? null : [start.start, stop.stop + 1]);
    if (hasPlaces) places.push([start.start, start.line, start.column + 1]);
    for (const child of children.toReversed()) pending.push([child, tree]);
  }
  return { trees, spans, places };
}

/**
 * The default error strategy, which is stopped once it has invented tokens at one place while the parser went down far
 * more rules than there are. Left alone it would fill the stack, in a time that grows with the square of its size.
 */
function watchedRecovery({ DefaultErrorStrategy }) {
  let place, firstDepth;
  return new (class extends DefaultErrorStrategy {
    getMissingSymbol(parser) {
      const depth = parser.context.depth();
      if (place !== parser.getCurrentToken()) [place, firstDepth] = [parser.getCurrentToken(), depth];
      if (depth > firstDepth + 2 * parser.ruleNames.length + 100)
        throw new Error('error recovery inserts tokens without end');
      return super.getMissingSymbol(parser);
    }
  })();
}

/** Parses with the default error strategy. An input is accepted if no error is reported. */
function parserOf({ GLexer, GParser }, runtime) {
  const { BaseErrorListener, CharStream, CommonTokenStream, TerminalNode } = runtime;
  const [lexer, parser] = [GLexer && new GLexer(CharStream.fromString('')), new GParser(null)];
  const types = new Map(GParser.symbolicNames.map((name, type) => [name, type]));
  parser.errorHandler = watchedRecovery(runtime);
  let errors;
  for (const each of lexer ? [lexer, parser] : [parser]) {
    each.removeErrorListeners();
    each.addErrorListener(Object.assign(new BaseErrorListener(), { syntaxError: () => errors++ }));
  }
  return function parse(input) {
    errors = 0;
    if (lexer) lexer.inputStream = CharStream.fromString(input);
    parser.tokenStream = new CommonTokenStream(lexer ?? tokenSourceOf(runtime, input, types));
    const root = parser[GParser.ruleNames[0]]();
    return errors > 0 ? { accepted: false } : { accepted: true, ...read(root, GParser, TerminalNode, lexer) };
  };
}

module.exports = (load) => {
  const [runtime, ts] = [load('antlr4ng'), load('typescript')];
  const tool = { ...load('antlr-ng/dist/src/tool/index.js'), ...load('antlr-ng/dist/src/codegen/CodeGenerator.js') };
  return function build(source) {
    const { reason, files } = generate(tool, runtime, source);
    if (!files) return { ok: false, reason };
    const classes = Object.assign({}, ...files.map((file) => exportsOf(file, ts, runtime)));
    return { ok: true, parse: parserOf(classes, runtime) };
  };
};
