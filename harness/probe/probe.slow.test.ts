import { lalrEngine } from '../../engines/lalr';
import { flattened } from '../../grammar/tree';
import { gramdiff, moduleBuilding, scratchFile } from '../../testing/cli';
import { faulty } from '../../testing/faulty';
import { probe } from './probe';

const probed = (engine) => probe(engine, 20_000);
const adviceOf = ({ problems }) => problems.map(({ advice }) => advice);

const spoiling = (spoil) => faulty(() => spoil);
const withTrees = (change) =>
  spoiling((result) => (result.accepted ? { ...result, trees: change(result.trees[0]) } : result));
const byNode = (node, leaf = (name) => name) => {
  const walk = (tree) => (typeof tree === 'string' ? leaf(tree) : node(tree[0], tree.slice(1).map(walk)));
  return withTrees((tree) => [walk(tree)]);
};
const building = (build) => ({ ...lalrEngine, features: [], build });
const fail = (message) => {
  throw new Error(message);
};

test.each([
  [/has no tree/, withTrees(() => undefined)],
  [/must be a list of trees/, withTrees((tree) => tree)],
  [/malformed/, byNode((name, children) => ({ name, children }))],
  [/extra root/, withTrees((tree) => [['$accept', tree, '$end']])],
  [/omitsEmptySubtrees/, withTrees((tree) => [flattened(tree, () => false, false)])],
  [/no leaves/, byNode((name, children) => [name, ...children.filter(Array.isArray)])],
  [/reverse order/, byNode((name, children) => [name, ...children.toReversed()])],
  [/nodes have other names/, byNode((name, children) => [name.toLowerCase(), ...children])],
  [
    /leaves have other names/,
    byNode(
      (name, children) => [name, ...children],
      (name) => `T_${name}`,
    ),
  ],
  [/one child/, byNode((name, all) => (all.length === 1 && Array.isArray(all[0]) ? all[0] : [name, ...all]))],
  [/tokens are left over/, spoiling((result, input) => (String(input) === 'c,c' ? { accepted: true } : result))],
  [/empty input/, spoiling((result, input) => (input.length > 0 ? result : { accepted: false }))],
  [/grammar's "start"/, building((grammar) => lalrEngine.build({ ...grammar, start: grammar.rules[0].lhs }))],
  [/Catch the tool's syntax error/, spoiling((result) => (result.accepted ? result : fail('syntax error')))],
  [/deep tree overflows/, spoiling((result, input) => (input.length > 2000 ? fail('recursion limit') : result))],
  [/may turn down/, building((grammar) => [lalrEngine.build(grammar)].find(({ ok }) => ok) ?? fail('conflict'))],
  [/beyond the promise/, building((grammar) => lalrEngine.build({ ...grammar, defaults: true }))],
  [
    /needsAssociativity/,
    {
      ...building((grammar) =>
        JSON.stringify(grammar).includes(':"precedence"') ? fail('syntax') : lalrEngine.build(grammar),
      ),
      features: ['precedence'],
    },
  ],
  [
    /only under other names/,
    faulty(() => (result, input) => (input.includes('+') ? { accepted: false } : result), { features: ['names'] }),
  ],
  [/builds none/, { ...building(() => ({ ok: false, reason: 'no' })), class: 'undeclared' }],
  [/would hide new faults/, { ...lalrEngine, knownCauses: [{ id: 'all', explanation: '', matches: () => true }] }],
  [/reproduce gives no file/, { ...lalrEngine, reproduce: () => ({}) }],
  [/"errorAt" counts/, faulty(() => (result) => ({ ...result, errorAt: 0 }), { features: ['error-position'] })],
  [
    /inputs before it/,
    faulty(() => {
      let failed = false;
      return (result) => {
        failed ||= !result.accepted;
        return failed ? { accepted: false } : result;
      };
    }),
  ],
])('a broken adapter is told %s', async (advice, engine) => {
  expect(adviceOf(await probed(engine))[0]).toMatch(advice);
});

test('a sound adapter passes, and is told what more it could claim', async () => {
  const result = await probed({ ...lalrEngine, class: 'undeclared', features: ['spans'] });
  expect(result).toMatchObject({ problems: [], promises: { kept: true, better: { class: 'lalr1' } } });
  expect(Object.fromEntries(result.features)).toMatchObject({
    spans: 'kept',
    precedence: 'could list',
    expected: 'could list',
    ebnf: 'lacks',
    text: 'lacks',
  });
});

test.each(['slr1', 'lr1', 'll1', 'cfg'])(
  'an LALR(1) generator that claims %s fails, and is told its class',
  async (own) => {
    const { problems, promises } = await probed({ ...lalrEngine, features: [], class: own });
    expect([problems.length > 0, promises]).toMatchObject([true, { kept: false, better: { class: 'lalr1' } }]);
  },
);

test('a feature that is listed and ignored fails', async () => {
  const ignoring = building((grammar) => lalrEngine.build({ ...grammar, precedence: [] }));
  const result = await probed({ ...ignoring, features: ['precedence'] });
  expect([adviceOf(result), result.features.get('precedence')]).toEqual([
    [expect.stringMatching(/with precedence is refused/)],
    'broken',
  ]);
});

test('the command exits 1 on a parser that is left from an earlier build, and shows both grammars', async () => {
  const { status, stdout } = await gramdiff(['probe', moduleBuilding('return (state.first ??= lalr.build(grammar))')]);
  expect(stdout).toMatch(/built before[^]*earlier +S → a A b[^]*grammar +%start S[^]*FAILED/);
  expect(status).toBe(1);
});

const HELLO = '{"name":"x","class":"lalr1","trees":"one"}';

test.each([
  [['starting', HELLO], /everything else to stderr/],
  [['{"name":"x","class":"lalr"}'], /"class" must be one of[^]*The least that an engine says/],
  [[HELLO, '{"ok":1}'], /Answer a build with/],
  [[HELLO, '{"ok":true}', '{"results":[{"accepted":false}]}'], /one result for each input/],
])('a program that answers %j is told how to mend that', async (answers, message) => {
  const script = scratchFile(
    'engine.sh',
    answers.map((answer) => `read -r _; echo '${answer}'\n`).join('') + 'cat >/dev/null\n',
  );
  await expect(probed(`cmd:sh ${script}`)).rejects.toThrow(message);
});
