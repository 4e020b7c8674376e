import { chmodSync } from 'node:fs';
import path from 'node:path';
import { readGrammar } from '../../../grammar/formats/read';
import { needsOf } from '../../../testing/adapters';
import { scratchFile } from '../../../testing/cli';
import { bnf } from '../../../testing/grammars';
import { describeWith } from '../../../testing/tools';
import { bisonLalr } from '.';
import { BARE_LEVEL, describeCases, NO_PREC, YACC_CASES } from '../../../testing/precedence-cases';

describeCases('bison-lalr', [
  ...YACC_CASES,
  BARE_LEVEL,
  NO_PREC,
  ['the rules keep their order under the defaults', 'S -> A | B; A -> b; B -> a; A -> a; %defaults', 'a', 'S(B(a))'],
]);

describeWith(needsOf('bison'), 'Bison with flex', () => {
  async function results(grammar, inputs, options = {}) {
    const engine = await bisonLalr.load(options);
    const parser = await engine.build(grammar);
    const answers = [];
    for (const input of inputs) answers.push(await parser.parse(input));
    await Promise.all([parser.dispose(), engine.close()]);
    return answers;
  }

  test('reads the longest match, and counts bytes', async () => {
    const grammar = readGrammar(
      String.raw`S → "if" A name | n
A → ε
%token name = [a-z\u00e9-\u{1f600}]+
%token n = ("%" | "\x00" | [\]^-])+
%skip [ \n]`,
      'bnf',
    ).rich;
    expect(await results(grammar, [' if\nifé😀 ', '%\0]^-', 'é', 'if  ?', 'if '])).toMatchObject([
      {
        trees: [['S', 'if', ['A'], 'name']],
        spans: [
          [1, 12],
          [3, 3],
        ],
      },
      { trees: [['S', 'n']] },
      { errorAt: 0, expected: ['n', 'if'] },
      { errorAt: 4 },
      { errorAt: 3, expected: ['name'] },
    ]);
  });

  test('takes names as identifiers, characters and strings, and gives them back as expected', async () => {
    const names = ['EOF', 'error', 'YYEOF', '.', "'", '"', '\n', '\x01', '*/ %%', '"é\\??/', 'end of file', '%2E'];
    const rules = [[], ...names.map((name) => [name])].map((rhs) => ({ lhs: 'x.y', rhs }));
    const [rejected, ...accepted] = await results({ start: 'x.y', terminals: [...names, 'z'], rules }, [
      ['z'],
      ...names.map((name) => [name]),
    ]);
    expect(rejected).toEqual({ accepted: false, errorAt: 0, expected: [null, ...names] });
    expect(accepted).toEqual(names.map((name) => ({ accepted: true, trees: [['x.y', name]], spans: [[0, 1]] })));
  });

  test('a release before 3.6 is not asked what it expected', async () => {
    const old = scratchFile(
      'bison',
      `#!/bin/sh\n[ $1 = --version ] && exec echo 3.5.1\n! grep -q custom grammar.y && exec bison "$@"\n`,
    );
    chmodSync(old, 0o755);
    expect(await results(bnf('S -> a'), [['a', 'a']], { path: old })).toEqual([{ accepted: false, errorAt: 1 }]);
  });

  test('without flex it takes no texts, and its version says what to install', async () => {
    const [broken, usual] = [scratchFile('flex', '#!/bin/sh\nexit 127\n'), process.env.PATH];
    chmodSync(broken, 0o755);
    process.env.PATH = `${path.dirname(broken)}:${usual}`;
    const engine = await bisonLalr.load({}).finally(() => (process.env.PATH = usual));
    await engine.close();
    expect(engine.features).toEqual(bisonLalr.features.filter((feature) => feature !== 'text'));
    expect(engine.version).toContain('apt-get install bison flex');
  });
});
