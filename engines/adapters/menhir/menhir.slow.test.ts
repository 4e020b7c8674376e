import { chmodSync } from 'node:fs';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { scratchFile } from '../../../testing/cli';
import { bnf, rich, words } from '../../../testing/grammars';
import { describeCases, YACC_CASES } from '../../../testing/precedence-cases';
import { describeWith } from '../../../testing/tools';
import { menhirPager } from '.';

describeAdapter('menhir', 3);
describeAdapter('menhir-lalr', 2);
describeAdapter('menhir-canonical', 3);

describeCases('menhir', [
  ...YACC_CASES.filter(([, grammar]) => !grammar.includes('%defaults')),
  ['a rule without prec takes no level from its terminal', 'E -> n | E + E; %left +', '', 'refused'],
]);

describeWith(needsOf('menhir'), "Menhir's interpreter", () => {
  async function results(grammar, inputs, options = {}) {
    const engine = await menhirPager.load(options);
    try {
      const parser = await engine.build(grammar);
      const answers = [];
      for (const input of inputs) answers.push(await parser.parse(words(input)).catch(({ message }) => message));
      await parser.dispose();
      return answers;
    } finally {
      await engine.close();
    }
  }

  /** A Menhir whose interpreter's output goes through a script for `sed`. */
  function filtered(script) {
    const file = scratchFile('menhir', `#!/bin/sh\nmenhir "$@" 2>&1 | sed -u '${script}'\n`);
    chmodSync(file, 0o755);
    return { path: file };
  }

  test("makes no node of the library's rules, and counts the tokens before an error", async () => {
    const grammar = rich('list -> o ( a EOF? | list )*s ( c | d d ) ( e | f+ )');
    expect(await results(grammar, ['o a EOF s o c e s a d d f f', 'o a s c', 'o c'])).toEqual([
      { accepted: true, trees: [['list', 'o', 'a', 'EOF', 's', ['list', 'o', 'c', 'e'], ...words('s a d d f f')]] },
      { accepted: false, errorAt: 3 },
      { accepted: false, errorAt: 2 },
    ]);
  });

  test('is that of the copy after @, and reading past the end token is no rejection', async () => {
    expect(await results(bnf('S -> a'), ['a a'], filtered('s/^REJECT/OVERSHOOT/'))).toEqual([
      expect.stringContaining('menhir read past the end token'),
    ]);
  });

  test.each([
    ['a cycle that is not there', 'the grammar is cyclic', 'S -> a | A S b; A -> %prec a; %nonassoc a'],
    ['plain left recursion', 'the grammar exhibits hidden left recursion', 'S -> A | S A b; A -> a; %left a'],
    ['a conflict beside a cycle', 'one state has shift/reduce conflicts', 'S -> a | A S; A -> %prec a; %nonassoc a'],
  ])('refusing %s is not the known limit', async (_, message, rules) => {
    const client = new EngineClient(`menhir@${filtered(`s#^Ready!\\|^Error:.*#Error: ${message}#`).path}`, 60_000);
    await client.start();
    const { divergences } = await rerun(client, { grammar: rich(rules), input: null, history: [] }, 'confirming');
    await client.close(true);
    expect(divergences.map(({ kind, cause }) => [kind, cause])).toEqual([['false-refusal', undefined]]);
  });
});
