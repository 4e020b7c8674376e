/** The part of a tree that is small enough to draw, around the place where it parts from another. */
import { writeSymbol } from '../../grammar/formats/bnf-writer';
import type { Tree } from '../../grammar/grammar';

/** Indexes into nested trees, from the root down. The first child has index 1. */
export type Path = readonly number[];

export interface Difference {
  readonly path: Path;
  /** What each tree has there. A tree whose node has run out of children has nothing. */
  readonly sides: readonly [Tree | string | undefined, Tree | string | undefined];
}

export interface Sketch {
  readonly label: string;
  /** A `gap` stands for what is left out, and `absent` for a child that only the other tree has. */
  readonly type: 'node' | 'leaf' | 'empty' | 'gap' | 'absent';
  readonly marked?: boolean;
  readonly children: readonly Sketch[];
}

const LEVELS_ABOVE = 5;
const MOST_LEVELS = 10;
const MOST_CHILDREN = 9;
const MOST_NODES = 48;

/** The first place, in reading order, where two trees differ. */
export function firstDifference(left: Tree, right: Tree): Difference | undefined {
  if (left[0] !== right[0]) return { path: [], sides: [left, right] };
  for (const open = [{ left, right, at: 0 }]; open.length > 0;) {
    const top = open.at(-1)!;
    top.at++;
    const [a, b] = [top.left.at(top.at), top.right.at(top.at)];
    if (a === undefined && b === undefined) open.pop();
    else if (typeof a === 'object' && typeof b === 'object' && a[0] === b[0]) open.push({ left: a, right: b, at: 0 });
    else if (a !== b) return { path: open.map(({ at }) => at), sides: [a, b] };
  }
  return undefined;
}

/** The way to a node that is given by its number in preorder. */
export function pathTo(tree: Tree, node: number): Path | undefined {
  const open = [{ tree, at: 0 }];
  while (node > 0 && open.length > 0) {
    const top = open.at(-1)!;
    const child = top.tree.at(++top.at);
    if (child === undefined) open.pop();
    if (typeof child !== 'object') continue;
    open.push({ tree: child, at: 0 });
    node--;
  }
  return open.length > 0 ? open.slice(0, -1).map(({ at }) => at) : undefined;
}

const gap = (label: string): Sketch => ({ label, type: 'gap', children: [] });

/** Recursion is safe here: it goes no deeper than `levels`, or than the short `path`, which it always follows. */
function sketch(tree: Tree | string | undefined, levels: number, path: Path | undefined): Sketch {
  const marked = path?.length === 0;
  if (tree === undefined) return { label: 'nothing', type: 'absent', marked, children: [] };
  if (typeof tree === 'string') return { label: writeSymbol(tree), type: 'leaf', marked, children: [] };
  const node = (children: Sketch[]): Sketch => ({ label: writeSymbol(tree[0]), type: 'node', marked, children });
  const next = path?.[0];
  const last = Math.max(tree.length - 1, next ?? 0);
  if (last === 0) return node([{ label: 'ε', type: 'empty', children: [] }]);
  if (levels <= 0 && next === undefined) return node([gap('…')]);
  const from = Math.max(1, Math.min((next ?? 1) - (MOST_CHILDREN >> 1), last - MOST_CHILDREN + 1));
  const to = Math.min(last, from + MOST_CHILDREN - 1);
  const children = from > 1 ? [gap(`${from - 1} more`)] : [];
  for (let at = from; at <= to; at++)
    children.push(sketch(tree[at], levels - 1, at === next ? path!.slice(1) : undefined));
  return node(to < last ? [...children, gap(`${last - to} more`)] : children);
}

const sizeOf = ({ children }: Sketch): number => children.reduce((sum, child) => sum + sizeOf(child), 1);

/** As many levels as fit, with the node at `path` among them and marked. */
export function excerptOf(tree: Tree, path?: Path): Sketch {
  const skipped = path && path.length > MOST_LEVELS ? path.length - LEVELS_ABOVE : 0;
  const top = (path ?? []).slice(0, skipped).reduce((node, at) => node[at] as Tree, tree);
  let best = sketch(top, 1, path?.slice(skipped));
  for (let levels = 2; levels <= MOST_LEVELS; levels++) {
    const deeper = sketch(top, levels, path?.slice(skipped));
    if (sizeOf(deeper) > MOST_NODES) break;
    best = deeper;
  }
  return skipped > 0 ? { ...gap(`${skipped} levels above`), children: [best] } : best;
}
