import { chmodSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { readGrammar } from '../../../grammar/formats/read';
import { describeAdapter } from '../../../testing/adapter-contract';
import { needsOf } from '../../../testing/adapters';
import { expectBatching, NOTE_RUN } from '../../../testing/batches';
import { scratchFile } from '../../../testing/cli';
import { bnf, rich, words } from '../../../testing/grammars';
import { fixturesOn } from '../../../testing/known-causes';
import { describeWith } from '../../../testing/tools';
import { installedTool } from '../../kit/install/installed';
import { lalrpop } from '.';

describeAdapter('lalrpop', 3);

function wrapper(script: string): string {
  const file = scratchFile('lalrpop', `#!/bin/sh\n[ $1 = --version ] && exec lalrpop $1\n${script}\n`);
  chmodSync(file, 0o755);
  symlinkSync(path.join(installedTool('lalrpop'), 'bin/deps'), path.join(path.dirname(file), 'deps'));
  return file;
}

/** One fault for each fixture, in the place of its known one. */
const BROKEN = String.raw`grep -q é grammar.lalrpop && { echo 'error: ambiguity detected between all terminals'; exit 1; }
[ "$LALRPOP_LANE_TABLE" = disabled ] || sed -i 's/^grammar;/#[LALR] &/' grammar.lalrpop
sed -i 's/r"x/r"z/; s/ "t" <c3/ "t"&/' grammar.lalrpop
LALRPOP_LANE_TABLE=disabled lalrpop "$@" && sed -i 's/r###""d""###/r###""b""###/' grammar.rs`;

describeWith(needsOf('lalrpop'), 'LALRPOP', () => {
  let engine;
  beforeAll(async () => (engine = await lalrpop.load({})));
  afterAll(() => engine.close());

  async function results(grammar, inputs) {
    const parser = await engine.build(grammar);
    const answers = [];
    for (const input of inputs) answers.push(await parser.parse(input));
    await parser.dispose();
    return answers;
  }

  test('expects only what can follow in this context, and the end where the input could have ended', async () => {
    expect(await results(bnf('S -> A b | c A c; A -> a'), [['a'], words('a b b')])).toMatchObject([
      { errorAt: 1, expected: ['b'] },
      { errorAt: 2, expected: [null] },
    ]);
  });

  test('makes no node of an operator', async () => {
    const grammar = rich('S -> o ( a b? | S )*s ( c | d d ) ( e f )+');
    expect(await results(grammar, [words('o a b s o c e f s a d d e f e f')])).toMatchObject([
      { trees: [['S', ...words('o a b s'), ['S', ...words('o c e f')], ...words('s a d d e f e f')]] },
    ]);
  });

  test('keeps levels and sides, and takes any expression between terminals', async () => {
    const grammar = rich('E -> n | [ E ] | E - E %prec - | E ^ E %prec ^; %left -; %right ^');
    const n = ['E', 'n'];
    const power = ['E', n, '^', ['E', n, '^', ['E', '[', ['E', n, '-', n], ']']]];
    expect(await results(grammar, [words('n - n - n ^ n ^ [ n - n ]')])).toMatchObject([
      { trees: [['E', ['E', n, '-', n], '-', power]] },
    ]);
  });

  test('reads the longest match and then the earlier entry, skips only what it is told to, and counts bytes', async () => {
    const text = 'S → k A | A\nA → name\n%token k = [i] [f-g]\n%token name = [a-z\\u00e9"]+';
    expect(await results(readGrammar(text, 'bnf').rich, ['ifé"', 'if', 'é a'])).toMatchObject([
      { trees: [['S', ['A', 'name']]], spans: [0, 1].map(() => [0, 5]) },
      { errorAt: 2, expected: ['name'] },
      { errorAt: 2 },
    ]);
  });

  test('gives awkward names back as expected', async () => {
    const names = ['<>', '"', "'", '\\', '\0', '\n', '\x7f', 'e\u0301', '😀', 'match'];
    const grammar = { start: 'S', terminals: names, rules: names.map((name) => ({ lhs: 'S', rhs: [name] })) };
    const [{ expected }, ...accepted] = await results(grammar, [[], ...names.map((name) => [name])]);
    expect(expected.toSorted()).toEqual(names.toSorted());
    expect(accepted.map(({ trees }) => trees)).toEqual(names.map((name) => [['S', name]]));
  });

  test('builds a batch ahead of time', () => expectBatching(lalrpop, wrapper(`${NOTE_RUN}; exec lalrpop "$@"`)));

  test('another fault in the place of each known one is new', async () => {
    expect(Object.values(await fixturesOn('lalrpop', wrapper(BROKEN)))).toEqual(Array(5).fill('same kind, new'));
  });

  test('a copy without its library says where that belongs', async () => {
    const alone = scratchFile('lalrpop', '#!/bin/sh\necho 0.23.2\n');
    chmodSync(alone, 0o755);
    await expect(lalrpop.load({ path: alone })).rejects.toThrow(
      /needs lalrpop-util in .*deps.*gramdiff install lalrpop/,
    );
  });
});
