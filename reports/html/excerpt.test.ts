import fc from 'fast-check';
import { nestedTree } from '../../testing/reports';
import { excerptOf, firstDifference } from './excerpt';

const flat = (sketch) => [sketch, ...sketch.children.flatMap(flat)];

test.each([
  [['S', 'a'], ['T', 'a'], []],
  [
    ['S', 'a', ['A', 'b'], 'c'],
    ['S', 'a', ['A', 'x'], 'y'],
    [2, 1],
  ],
  [['S', ['a']], ['S', 'a'], [1]],
  [
    ['S', ['A'], 'b'],
    ['S', ['A', 'b']],
    [1, 1],
  ],
  [['S', ['A', 'a']], ['S', ['A', 'a']], undefined],
])('%j and %j first differ at %j', (left, right, path) => {
  expect(firstDifference(left, right)?.path).toEqual(path);
});

test('both excerpts mark one node: the one that differs', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc
      .tuple(
        fc.constantFrom('S', 'S', 'S', 'A'),
        fc.array(fc.oneof({ maxDepth: 4 }, fc.constantFrom('a', 'b'), tie('tree')), { maxLength: 3 }),
      )
      .map(([name, children]) => [name, ...children]),
  }));
  const property = fc.property(tree, tree, fc.nat(15), fc.nat(15), (left, right, depth, width) => {
    const wrap = (inner) =>
      Array(depth)
        .fill(0)
        .reduce((each) => ['W', ...Array(width).fill('w'), each], inner);
    const trees = [wrap(left), wrap(right)];
    const difference = firstDifference(...trees);
    expect(difference === undefined).toBe(JSON.stringify(left) === JSON.stringify(right));
    difference?.sides.forEach((side, i) => {
      const marked = flat(excerptOf(trees[i], difference.path)).filter((node) => node.marked);
      expect(marked.map(({ label }) => label)).toEqual([side?.[0] ?? 'nothing']);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a small tree is drawn whole, and a deep one says what is left out', () => {
  expect(flat(excerptOf(['S', 'a', ['S'], 'b'])).map(({ label }) => label)).toEqual(['S', 'a', 'S', 'ε', 'b']);
  const { path } = firstDifference(nestedTree(3000, 'x'), nestedTree(3000, 'y'));
  expect(excerptOf(nestedTree(3000, 'x'), path).label).toBe('2995 levels above');
});
