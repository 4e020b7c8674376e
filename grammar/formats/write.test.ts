import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { AWKWARD_NAMES, awkwardName } from '../../testing/awkward-names';
import { scratchFile } from '../../testing/cli';
import { bnf, naiveGrammar } from '../../testing/grammars';
import { stockNearley } from '../../testing/stock-nearley';
import { describeWith } from '../../testing/tools';
import { nonterminalsOf } from '../grammar';
import { renameSymbols } from '../rename';
import { writeBnf } from './bnf-writer';
import { readGrammar } from './read';
import { writeGrammar } from './write';

const grammars = fc
  .tuple(naiveGrammar, fc.uniqueArray(awkwardName, { minLength: 6, maxLength: 6 }), fc.constantFrom('S', 'A'))
  .map(([plain, names, start]) =>
    renameSymbols({ ...plain, start }, new Map([...'abcSAB'].map((each, at) => [each, names[at]]))),
  );
const holds = (check) => fc.assert(fc.property(grammars, check), { seed: 1, numRuns: 400 });

/** The rules with nonterminals numbered, the start symbol first. */
function shapeOf(grammar) {
  const order = [...new Set([grammar.start, ...nonterminalsOf(grammar)])];
  const number = (symbol) => (order.includes(symbol) ? order.indexOf(symbol) : symbol);
  return order.map((each) => grammar.rules.filter(({ lhs }) => lhs === each).map(({ rhs }) => rhs.map(number)));
}

test('a printed grammar pastes back as the very same grammar', () => {
  holds((grammar) => expect(readGrammar(writeBnf(grammar).join('\n'), 'bnf').grammar).toEqual(grammar));
  expect(writeBnf(bnf('S -> a S | b'))).toEqual(['S → a S | b']);
  expect(writeBnf({ ...bnf('S -> b'), terminals: ['a', 'b'] })).toEqual(['S → b', '%token a b']);
  for (const grammar of [bnf('S -> aSb | c'), bnf('grammar -> S; S -> x')])
    expect(readGrammar(writeBnf(grammar).join('\n'), 'bnf').grammar).toEqual(grammar);
});

test.each(['bnf', 'json'] as const)('%s keeps everything, weights too', (format) => {
  holds((grammar) => {
    const reading = { grammar, warnings: [], weights: grammar.rules.map((_, at) => [2.5, 1, 1e-7, 1e21][at % 4]) };
    expect(readGrammar(writeGrammar(reading, format).text, format)).toEqual(reading);
  });
});

test.each(['yacc', 'nearley'] as const)('%s keeps the terminals, and the rules up to names', (format) => {
  holds((grammar) => {
    const back = readGrammar(writeGrammar(grammar, format).text, format);
    expect([shapeOf(back.grammar), back.warnings]).toEqual([shapeOf(grammar), []]);
    if (format === 'yacc') expect(back.grammar.terminals).toEqual(grammar.terminals);
  });
});

test('what a format cannot hold is named', () => {
  const weighted = readGrammar('S -> a @2 | b\n%token c', 'bnf');
  expect(writeGrammar(weighted, 'nearley').warnings).toEqual([
    expect.stringMatching(/no weights/),
    expect.stringMatching(/no rule uses: c$/),
  ]);
  const wide = readGrammar('S -> [^a]', 'nearley');
  expect(writeGrammar(wide, 'bnf').warnings).toEqual([expect.stringMatching(/of 65408 characters .* only "é"/)]);
  const accepts = stockNearley(scratchFile('g.ne', writeGrammar(wide, 'nearley').text));
  expect(['b', '語', 'a'].map(accepts)).toEqual([true, true, false]);
});

const EVERY_NAME = {
  start: '$',
  terminals: AWKWARD_NAMES,
  rules: AWKWARD_NAMES.map((each) => ({ lhs: '$', rhs: [each, 'if'] })),
};

test('stock nearley runs the written file on terminals and on text', () => {
  const accepts = stockNearley(scratchFile('g.ne', writeGrammar(EVERY_NAME, 'nearley').text));
  expect(AWKWARD_NAMES.filter((each) => !accepts([each, 'if']))).toEqual([]);
  expect(['<=\tif', '%}if', '<=', '? if'].map(accepts)).toEqual([true, true, false, false]);
});

describeWith(['bison', 'gcc'], 'Bison', () => {
  test('takes the written file without a word, and its parser compiles', () => {
    const prologue = '%{ int yylex(void); void yyerror(const char *); %}\n';
    const file = scratchFile('g.y', prologue + writeGrammar(EVERY_NAME, 'yacc').text);
    const bison = spawnSync('bison', ['-Wall', '-o', `${file}.c`, file], { encoding: 'utf8' });
    expect([bison.status, bison.stderr]).toEqual([0, '']);
    expect(spawnSync('gcc', ['-fsyntax-only', `${file}.c`]).status).toBe(0);
  });
});

test.each(["top ::= 'a' | 'a' | 'b'", "top ::= 'a'{1,4}"])('%j has no weights to write or to lose', (text) => {
  const [yacc, printed] = (['yacc', 'bnf'] as const).map((format) => writeGrammar(readGrammar(text, 'ebnf'), format));
  expect([...yacc.warnings, ...printed.warnings, printed.text].join('\n')).not.toMatch(/weight|@/);
});
