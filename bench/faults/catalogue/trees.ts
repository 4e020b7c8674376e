import { before, chain, fault, nested, on } from './define';

const LR_NODE = 'values.push([model.names[lhs], ...children]);';
const SUMS = 'S -> S S | a';

export const TREE_FAULTS = [
  fault('children-reversed', 'slr1', on('S -> a b', 'a b'), ['...children]', '...children.reverse()]']),
  fault('empty-nodes-dropped', 'll1', on('S -> a A; A -> ', 'a'), [
    'parent.push(node);',
    'if (rhs.length > 0 || parent === root) parent.push(node);',
  ]),
  fault('empty-rule-takes-the-top-value', 'lalr1', on('S -> a A; A -> ', 'a'), [
    '...children]',
    '...(count === 0 ? values.slice(-1) : children)]',
  ]),
  fault('adjacent-empty-nodes-merged', 'lr1', on('S -> A A a; A -> ', 'a'), [
    '...children]',
    '...children.filter((child, i) => !(Array.isArray(child) && child.length === 1 && Array.isArray(children[i - 1]) && children[i - 1].length === 1 && children[i - 1][0] === child[0]))]',
  ]),
  fault(
    'long-unit-chain-collapsed',
    'lalr1',
    on(chain(6, 'a'), 'a'),
    before(
      LR_NODE,
      `let links = 0;
      for (let node = [0, ...children]; node.length === 2 && Array.isArray(node[1]); node = node[1]) links++;
      if (links >= 5) children[0] = children[0][1];`,
    ),
  ),
  fault(
    'tenth-child-read-as-first',
    'lalr1',
    on('S -> a b b b b b b b b b', 'a b b b b b b b b b'),
    before(LR_NODE, 'if (count >= 10) children[9] = children[0];'),
  ),
  fault('twin-rules-share-a-label', 'lr1', on('S -> a A | b B; A -> c d; B -> c d', 'b c d'), [
    'model.names[lhs], ',
    'model.names[count > 1 ? model.rules.find((rule) => rule.rhs.join() === rhs.join()).lhs : lhs], ',
  ]),
  fault('deep-nodes-lose-their-label', 'll1', nested(600), [
    '[model.names[symbol]];',
    '[stack.length < 512 ? model.names[symbol] : parent[0] + "?"];',
  ]),
  fault('second-derivation-dropped', 'earley-all', on(SUMS, 'a a a'), [
    'return void known.links.push(link);',
    'return;',
  ]),
  fault('third-derivation-dropped', 'earley-all', on(SUMS, 'a a a a'), [': item.links;', ': item.links.slice(0, 2);']),
  fault('one-empty-derivation-remembered', 'earley-all', on('S -> A B B B A a; A -> B | ; B -> ', 'a'), [
    'emptied.get(symbol) ?? []',
    'emptied.get(symbol)?.slice(0, 1) ?? []',
  ]),
  fault('symbol-predicted-twice', 'earley-all', on('S -> A a | A b; A -> c', 'c a'), [
    '!waiting[position].has(symbol)',
    '(waiting[position].get(symbol)?.length ?? 0) < 2',
  ]),
  fault('alternatives-zipped-not-multiplied', 'earley-all', on('S -> A A; A -> a | B; B -> a', 'a a'), [
    'for (const last of lasts) {',
    'for (const last of lasts) { if (built.get(before).length > 1 && item.links.length > 1 && node !== built.get(before)[links.findIndex((link) => link.child === child) % built.get(before).length]) continue;',
  ]),
  fault('at-most-sixteen-trees', 'earley-all', on(SUMS, 'a a a a a a'), [
    'built.set(item, nodes);',
    'built.set(item, nodes.slice(0, 16));',
  ]),
  fault('one-tree-mixes-two-derivations', 'earley-one', on(SUMS, 'a a a'), [
    'item.links.slice(0, 1)',
    'item.links.slice(0, 1).map(({ before }) => ({ before, child: item.links.at(-1).child }))',
  ]),
  fault(
    'second-derivation-dropped-past-32-tokens',
    'earley-all',
    on('S -> a S | A | B; A -> b; B -> b', `${'a '.repeat(33)} b`),
    ['if (known) return void', 'if (known && position > 32) return; if (known) return void'],
  ),
  fault('tree-count-in-8-bits', 'earley-all', on(SUMS, 'a '.repeat(8)), [
    'built.set(item, nodes);',
    'built.set(item, nodes.slice(0, 255));',
  ]),
  fault('seventeenth-empty-node-dropped', 'lalr1', on(`S -> ${'A '.repeat(17)}; A -> `, ''), [
    '...children]',
    '...(children.length > 16 && children.slice(0, 17).every((child) => Array.isArray(child) && child.length === 1) ? children.slice(1) : children)]',
  ]),
];
