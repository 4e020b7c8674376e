/** Names the usual ways in which a tool's own tree differs from gramdiff's. A probe's trees are small, so these recurse. */
import type { EngineInfo } from '../../engines/engine';
import { featuresOf } from '../../grammar/features';
import type { Tree } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import { flattened, isLargerThan } from '../../grammar/tree';
import type { Divergence } from '../judge/divergence';

type Part = Tree | string;

const SHAPE = 'A node is [name, ...children] and a leaf is its terminal, as in ["S","a",["A"],"b"].';

function mapped(part: Part, node: (name: string, children: Part[]) => Part, leaf = (name: string) => name): Part {
  if (typeof part === 'string') return leaf(part);
  const [name, ...children] = part;
  return node(
    name,
    children.map((child) => mapped(child, node, leaf)),
  );
}

const same = (a: Part, b: Part): boolean => toJson(a) === toJson(b);
const subtrees = (children: readonly Part[]): Part[] => children.filter((child) => typeof child !== 'string');

const withoutLeaves = (tree: Tree): Part => mapped(tree, (name, children) => [name, ...subtrees(children)]);
const mirrored = (tree: Tree): Part => mapped(tree, (name, children) => [name, ...children.toReversed()]);
const unnamedNodes = (tree: Tree): Part => mapped(tree, (_, children) => ['', ...children]);
const collapsed = (tree: Tree): Part => mapped(tree, (name, all) => (all.length === 1 ? all[0] : [name, ...all]));
const unnamedLeaves = (tree: Tree): Part =>
  mapped(
    tree,
    (name, children) => [name, ...children],
    () => '',
  );

/** The first that fits names the slip. */
const SLIPS: readonly (readonly [fits: (right: Tree, given: Tree) => boolean, advice: string])[] = [
  [
    (right, given) => subtrees(given.slice(1)).some((child) => same(child, right)),
    'The tree is inside an extra root. Take off the start rule that the tool or the adapter adds.',
  ],
  [
    (right, given) =>
      same(
        flattened(right, () => false, false),
        given,
      ),
    'Nodes that span no token are left out. Keep them, as in ["A"], or declare "omitsEmptySubtrees": true.',
  ],
  [
    (right, given) => same(withoutLeaves(right), given),
    'The tree has no leaves. Keep every token; many tools have an option for that.',
  ],
  [(right, given) => same(mirrored(right), given), 'Children are in reverse order. List them from left to right.'],
  [
    (right, given) => same(unnamedLeaves(right), unnamedLeaves(given)),
    'The leaves have other names. A leaf is the terminal as the grammar names it, not its text or its number.',
  ],
  [
    (right, given) => same(unnamedNodes(right), unnamedNodes(given)),
    "The nodes have other names. Give each the name that its rule has in the grammar, and undo the adapter's renaming.",
  ],
  [
    (right, given) => same(collapsed(right), collapsed(given)),
    'Nodes with one child are left out or added. Every rule that is used makes one node, and a leaf is a bare string.',
  ],
];

export function treeAdvice({ grammar, expected, actual }: Divergence, engine: EngineInfo): string {
  if (actual.message?.startsWith('malformed trees: ["'))
    return '"trees" is a tree, and must be a list of trees, also for one: "trees":[["S","a"]].';
  if (actual.message !== undefined) return `A tree is malformed. ${SHAPE}`;
  const [[right] = [], [given] = []] = [expected.trees, actual.trees];
  if (right === undefined || given === undefined)
    return 'An accepted input has no tree. Answer {"accepted":true,"trees":[…]}, or declare "trees": "none".';
  if (engine.trees === 'all' && (actual.treeCount ?? 1) !== expected.treeCount)
    return 'An input gets too few trees or too many. Give each tree once, or declare "trees": "one".';
  const isSmall = ![right, given].some((tree) => isLargerThan(tree, 1000));
  const slip = isSmall ? SLIPS.find(([fits]) => fits(right, given)) : undefined;
  if (slip) return slip[1];
  const features = featuresOf(grammar);
  if (features.includes('ebnf'))
    return "A tree is wrong. An operator makes no node: its children and separators go into its rule's node.";
  return features.length > 0
    ? `A tree is wrong. Check how the adapter writes ${features.join(' and ')}, or take that out of "features".`
    : `A tree is wrong. ${SHAPE}`;
}
