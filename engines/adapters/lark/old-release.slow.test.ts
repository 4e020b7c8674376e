/** Debian's own Python has Lark 1.1.5, which stands for a user's own copy. */
import { spawnSync } from 'node:child_process';
import { readGrammar } from '../../../grammar/formats/read';
import { EngineClient } from '../../../harness/isolation/engine-client';
import { rerun } from '../../../harness/shrink/rerun';
import { needsOf } from '../../../testing/adapters';
import { ROOT, scratch } from '../../../testing/cli';
import { describeWith } from '../../../testing/tools';

const HAS_OLD_LARK = `/usr/bin/python3 -c 'import lark; exit(lark.__version__ != "1.1.5")'`;

const CASES = [
  ['S → a b; %token a = "a"; %token b = "b"', 'ab'],
  ['S → a | A; A → a; %token a = "a"; %skip " "', 'a'],
  ['S → A "b"; A → "a" | "ac"; %skip "c"', 'acb'],
];

async function divergencesOn(engine: string): Promise<unknown[]> {
  const client = new EngineClient(engine, 60_000);
  const seen = [];
  try {
    await client.start();
    for (const [rules, input] of CASES) {
      const grammar = readGrammar(rules.replaceAll('; ', '\n'), 'bnf').rich;
      const { divergences } = await rerun(client, { grammar, input, history: [] }, 'confirming');
      seen.push(divergences.map(({ kind }) => kind));
    }
    return seen;
  } finally {
    await client.close(true);
  }
}

describeWith([...needsOf('lark'), HAS_OLD_LARK], 'Lark 1.1.5', () => {
  test('has a short forest node and a lost tree that the newest release has mended, and another that it has not', async () => {
    expect(await divergencesOn('lark-earley@/usr/bin/python3')).toEqual([
      ['wrong-span'],
      ['wrong-tree'],
      ['wrong-tree'],
    ]);
    expect(await divergencesOn('lark-earley')).toEqual([[], [], ['wrong-tree']]);
  });

  test('is used only where gramdiff has installed none', () => {
    const find = `require('./engines/kit/python/find').pythonWith({ name: 'lark' }).version`;
    const versionWith = (env: object): string =>
      spawnSync(process.execPath, ['-r', './register.cjs', '-p', find], {
        cwd: ROOT,
        env: { ...process.env, PATH: '/usr/bin', ...env },
        encoding: 'utf8',
      }).stdout;
    expect([versionWith({}), versionWith({ GRAMDIFF_TOOLS: scratch() })]).toEqual(['1.3.1\n', '1.1.5\n']);
  });
});
