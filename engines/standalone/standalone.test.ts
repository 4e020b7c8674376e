import { spawnSync } from 'node:child_process';
import { ROOT, scratchFile } from '../../testing/cli';
import { bnf, words } from '../../testing/grammars';
import { describeWith } from '../../testing/tools';
import { bisonCanonical, bisonIelr, bisonLalr } from '../bison';
import type { Adapter, FailingCase } from '../engine';
import { jisonLalr, jisonLr, jisonSlr } from '../jison';

const AWKWARD = bnf("error -> __proto__ '\\ error $end | ; __proto__ -> %%${x}*/");
const INPUT = words("%%${x}*/ '\\ $end");
const TREE = ['error', ['__proto__', '%%${x}*/'], "'\\", ['error'], '$end'] as const;
const ONLY_LR1 = bnf('S -> a A c | a B d | b A d | b B c; A -> e; B -> e');

function obeysTheLaws(adapter: Adapter, buildsLr1: boolean) {
  test('keeps names as data, and parses again after an error', async () => {
    const parser = await (await adapter.load({})).build(AWKWARD);
    if (!('parse' in parser)) throw new Error('not built');
    const results = [await parser.parse(['$end', ...INPUT]), await parser.parse(INPUT)];
    await parser.dispose?.();
    expect(results).toEqual([{ accepted: false }, { accepted: true, trees: [TREE] }]);
  });

  test('builds an LR(1) grammar only if its class has it', async () => {
    const parser = await (await adapter.load({})).build(ONLY_LR1);
    if (parser.ok) await parser.dispose?.();
    expect(parser.ok).toBe(buildsLr1);
  });
}

async function scriptStatus(adapter: Adapter, change: Partial<FailingCase>) {
  const failing = { grammar: AWKWARD, input: INPUT, classes: [], expectedTrees: [TREE], actualTrees: [], message: '' };
  const engine = await adapter.load({});
  const { script } = await engine.reproduce!({ ...failing, kind: 'wrong-tree', ...change }, [['$end']]);
  return spawnSync(process.execPath, [scratchFile(script!.name, script!.text)], { cwd: ROOT }).status;
}

describe('jison-lalr', () => obeysTheLaws(jisonLalr, false));
describe('jison-slr', () => obeysTheLaws(jisonSlr, false));
describe('jison-lr', () => obeysTheLaws(jisonLr, true));

test('a script exits 1 only while the fault shows', async () => {
  const refusal = { kind: 'false-refusal', grammar: bnf('S -> A a | ; A ->'), input: null } as const;
  expect([await scriptStatus(jisonLalr, refusal), await scriptStatus(jisonSlr, refusal)]).toEqual([1, 0]);
});

describeWith(['bison', 'gcc'], 'bison', () => {
  describe('lalr', () => obeysTheLaws(bisonLalr, false));
  describe('ielr', () => obeysTheLaws(bisonIelr, true));
  describe('canonical', () => obeysTheLaws(bisonCanonical, true));

  test('a script compares trees', async () => {
    expect(await scriptStatus(bisonLalr, {})).toBe(0);
    expect(await scriptStatus(bisonLalr, { expectedTrees: [['error']] })).toBe(1);
  });

  test('a missing copy names the install command', () => {
    expect(() => bisonLalr.load({ path: '/no/bison' })).toThrow('apt-get install bison');
  });
});
