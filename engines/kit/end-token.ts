import type { Input, RichGrammar, Tree } from '../../grammar/grammar';
import type { RightPositions } from '../../grammar/positions';
import { freshName } from '../../grammar/rename';
import type { ParseResult } from '../engine';

/** A grammar for a tool that has no end of input of its own, with the way there and back for inputs and trees. */
export interface Wrapping<G> {
  readonly grammar: G;
  input(original: Input): Input;
  tree(original: Tree): Tree;
  positions(original: RightPositions): RightPositions;
  unwrap(tree: Tree): Tree;
  unwrapResult(result: ParseResult): ParseResult;
}

const ANYWHERE = [0, Number.MAX_SAFE_INTEGER] as const;

/**
 * The new start symbol has the first rule, which derives the old one and then the new last terminal.
 * A lexer gets no entry for that: it stands for the end of the text.
 */
export function withEndToken<G extends RichGrammar>(grammar: G): Wrapping<G> {
  const [top, end] = [freshName(grammar, 'N'), freshName(grammar, 't')];
  function unwrap(tree: Tree): Tree {
    const isWrapped = Array.isArray(tree) && tree.length === 3 && tree[0] === top && tree[2] === end;
    // Anything else is wrong, and must stay so: the tool may have left out the very node that is taken off here.
    return isWrapped ? (tree[1] as Tree) : [top, tree];
  }
  return {
    grammar: {
      ...grammar,
      start: top,
      terminals: [...grammar.terminals, end],
      rules: [{ lhs: top, rhs: [grammar.start, end] }, ...grammar.rules],
    },
    input: (input) => [...input, end],
    tree: (tree) => [top, tree, end],
    positions: (right) => ({
      ...right,
      errors: right.errors?.map((error) => ({ ...error, expected: error.expected?.map((each) => each ?? end) })),
      spans: right.spans && [{ start: ANYWHERE, end: ANYWHERE, empty: true }, ...right.spans],
    }),
    unwrap,
    unwrapResult(result) {
      if (result.accepted)
        return { ...result, trees: result.trees?.map(unwrap), ...(result.spans && { spans: result.spans.slice(1) }) };
      return result.expected
        ? { ...result, expected: result.expected.map((each) => (each === end ? null : each)) }
        : result;
    },
  };
}
