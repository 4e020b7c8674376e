/** The LL parser runs no actions, so its tree is rebuilt from the rules that it expanded, which come in preorder. */
function treeOf(grammar, expansions, names) {
  const root = [];
  let next = 0;
  for (const pending = [[root, grammar.getStartSymbol()]]; pending.length > 0;) {
    const [parent, symbol] = pending.pop();
    if (grammar.isTokenSymbol(symbol) || next === expansions.length) {
      parent.push(names.get(symbol) ?? symbol);
      continue;
    }
    const rule = grammar.getProductions()[expansions[next++] - 1];
    const node = [rule.getLHS().getSymbol()];
    parent.push(node);
    if (!rule.isEpsilon()) for (const part of rule.getRHSSymbols().toReversed()) pending.push([node, part]);
  }
  return root[0];
}

/** The states of an LR table that have a conflict which neither precedence nor the default action has resolved. */
function unresolved(states) {
  const isOpen = ([, conflicts]) => Object.values(conflicts).some(({ resolved }) => resolved === false);
  return Object.fromEntries(Object.entries(states).filter(isOpen));
}

/** Tokens come one to a line, so there a line's number is a position. Syntax counts columns from 0. */
function positionsOf(tree, isText) {
  const [spans, places] = [[], []];
  for (const pending = [tree]; pending.length > 0;) {
    const node = pending.pop();
    if (!Array.isArray(node)) continue;
    for (let at = node.length - 1; at > 0; at--) pending.push(node[at]);
    const { loc } = node;
    delete node.loc;
    spans.push(!loc ? null : isText ? [loc.startOffset, loc.endOffset] : [loc.startLine - 1, loc.endLine - 1]);
    if (loc)
      places.push(
        [loc.startOffset, loc.startLine, loc.startColumn + 1],
        [loc.endOffset, loc.endLine, loc.endColumn + 1],
      );
  }
  return isText ? { spans, places } : { spans };
}

/** An error has only its message, which ends in a line and a column unless the input ended too soon. */
function errorPosition(message, input) {
  const [, line, column] = /at (\d+):(\d+)\.$/.exec(message)?.map(Number) ?? [];
  if (line === undefined) return message === 'Unexpected end of input.' ? input.length : undefined;
  if (typeof input !== 'string') return line - 1;
  return input.split('\n', line - 1).reduce((offset, each) => offset + each.length + 1, column);
}

module.exports = (load) => {
  const { Grammar } = load('syntax-cli');
  const LlGenerator = load('syntax-cli/dist/ll/ll-parser-generator-default.js').default;
  const LrGenerator = load('syntax-cli/dist/lr/lr-parser-generator-default.js').default;
  return function build(source) {
    const { flags = '', names } = JSON.parse(source);
    const grammar = Grammar.fromString(source, { captureLocations: flags.includes('--loc') });
    const isLl = grammar.getMode().isLL();
    const Generator = isLl ? LlGenerator : LrGenerator;
    const generator = new Generator({ grammar, options: { resolveConflicts: flags.includes('--resolve-conflicts') } });
    // These are the conflicts that `--table` and `--validate` show. Generation goes on in spite of them.
    const conflicts = isLl ? generator.getTable().getConflicts() : unresolved(generator.getTable().getConflictsData());
    if (Object.keys(conflicts).length > 0) return { ok: false, reason: `conflicts: ${JSON.stringify(conflicts)}` };
    const generated = {};
    new Function('module', generator.generate())(generated);
    const parser = generated.exports;
    return {
      ok: true,
      parse(input) {
        const isText = typeof input === 'string';
        try {
          parser.expansions = [];
          const value = parser.parse(isText ? input : input.map((token) => `${token}\n`).join(''));
          if (isLl) return { accepted: true, trees: [treeOf(grammar, parser.expansions, new Map(names))] };
          return { accepted: true, trees: [value], ...positionsOf(value, isText) };
        } catch (error) {
          if (error instanceof SyntaxError && /Unexpected (token|end of input)|stack is not empty/.test(error.message))
            return { accepted: false, errorAt: errorPosition(error.message, input), ...(isText && { places: [] }) };
          throw error;
        }
      },
    };
  };
};
