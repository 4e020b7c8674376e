import { chmodSync } from 'node:fs';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { describePlanted, NONASSOC_SHIFTS } from '../../../testing/changed-generator';
import { scratchFile } from '../../../testing/cli';
import { bnf } from '../../../testing/grammars';
import { BARE_LEVEL, CASES_WITH_A_SECOND_OPERATOR, describeCases, NO_PREC } from '../../../testing/precedence-cases';
import { describeWith } from '../../../testing/tools';
import { byacc } from '.';

describeAdapter('byacc', 2);
describeCases('byacc', [...CASES_WITH_A_SECOND_OPERATOR, BARE_LEVEL, NO_PREC]);

describePlanted('byacc', 'byacc', [
  NONASSOC_SHIFTS,
  { fault: 'reports no conflict', inGrammar: '/^%expect/d', grammar: 'S -> S | S S | a', kind: 'missed-refusal' },
  {
    fault: 'starts an empty rule where the token before it starts',
    inParser: 's/first_column = YYRHSLOC(rhs, 0).last_column/first_column = YYRHSLOC(rhs, 0).first_column/',
    grammar: 'S -> A a A; A ->',
    input: 'a',
    kind: 'wrong-span',
  },
]);

describeWith(needsOf('byacc'), 'a byacc without %locations', () => {
  test('gives the places of errors, and no spans', async () => {
    const script = `[ $1 != -L ] || echo unsupported >&2\n! grep -qs '%locations' grammar.y && exec byacc "$@"`;
    const path = scratchFile('plain', `#!/bin/sh\n${script}\n`);
    chmodSync(path, 0o755);
    const engine = await byacc.load({ path });
    const parser = await engine.build(bnf('S -> a b'));
    const results = [await parser.parse(['a', 'a']), await parser.parse(['a', 'b'])];
    await Promise.all([parser.dispose(), engine.close()]);
    expect(engine.features).not.toContain('spans');
    expect(results).toEqual([
      { accepted: false, errorAt: 1 },
      { accepted: true, trees: [['S', 'a', 'b']] },
    ]);
  });
});

test('a missing byacc is named with the command that installs it', async () => {
  await expect(byacc.load({ path: '/no/such/byacc' })).rejects.toThrow('gramdiff install byacc');
});
