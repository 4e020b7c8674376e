import { spawnSync } from 'node:child_process';
import { runStandalone } from '../../bench/fpga/standalone';
import type { Grammar, Input } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { renameSymbols } from '../../grammar/rename';
import { scratchFile } from '../../testing/cli';
import { allSequences, bnf, EXPRESSIONS, rich, words } from '../../testing/grammars';
import { describeWith } from '../../testing/tools';
import { lalrEngine } from '../lalr';
import { emitVerilog } from './emit';
import { treeOfReductions } from './records';
import { RECORD } from './wire/messages';

const ODD_NAMES = ['*/ endmodule /*', '`undefined', 'a\nb\\', 'synthesis translate_off', '__proto__', 'é"'];
const odd = renameSymbols(
  bnf('S -> a S b | A c; A -> d | '),
  new Map(['S', 'A', 'a', 'b', 'c', 'd'].map((name, i) => [name, ODD_NAMES[i]])),
);
const GRAMMARS: [string, Grammar][] = [
  ['expressions', EXPRESSIONS],
  ['one empty rule', bnf('S -> ')],
  ['useless rules', bnf('S -> U | S a | b; U -> U c; X -> b')],
  ['odd names', odd],
  [
    'precedence and defaults',
    rich('%nonassoc <; %left -; E -> E < E %prec < | - E %prec - | E E | n; %defaults') as Grammar,
  ],
];

async function expectedOf(grammar: Grammar, inputs: Input[]) {
  const parser = await lalrEngine.build(grammar);
  return inputs.map((input) => parser.parse(input)).map(({ accepted, trees }) => ({ accepted, trees }));
}

describeWith(['iverilog'], 'an emitted parser', () => {
  test.each(GRAMMARS)('parses %s as the tables say, at any back-pressure', async (_, grammar) => {
    const inputs = allSequences(grammar.terminals, 3);
    for (const stall of [0, 30, 80]) {
      const runs = await runStandalone(emitVerilog(grammar), grammar, inputs, stall);
      const results = runs.map(({ verdict, reductions }) =>
        verdict === RECORD.accept
          ? { accepted: true, trees: [treeOfReductions(indexGrammar(grammar), reductions)] }
          : verdict === RECORD.reject && { accepted: false },
      );
      expect(results).toEqual(await expectedOf(grammar, inputs));
    }
  });

  test('takes a cycle for a shift, three for a reduction and four more for an input', async () => {
    const inputs = ['n', 'n + n * n', '( ( n + n ) * n )'].map(words);
    const runs = await runStandalone(emitVerilog(EXPRESSIONS), EXPRESSIONS, [['n'], ...inputs], 0);
    expect(runs.slice(1).map(({ cycles, reductions }, i) => cycles - inputs[i].length - 3 * reductions.length)).toEqual(
      [4, 4, 4],
    );
  });

  test('reports an overflow of the stack that it was given', async () => {
    const inputs = ['( n )', '( ( n ) )', 'n'].map(words);
    const runs = await runStandalone(emitVerilog(EXPRESSIONS, { stack: 4 }), EXPRESSIONS, inputs, 30);
    expect(runs.map(({ verdict }) => verdict)).toEqual([RECORD.accept, RECORD.overflow, RECORD.accept]);
  });
});

describeWith(['verilator', 'yosys'], 'an emitted file', () => {
  test.each(GRAMMARS)('for %s has no lint warning, and yosys reads it', (_, grammar) => {
    const file = scratchFile('parser.v', emitVerilog(grammar, { name: 'mine' }));
    const lint = spawnSync('verilator', ['--lint-only', '-Wall', file]);
    const read = spawnSync('yosys', ['-q', '-p', 'hierarchy -check -top mine', file]);
    expect([String(lint.stderr), lint.status, String(read.stderr), read.status]).toEqual(['', 0, '', 0]);
  });
});

test('a conflict or a bad module name is an error', () => {
  expect(() => emitVerilog(bnf('S -> S S | a'))).toThrow(/no LALR\(1\) parser.*shift\/reduce conflict/);
  expect(() => emitVerilog(EXPRESSIONS, { name: 'a b' })).toThrow(/cannot name a module/);
});
