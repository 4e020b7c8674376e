import { EngineClient } from '../../../harness/isolation/engine-client';
import { lexed, rich, words } from '../../../testing/grammars';

describe.each(['peggy', 'peggy-nocache'])('%s', (name) => {
  const client = new EngineClient(name, 60_000);
  afterAll(() => client.close(true));

  test.each([
    [
      'options and loops',
      'S -> a? A* ( c | d e )+ ( a b )?; A -> b',
      'b d e c',
      'b b',
      ['S', ['A', 'b'], 'd', 'e', 'c'],
    ],
    ['groups in the order given', 'S -> ( a | a b ) ( c | ) A?; A ->', 'a c', 'a b', ['S', 'a', 'c', ['A']]],
    ['lists in lists', 'S -> ( ( a )+s b )*t t?', 'a s a b t a b t', 'a s b', ['S', ...words('a s a b t a b t')]],
    ['predicates', 'S -> &( a b | b ) !b A+; A -> a | b', 'a b', 'b a', ['S', ['A', 'a'], ['A', 'b']]],
  ])('takes %s', async (_, rules, valid, invalid, tree) => {
    expect(await client.build(rich(rules))).toEqual({ type: 'built' });
    expect(await client.parse([words(invalid), words(valid)])).toMatchObject([
      { type: 'rejected', limit: false },
      { type: 'accepted', trees: [tree] },
    ]);
  });

  test('ignores the case of just the letters that have both', async () => {
    await client.build(lexed('S -> a b c', 'a = [iI] [fF]', 'b = [oO] [kK]', 'c = "x" [eE]'));
    const outcomes = await client.parse(['iFOkxE', 'ifo\u212axe', 'ifokXe']);
    expect(outcomes.map(({ type }) => type)).toEqual(['accepted', 'rejected', 'rejected']);
  });

  test('refuses a loop over what can be empty', async () => {
    expect(await client.build(rich('S -> ( a? )*'))).toMatchObject({ type: 'refused' });
  });
});
