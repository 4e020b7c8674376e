import type { Tree } from './grammar';
import type { IndexedGrammar, Tokens } from './indexed';

/** A tree as its rule indexes in preorder: the leftmost derivation. */
export type Derivation = readonly number[];

/** A valid input with the derivation that made it. */
export interface Sentence {
  readonly tokens: Tokens;
  readonly derivation: Derivation;
}

export function sentenceOf(grammar: IndexedGrammar, derivation: Derivation): Sentence {
  const tokens: number[] = [];
  let next = 0;
  for (const pending = [grammar.rules[derivation[0]].lhs]; pending.length > 0;) {
    const symbol = pending.pop()!;
    if (symbol < grammar.terminalCount) tokens.push(symbol);
    else {
      const { rhs } = grammar.rules[derivation[next++]];
      for (let i = rhs.length - 1; i >= 0; i--) pending.push(rhs[i]);
    }
  }
  return { tokens, derivation };
}

/** Folds a derivation bottom-up. `node` gets a rule and the values of its nonterminal children, left to right. */
export function foldDerivation<T>(
  grammar: IndexedGrammar,
  derivation: Derivation,
  node: (rule: number, children: T[]) => T,
): T {
  const values: T[] = [];
  for (let at = derivation.length - 1; at >= 0; at--) {
    const children: T[] = [];
    for (const symbol of grammar.rules[derivation[at]].rhs) {
      if (symbol >= grammar.terminalCount) children.push(values.pop()!);
    }
    values.push(node(derivation[at], children));
  }
  return values[0];
}

export function treeOf(grammar: IndexedGrammar, derivation: Derivation): Tree {
  const { names, rules, terminalCount } = grammar;
  return foldDerivation<Tree>(grammar, derivation, (rule, children) => {
    let next = 0;
    const { lhs, rhs } = rules[rule];
    return [names[lhs], ...rhs.map((symbol) => (symbol < terminalCount ? names[symbol] : children[next++]))];
  });
}

/** The number of nonterminal nodes on the tree's longest branch. */
export function heightOf(grammar: IndexedGrammar, derivation: Derivation): number {
  return foldDerivation<number>(grammar, derivation, (_, heights) => 1 + heights.reduce((a, b) => Math.max(a, b), 0));
}

/** The rule of `symbol` that has the node's children, as leaves and nodes of those names; -1 if there is none. */
function ruleSpelledBy(grammar: IndexedGrammar, symbol: number, node: readonly unknown[]): number {
  const { names, rules, terminalCount } = grammar;
  for (const rule of grammar.rulesOf[symbol]) {
    const { rhs } = rules[rule];
    if (rhs.length !== node.length - 1) continue;
    let at = 0;
    for (; at < rhs.length; at++) {
      const child = node[at + 1];
      const name = names[rhs[at]];
      if (rhs[at] < terminalCount ? child !== name : !Array.isArray(child) || child[0] !== name) break;
    }
    if (at === rhs.length) return rule;
  }
  return -1;
}

/** The derivation that `tree` spells, or undefined when it is anything but a parse tree of `tokens`. */
export function derivationOf(grammar: IndexedGrammar, tree: unknown, tokens: Tokens): Derivation | undefined {
  const { names, rules, terminalCount } = grammar;
  if (!Array.isArray(tree) || tree[0] !== names[grammar.start]) return undefined;
  const derivation: number[] = [];
  const nodes: unknown[][] = [tree];
  let position = 0;
  for (const symbols = [grammar.start]; symbols.length > 0;) {
    const symbol = symbols.pop()!;
    if (symbol < terminalCount) {
      if (position === tokens.length || tokens[position++] !== symbol) return undefined;
      continue;
    }
    const node = nodes.pop()!;
    const rule = ruleSpelledBy(grammar, symbol, node);
    if (rule < 0) return undefined;
    derivation.push(rule);
    const { rhs } = rules[rule];
    for (let i = rhs.length - 1; i >= 0; i--) {
      symbols.push(rhs[i]);
      if (rhs[i] >= terminalCount) nodes.push(node[i + 1] as unknown[]);
    }
  }
  return position === tokens.length ? derivation : undefined;
}
