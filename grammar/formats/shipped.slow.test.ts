/** The grammars that other packages ship, read from where they are installed and checked against their own tools. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT, scratch } from '../../testing/cli';
import { describeWith } from '../../testing/tools';
import { readGrammarFrom } from './read';

const installed = (file) => path.join(ROOT, 'node_modules', file);
const BISON_EXAMPLES = '/usr/share/doc/bison/examples';

describeWith(['bison', `test -d ${BISON_EXAMPLES}`], "Bison's examples", () => {
  test('have the rules that Bison reports', () => {
    const files = readdirSync(BISON_EXAMPLES, { recursive: true, encoding: 'utf8' }).filter((each) =>
      /\.yy?$/.test(each),
    );
    expect(files.length).toBeGreaterThan(5);
    for (const file of files.map((each) => path.join(BISON_EXAMPLES, each))) {
      const cwd = scratch();
      execFileSync(
        'bison',
        ['--header', '--xml=report.xml', '-o', 'parser.c', file].slice(/\/(d|java)\//.test(file) ? 1 : 0),
        { cwd, stdio: 'ignore' },
      );
      const reported = [
        ...readFileSync(path.join(cwd, 'report.xml'), 'utf8').matchAll(/<lhs>(.*?)<\/lhs>([^]*?)<\/rule>/g),
      ]
        .map(([, lhs, rhs]) => [lhs, ...Array.from(rhs.matchAll(/<symbol>(.*?)<\/symbol>/g), ([, name]) => name)])
        .filter(([lhs]) => !/^[$@]/.test(lhs));
      const { rules } = readGrammarFrom(file).grammar;
      // Bison calls a token by its alias, so symbols are compared by where each first appears.
      const numbered = (all) => {
        const order = [...new Set(all.flat())];
        return all.map((rule) => [rule[0], ...rule.map((symbol) => order.indexOf(symbol))]);
      };
      expect(numbered(rules.map(({ lhs, rhs }) => [lhs, ...rhs]))).toEqual(numbered(reported));
    }
  });
});

test.each(['ebnf-parser/bnf.y', 'ebnf-parser/ebnf.y', 'jsonlint/src/jsonlint.y'])(
  '%s has the rules that Jison reads',
  (file) => {
    const { bnf, start } = jest.requireActual<{ parse }>('ebnf-parser').parse(readFileSync(installed(file), 'utf8'));
    const rules = Object.keys(bnf).flatMap((lhs) =>
      bnf[lhs].map((side) => ({
        lhs,
        rhs: [side]
          .flat()[0]
          .split(' ')
          .filter(Boolean)
          .map((each) => each.replace(/\[\w+\]$/, '')),
      })),
    );
    expect(readGrammarFrom(installed(file)).grammar).toMatchObject({ start, rules });
  },
);

test.each([
  'builtin/cow.ne',
  'builtin/number.ne',
  'builtin/string.ne',
  'builtin/whitespace.ne',
  'lib/nearley-language-bootstrapped.ne',
])("nearley's %s has the rules that nearleyc compiles", (name) => {
  const file = installed(`nearley/${name}`);
  const code = execFileSync(process.execPath, [installed('nearley/bin/nearleyc.js'), '--quiet', file]).toString();
  const module = { exports: { ParserRules: [], ParserStart: '' } };
  new Function('module', 'require', code)(module, require);
  const { ParserRules, ParserStart } = module.exports;
  const nameOf = (symbol) => symbol.literal ?? symbol.type ?? symbol.source ?? symbol;
  const { start, terminals, rules } = readGrammarFrom(file).grammar;
  const written = (symbol) => (terminals.includes(symbol.slice(0, -1)) ? symbol.replace(/(?<=.)_$/, '') : symbol);
  expect(start).toBe(ParserStart);
  expect(rules.filter(({ lhs }) => lhs[0] !== '[').map(({ lhs, rhs }) => [lhs, ...rhs].map(written))).toEqual(
    ParserRules.map(({ name, symbols }) => [name, ...symbols.map(nameOf)]),
  );
});
