import { replay } from '../../../harness/findings/replay';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { describeAdapter } from '../../../testing/adapter-contract';
import { type Change, changedCopy } from '../../../testing/adapters';
import { rich, words } from '../../../testing/grammars';
import { fixturesOn } from '../../../testing/known-causes';
import { BUNDLE } from './left-recursion';

describeAdapter('ohm', 4);

describe('ohm', () => {
  const client = new EngineClient('ohm', 60_000);
  afterAll(() => client.close(true));

  test.each([
    ['loops side by side', 'S -> a* b* ( c | d e )+', 'a b d e c', ['S', ...words('a b d e c')]],
    ['loops in loops', 'S -> ( a* b* c )*', 'a b c b b c', ['S', ...words('a b c b b c')]],
    ['lists in lists', 'S -> ( ( a )+s b )*t t?', 'a s a b t a b t', ['S', ...words('a s a b t a b t')]],
    ['predicates', 'S -> &( A b ) !b A+; A -> a | b', 'a b', ['S', ['A', 'a'], ['A', 'b']]],
    ['indirect left recursion', 'S -> A a | b; A -> S c', 'b c a', ['S', ['A', ['S', 'b'], 'c'], 'a']],
  ])('takes %s', async (_, rules, input, tree) => {
    expect(await client.build(rich(rules))).toEqual({ type: 'built' });
    expect(await client.parse([words(input)])).toMatchObject([{ type: 'accepted', trees: [tree] }]);
  });

  test('rejects where a loop over a parameter matches nothing, but still throws for an option there', async () => {
    await client.build(rich('S -> a ( b | )* | c ( ( b? )? c )+'));
    expect(await client.parse([words('a b'), words('c c')])).toMatchObject([{ type: 'rejected' }, { type: 'crash' }]);
  });
});

test('a loop whose source is misplaced is caught, where it is at the edge of a rule', async () => {
  const copy = changedCopy('ohm-js', [
    BUNDLE,
    'offset = colOffsets[0][0];',
    "offset = colOffsets[0][0] + Number(state.grammar.name === 'G');",
  ]);
  const now = await replay(
    { grammar: rich('S -> b A; A -> a+ | c c'), input: words('b a a') },
    { engine: `ohm@${copy}` },
  );
  expect(now).toMatchObject({ kind: 'wrong-span', known: false });
});

test('a crash is known if the corrected copy rejects, but only where a PEG may do so', async () => {
  const disputed = { grammar: rich('S -> !( | a S ) | S'), input: [] };
  expect(await replay(disputed, { engine: 'ohm' })).toMatchObject({
    cause: { id: 'lexification-has-no-failure-text' },
  });
  const copy = changedCopy('ohm-js', [
    BUNDLE,
    'const isOptional =',
    "if (state.grammar.name === 'G' && this instanceof Opt && this.expr instanceof Opt) return false; const isOptional =",
  ]);
  const exact = { grammar: rich('S -> ( a? )? b'), input: ['b'] };
  expect(await replay(exact, { engine: `ohm@${copy}` })).toMatchObject({ known: false });
});

test('another fault in the place of each known one is new', async () => {
  const inOurs = (name: string): string => `${name}.name === 'G'`;
  const changes: Change[] = [
    // The root starts late.
    [
      BUNDLE,
      'this._bindingOffsets[0],',
      `this._bindingOffsets[0] + Number(${inOurs('this.grammar')} && / $/.test(this.input)),`,
    ],
    // An option throws, and so does the text of a `~`.
    [
      BUNDLE,
      'const isOptional =',
      `if (${inOurs('state.grammar')} && this instanceof Opt) throw new Error(); const isOptional =`,
    ],
    [BUNDLE, "'not ' + this.expr.toFailure(grammar)", 'this.no.such'],
    // A code point is read as its first half too.
    [BUNDLE, 'if (cp > MAX_CHAR_CODE) {', 'if (cp > MAX_CHAR_CODE) return 0xd835; if (cp > MAX_CHAR_CODE) {'],
    // A cached result moves the error on.
    [
      BUNDLE,
      'if (memoRec.value) {',
      `if (${inOurs('this.grammar')} && memoRec.value.ctorName === 'b') this.rightmostFailurePosition = 3; if (memoRec.value) {`,
    ],
    // One token is never said to be expected.
    [BUNDLE, 'const key = failure.toKey();', "if (failure.text === 'd') return; const key = failure.toKey();"],
    // No seed grows.
    [
      BUNDLE,
      'if (inputStream.pos - origPos <= lrMemoRec.matchLength) {',
      `if (${inOurs('state.grammar')} || inputStream.pos - origPos <= lrMemoRec.matchLength) {`,
    ],
    // A form feed throws however it is written, and a rule whose name has been replaced is refused.
    [BUNDLE, 'return new Terminal(x);', "if (x === '\\f') throw new Error(); return new Terminal(x);"],
    [BUNDLE, 'if (this.superGrammar.rules[name]) {', "if (this.superGrammar.rules[name] || name === 't_0') {"],
  ];
  const seen = await fixturesOn('ohm', changedCopy('ohm-js', ...changes));
  expect(Object.keys(seen).length).toBeGreaterThanOrEqual(9);
  expect(Object.entries(seen).filter(([, now]) => now !== 'same kind, new')).toEqual([]);
});
