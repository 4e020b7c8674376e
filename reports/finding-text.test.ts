import { bnf } from '../testing/grammars';
import { findingLines } from './finding-text';

const finding = {
  grammar: bnf('S -> a S b |'),
  input: ['a', 'b'],
  expected: { outcome: 'accepted', trees: [['S', 'a', ['S'], 'b']] },
  actual: { outcome: 'accepted', trees: [['S', 'a', 'b']] },
};

test('the first difference between the trees is marked', () => {
  expect(findingLines(finding)).toEqual([
    '  grammar   S → a S b | ε',
    '  input     a b',
    '  expected  accepts',
    '            (S a (S) b)',
    '  actual    accepts',
    '            (S a b)',
    '                 ^ first difference',
  ]);
});

test('deep trees are both cut down to where they differ', () => {
  const nest = (leaf) =>
    Array(20_000)
      .fill(0)
      .reduce((inner) => ['S', inner], leaf);
  const [expected, actual] = ['right', 'wrong'].map((leaf) => ({ outcome: 'accepted', trees: [nest(leaf)] }));
  const text = findingLines({ ...finding, expected, actual }).join('\n');
  expect(text).toMatch(/right[^]*wrong/);
  expect(text.length).toBeLessThan(1000);
});

test('escape sequences in names and messages stay text', () => {
  const lines = findingLines({ ...finding, input: ['\x1b[2J'], actual: { outcome: 'crash', message: '\x1b[31mred' } });
  expect(lines.join('')).not.toContain('\x1b');
  expect(lines).toContain('  actual    crashes: \\u001b[31mred');
});
