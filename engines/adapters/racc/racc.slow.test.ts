import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { scratch } from '../../../testing/cli';
import { rich, words } from '../../../testing/grammars';
import { describeCases, NO_PREC, YACC_CASES } from '../../../testing/precedence-cases';
import { describeWith } from '../../../testing/tools';
import { racc } from '.';
import { raccLibrary } from './runner';

describeAdapter('racc', 2);

describeCases('racc', [
  ...YACC_CASES,
  NO_PREC,
  ['operators make no node', 'S -> ( a A b? | d )* c+; A -> ', 'a d a b c c', 'S(a A() d a A() b c c)'],
  [
    'a group takes no level from its terminal',
    'S -> ( b a )? a | b a a c; %left a; %defaults',
    'b a a c',
    'S(b a a c)',
  ],
]);

/** Each fault is in the place of a known one. */
const CHANGES = [
  [
    'grammarfileparser.rb',
    '@group_rule_registry[target_name] = target',
    '$&; raise "full" if @group_rule_registry.size > 15',
  ],
  ['grammarfileparser.rb', 'Rule.new(target, [prev], act)', 'Rule.new(target, [prev, prev], act)'],
  ['info.rb', /VERSION *= '.*'/, "VERSION = '0.0.1'"],
];

describeWith(needsOf('racc'), 'a changed copy of Racc', () => {
  let client: EngineClient;
  beforeAll(() => {
    const folder = scratch();
    cpSync(raccLibrary(), path.join(folder, 'lib'), { recursive: true });
    for (const [name, before, after] of CHANGES) {
      const file = path.join(folder, 'lib/racc', name);
      writeFileSync(file, readFileSync(file, 'utf8').replace(before, after));
    }
    return (client = new EngineClient(`racc@${folder}`, 60_000)).start();
  });
  afterAll(() => client.close(true));

  test("is run on its own runtime, and not on Ruby's", () => {
    expect(client.info.version).toBe('0.0.1 (ruby runtime)');
  });

  test.each([
    ['nested groups', 'crash', `S -> ${'( a '.repeat(16)}b${' )'.repeat(16)}`, null],
    ["an operator's level", 'false-accept', 'S -> a? b; %left a; %defaults', words('a a b')],
  ])('beside %s has a %s that is not known', async (_, kind, rules, input) => {
    const { divergences } = await rerun(client, { grammar: rich(rules), input, history: [] }, 'confirming');
    expect(divergences.map(({ kind, cause }) => [kind, cause])).toEqual([[kind, undefined]]);
  });

  test('is not looked for elsewhere when the folder lacks it', async () => {
    await expect(racc.load({ path: scratch() })).rejects.toThrow('holds no copy of Racc');
  });
});
