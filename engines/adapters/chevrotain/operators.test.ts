import { replay } from '../../../harness/findings/replay';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rich, words } from '../../../testing/grammars';

const LISTS = Array.from({ length: 12 }, (_, i) => `( a${i} )+s`).join(' ');
const ITEMS = Array.from({ length: 12 }, (_, i) => `a${i} s a${i}`).join(' ');

describe.each(['chevrotain', 'chevrotain-cst'])('%s', (name) => {
  const client = new EngineClient(name, 60_000);
  afterAll(() => client.close(true));

  test.each([
    [
      'options and loops',
      'S -> a? A* ( c | d e )+; A -> b',
      'b b d e c',
      'b b',
      ['S', ['A', 'b'], ['A', 'b'], 'd', 'e', 'c'],
    ],
    ['a group with an empty alternative first', 'S -> a ( | b ) ( c d )', 'a c d', 'a b b c d', ['S', 'a', 'c', 'd']],
    ['lists in lists', 'S -> ( ( a )+s b )*t', 'a s a b t a b', 'a b t', ['S', 'a', 's', 'a', 'b', 't', 'a', 'b']],
    ['more lists than there are methods', `S -> ${LISTS}`, ITEMS, `${ITEMS} s`, ['S', ...words(ITEMS)]],
    [
      'empty nodes side by side',
      'S -> B A ( a A B )* ; A -> ; B -> b?',
      'a a b',
      'b b',
      ['S', ['B'], ['A'], 'a', ['A'], ['B'], 'a', ['A'], ['B', 'b']],
    ],
  ])('takes %s', async (_, rules, valid, invalid, tree) => {
    expect(await client.build(rich(rules))).toEqual({ type: 'built' });
    expect(await client.parse([words(invalid), words(valid)])).toMatchObject([
      { type: 'rejected', limit: false },
      { type: 'accepted', trees: [tree] },
    ]);
  });
});

test.each([
  ['lookahead-ignores-follow', 'S -> A a c; A -> ( a b )?', 'a c'],
  ['lookahead-skips-empty-alternative', 'S -> ( a | )+ b', 'b'],
  // With an operator in it, the grammar need not be refused for its left recursion, and so gets inputs.
  ['lookahead-skips-empty-alternative', 'S -> b c? | A S a; A -> B B; B -> C | x; C -> y |', 'b a'],
])('%s is known in %s', async (id, rules, input) => {
  const now = await replay({ grammar: rich(rules), input: words(input) }, { engine: 'chevrotain' });
  expect(now).toMatchObject({ kind: 'false-reject', cause: { id } });
});
