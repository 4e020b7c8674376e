/** What every adapter of a third-party tool must do. */
import type { Grammar, Tree } from '../grammar/grammar';
import { EngineClient } from '../harness/isolation/engine-client';
import { needsOf, runScript } from './adapters';
import { bnf, words } from './grammars';
import { describeWith } from './tools';

const INPUT = words('%%${x}*/ """ s S \'\\ $end');
const BROKEN = INPUT.toSpliced(1, 1);

/** What a tool does with an ε-rule below the start. */
type EmptyNodes = 'kept' | 'omitted' | 'refused';

function awkward(engine: string, empty: EmptyNodes): { grammar: Grammar; tree: Tree } {
  // These tools have a known fault with a rule named `__proto__`.
  const rule = /^(chevrotain|nearley|ohm|syntax)/.test(engine) ? 'prototype' : '__proto__';
  const tail = empty === 'refused' ? '$end' : 'error $end | ';
  return {
    grammar: bnf(`error -> ${rule} '\\ ${tail}; ${rule} -> %%\${x}*/ A a; A -> """ s; a -> S`),
    tree: [
      'error',
      [rule, '%%${x}*/', ['A', '"""', 's'], ['a', 'S']],
      "'\\",
      ...(empty === 'kept' ? [['error'] as const] : []),
      '$end',
    ],
  };
}

const LADDER = {
  'left-recursive': bnf('S -> S a | b'),
  'LALR(1), not SLR(1)': bnf('S -> A a | b A c | d c | b d a; A -> d'),
  'LR(1), not LALR(1)': bnf('S -> a A c | a B d | b A d | b B c; A -> e; B -> e'),
  ambiguous: bnf('S -> S S | a'),
};

/** `rungs` is how many grammars of the ladder the tool builds; without it, only left recursion is tried, and refused. */
export function describeAdapter(name: string, rungs?: number, empty: EmptyNodes = 'kept'): void {
  describeWith(needsOf(name), name, () => {
    const client = new EngineClient(name, 60_000);
    const { grammar: AWKWARD, tree: TREE } = awkward(name, empty);
    afterAll(() => client.close(true));

    test('keeps names as data and empty nodes in its trees, and parses again after an error', async () => {
      expect(await client.build(AWKWARD)).toEqual({ type: 'built' });
      expect(await client.parse([BROKEN, INPUT])).toMatchObject([
        { type: 'rejected', limit: false },
        { type: 'accepted', trees: [TREE] },
      ]);
    });

    test('builds what its class has, and refuses the rest', async () => {
      const grammars = rungs === undefined ? [LADDER['left-recursive']] : Object.values(LADDER);
      const outcomes = [];
      for (const grammar of grammars) outcomes.push((await client.build(grammar)).type);
      expect(outcomes).toEqual(grammars.map((_, rung) => (rung < (rungs ?? 0) ? 'built' : 'refused')));
    });

    test('its standalone script exits 1 only when the tool gives another tree than the expected one', async () => {
      const failing = { kind: 'wrong-tree', grammar: AWKWARD, input: INPUT, classes: [], actualTrees: [], message: '' };
      const statuses = [];
      for (const tree of [TREE, ['error']]) {
        const { script } = await client.reproduce({ ...failing, expectedTrees: [tree] }, [BROKEN]);
        statuses.push(runScript(script).status);
      }
      expect(statuses).toEqual([0, 1]);
    });
  });
}
