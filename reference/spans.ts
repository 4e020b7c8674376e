/** Where the nodes of a tree may be said to lie. */
import { type Expansion, isNullable } from '../grammar/expansion';
import type { Item, Tree } from '../grammar/grammar';
import type { RightSpan, Span } from '../grammar/positions';

/** The nonterminals whose first, and whose last, child can be an empty one that the tree does not show. */
export type HiddenEdges = readonly [first: ReadonlySet<string>, last: ReadonlySet<string>];

export function hiddenEdgesOf({ written, grammar }: Expansion, omitsEmpty: boolean = false): HiddenEdges {
  const edge = (end: 0 | -1): Set<string> => {
    const mayHide = (item: Item | undefined): boolean => {
      if (item === undefined) return false;
      if (typeof item === 'string') return omitsEmpty && isNullable(grammar, [item]);
      return isNullable(grammar, [item]) || item.of.some((side) => mayHide(side.at(end)));
    };
    return new Set(written.rules.filter(({ rhs }) => mayHide(rhs.at(end))).map(({ lhs }) => lhs));
  };
  return [edge(0), edge(-1)];
}

/**
 * By node in preorder. `tokens` has the span of each leaf, in an input of this `length`. An edge that comes from an
 * empty child may lie anywhere in the gap beside the node's own token.
 */
export function rightSpans(tree: Tree, tokens: readonly Span[], length: number, hidden: HiddenEdges): RightSpan[] {
  const endBefore = (token: number): number => (token > 0 ? tokens[token - 1][1] : 0);
  const startOf = (token: number): number => (token < tokens.length ? tokens[token][0] : length);
  // A node's place is kept for it from when it is entered.
  const spans: RightSpan[] = [];
  let read = 0;
  const opened = (node: Tree, place: number): Open => ({ node, place, from: read, at: 1, first: false, last: false });
  for (const open = [opened(tree, spans.length++)]; open.length > 0;) {
    const top = open.at(-1)!;
    const child = top.node.at(top.at++);
    if (typeof child === 'string') {
      read++;
      top.last = false;
    } else if (child !== undefined) open.push(opened(child, spans.length++));
    else {
      const { node, place, from } = open.pop()!;
      const empty = from === read;
      const first = empty || top.first || hidden[0].has(node[0]);
      const last = empty || top.last || hidden[1].has(node[0]);
      const start = [first ? endBefore(from) : startOf(from), startOf(from)] as const;
      const end = [endBefore(read), last ? startOf(read) : endBefore(read)] as const;
      spans[place] = empty ? { start, end, empty } : { start, end };
      const parent = open.at(-1);
      if (parent) parent.last = last;
      if (parent?.at === 2) parent.first = first;
    }
  }
  return spans;
}

/** A node being walked. `first` and `last` say whether that edge, so far, comes from an empty child. */
interface Open {
  readonly node: Tree;
  readonly place: number;
  readonly from: number;
  at: number;
  first: boolean;
  last: boolean;
}
