/** Each case fits a known cause, and the copy of Marpa has another fault there. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { needsOf } from '../../../testing/adapters';
import { scratch } from '../../../testing/cli';
import { bnf, words } from '../../../testing/grammars';
import { describeWith } from '../../../testing/tools';
import { marpaRunner } from './runner';

/** It calls a node T a U, and dies on a parse of five tokens. */
const CHANGES = [
  [/my \$name +=.*symbol_name\(\$lhs_id\);/, '$& $name =~ tr/T/U/;'],
  [/return if not defined \$tree->next\(\);/, "kill 'SEGV', $$$$ if $furthest_earleme == 5; $&"],
] as const;

async function brokenMarpa(): Promise<string> {
  const folder = scratch();
  cpSync((await marpaRunner()).locate('Marpa'), path.join(folder, 'Marpa'), { recursive: true });
  const file = path.join(folder, 'Marpa/R2/Value.pm');
  writeFileSync(
    file,
    CHANGES.reduce((text, [before, after]) => text.replace(before, after), readFileSync(file, 'utf8')),
  );
  return folder;
}

describeWith(needsOf('marpa'), 'a broken Marpa', () => {
  let client: EngineClient;
  beforeAll(async () => (client = new EngineClient(`marpa@${await brokenMarpa()}`, 60_000)).start());
  afterAll(() => client.close(true));

  test.each([
    ['an empty input', 'T -> a | ', [], [['wrong-tree', undefined]]],
    ['a nulled end', 'S -> a S A | b; A ->', words('a a a a b'), [['crash', undefined]]],
    ['a nulled end, in a tree', 'T -> a T A | b; A ->', words('a a b'), [['crash', undefined]]],
  ])('beside %s has a fault that is not known', async (_, rules, input, expected) => {
    const { divergences } = await rerun(client, { grammar: bnf(rules), input, history: [] }, 'confirming');
    expect(divergences.map(({ kind, cause }) => [kind, cause])).toEqual(expected);
  });
});
