import { chmodSync } from 'node:fs';
import type { RichGrammar } from '../../../grammar/grammar';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { expectBatching, NOTE_RUN } from '../../../testing/batches';
import { scratchFile } from '../../../testing/cli';
import { rich, words } from '../../../testing/grammars';
import { describeCases, NO_PREC, YACC_CASES } from '../../../testing/precedence-cases';
import { describeWith } from '../../../testing/tools';
import { goyacc } from '.';

describeAdapter('goyacc', 2);

/** goyacc has no `%precedence`. */
describeCases('goyacc', [
  ...YACC_CASES.map(([name, grammar, ...rest]) => [name, grammar.replace('%precedence', '%right'), ...rest] as const),
  NO_PREC,
  ['a rule without a sentence is refused under the defaults too', 'S -> a | A; A -> A a; %defaults', '', 'refused'],
]);

function wrapper(script: string): string {
  const file = scratchFile('goyacc', `#!/bin/sh\n${script}\n`);
  chmodSync(file, 0o755);
  return file;
}

function afterLevels(count: number, text: string): RichGrammar {
  const { precedence, ...grammar } = rich(text);
  const unused = Array.from({ length: count }, (_, at) => ({ assoc: 'left', symbols: [`P${at}`] }) as const);
  return { ...grammar, precedence: [...unused, ...precedence] };
}

describeWith(needsOf('goyacc'), 'goyacc', () => {
  test('builds a batch ahead of time', () => expectBatching(goyacc, wrapper(`${NOTE_RUN}; exec goyacc "$@"`)));

  async function causesOn(engine: string, cases): Promise<unknown[]> {
    const client = new EngineClient(engine, 60_000);
    const seen = [];
    await client.start();
    for (const [grammar, input] of cases) {
      const { divergences } = await rerun(client, { grammar, input, history: [] }, 'confirming');
      seen.push(...divergences.map(({ kind, cause }) => `${kind}, ${cause?.id ?? 'new'}`));
    }
    await client.close(true);
    return seen;
  }

  const LOST_LOOKAHEAD = [rich('S -> a S b | | a S %prec x; %left b; %left x'), words('a b')];
  const PRODUCT = 'S -> n | S + S %prec + | S * S %prec *; %left +; %left *';
  const { precedence, ...product } = afterLevels(63, PRODUCT);
  // The levels of + and * are the 2nd and the 65th.
  const WRAPPED = [
    { ...product, precedence: precedence.with(1, precedence[63]).with(63, precedence[1]) },
    words('n + n * n'),
  ];

  test('its wrong parsers are known', async () => {
    expect(await causesOn('goyacc', [LOST_LOOKAHEAD, WRAPPED])).toEqual([
      'false-accept, empty-rule-stops-lookaheads',
      'wrong-tree, levels-have-six-bits',
    ]);
  });

  test('another fault in the same cases is new', async () => {
    const changes = String.raw`s/newNode("S"/newNode("T"/; /P127/s/^/@/`;
    const broken = wrapper(`[ $1 = -h ] || { goyacc "$@" >/dev/null && sed -i '${changes}' parser.go; }`);
    const twoConflicts = [rich('S -> a S b | | a S | c | C; C -> c'), null];
    const manyLevels = [afterLevels(128, 'S -> a; %left b'), null];
    expect(await causesOn(`goyacc@${broken}`, [LOST_LOOKAHEAD, WRAPPED, twoConflicts, manyLevels])).toEqual(
      ['false-accept', 'wrong-tree', 'missed-refusal', 'crash'].map((kind) => `${kind}, new`),
    );
  });
});
