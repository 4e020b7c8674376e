import type { Tree } from './grammar';
import { type IndexedGrammar, perGrammar, type Tokens } from './indexed';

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

interface RuleTrie {
  rule: number;
  readonly next: Map<unknown, RuleTrie>;
}

/** The rules by their names, left-hand side first. */
const ruleTrieOf = perGrammar((grammar): RuleTrie => {
  const root: RuleTrie = { rule: -1, next: new Map() };
  grammar.source.rules.forEach(({ lhs, rhs }, index) => {
    let node = root;
    for (const name of [lhs, ...rhs]) {
      if (!node.next.has(name)) node.next.set(name, { rule: -1, next: new Map() });
      node = node.next.get(name)!;
    }
    node.rule = index;
  });
  return root;
});

/** The derivation that `tree` spells, or undefined when it is anything but a parse tree of `tokens`. */
export function derivationOf(grammar: IndexedGrammar, tree: unknown, tokens: Tokens): Derivation | undefined {
  const { names, rules, terminalCount } = grammar;
  if (!Array.isArray(tree) || tree[0] !== names[grammar.start]) return undefined;
  const root = ruleTrieOf(grammar);
  const derivation: number[] = [];
  let position = 0;
  for (const pending: (unknown[] | number)[] = [tree]; pending.length > 0;) {
    const node = pending.pop()!;
    if (typeof node === 'number') {
      if (tokens[position++] !== node) return undefined;
      continue;
    }
    let trie = root.next.get(node[0]);
    for (let i = 1; i < node.length; i++) {
      const child = node[i];
      trie = trie?.next.get(Array.isArray(child) ? child[0] : child);
    }
    if (trie === undefined || trie.rule < 0) return undefined;
    derivation.push(trie.rule);
    const { rhs } = rules[trie.rule];
    for (let i = rhs.length; i > 0; i--) {
      const child = node[i];
      const isLeaf = rhs[i - 1] < terminalCount;
      if (Array.isArray(child) === isLeaf) return undefined;
      pending.push(isLeaf ? rhs[i - 1] : (child as unknown[]));
    }
  }
  return position === tokens.length ? derivation : undefined;
}
