import { nullableOf } from '../../grammar/analysis';
import type { Tree } from '../../grammar/grammar';
import { type IndexedGrammar, perGrammar } from '../../grammar/indexed';

/**
 * The tree that a device's reductions describe, children before parents. The input plays no part: the leaves come from
 * the rules. Reductions that form no single tree give their pieces under a root that no grammar symbol has, which is
 * a wrong tree that shows what the device said.
 */
export function treeOfReductions({ rules, names, ids, terminalCount }: IndexedGrammar, reductions: number[]): Tree {
  const pieces: (Tree | string)[] = [];
  let whole = true;
  for (const number of reductions) {
    if (number >= rules.length) {
      pieces.push(`(rule ${number})`);
      whole = false;
      continue;
    }
    const { lhs, rhs } = rules[number];
    const node: [string, ...(Tree | string)[]] = [names[lhs], ...rhs.map((symbol) => names[symbol])];
    // A child that is missing stays a bare nonterminal, which no tree has as a leaf.
    for (let at = rhs.length; at > 0; at--) if (rhs[at - 1] >= terminalCount) node[at] = pieces.pop() ?? node[at];
    pieces.push(node);
  }
  if (whole && pieces.length === 1) return pieces[0] as Tree;
  let root = '(no single tree)';
  while (ids.has(root)) root += "'";
  return [root, ...pieces];
}

const MOST_NODES = 2 ** 22;

/** The nodes in a chain that goes through every nonterminal once, each with the largest empty subtrees beside it. */
const longestChain = perGrammar((grammar): number => {
  const nullable = nullableOf(grammar);
  const empty = grammar.names.map(() => 0);
  const nodes = (rhs: readonly number[]): number => rhs.reduce((sum, symbol) => sum + empty[symbol], 1);
  const vanishing = grammar.rules.filter(({ rhs }) => rhs.every((symbol) => nullable[symbol]));
  for (let height = nullable.filter(Boolean).length; height > 0; height--) {
    for (const { lhs, rhs } of vanishing) empty[lhs] = Math.min(MOST_NODES, Math.max(empty[lhs], nodes(rhs)));
  }
  const widest = (rules: readonly number[]): number =>
    rules.reduce((most, rule) => Math.max(most, nodes(grammar.rules[rule].rhs)), 0);
  return grammar.rulesOf.reduce((sum, rules) => sum + widest(rules), 0);
});

/**
 * More reductions than this show a parser that loops. Without a cycle, a tree has fewer than two chains for each token;
 * the unfinished trees of a rejected input add at most one more each.
 */
export function mostReductions(grammar: IndexedGrammar, tokens: number): number {
  return 3 * (tokens + 1) * longestChain(grammar);
}
