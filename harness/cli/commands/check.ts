import type { Command } from 'commander';
import { cyclicSymbols, usefulnessOf, withoutUnusedTerminals } from '../../../grammar/analysis';
import { writeBnf, writeSymbol } from '../../../grammar/formats/bnf-writer';
import { GRAMMAR_CLASSES } from '../../../grammar/grammar';
import { type IndexedGrammar, indexGrammar, inputOf } from '../../../grammar/indexed';
import { classify } from '../../../reference/classify';
import { tableLines } from '../../../reports/table';
import { CLASS_NAMES, describeGrammar } from '../../describe-grammar';
import { loadGrammar } from '../grammar-argument';
import { examples } from '../arguments';
import { printLines } from '../output';

function warningsOf(grammar: IndexedGrammar): string[] {
  const { unproductive, unreachable } = usefulnessOf(grammar);
  const used = new Set(withoutUnusedTerminals(grammar.source).terminals);
  const about = (names: readonly string[], problem: string): string[] =>
    names.map((name) => `${writeSymbol(name)} ${problem}`);
  return [
    ...about(inputOf(grammar, unproductive), 'is unproductive: it derives no sentence'),
    ...about(inputOf(grammar, unreachable), 'is unreachable: no sentence is derived through it'),
    ...about(inputOf(grammar, cyclicSymbols(grammar)), 'is on a cycle: it derives itself'),
    ...about(
      grammar.source.terminals.filter((terminal) => !used.has(terminal)),
      'is a terminal that no rule uses',
    ),
  ];
}

function analysisLines(grammar: IndexedGrammar): string[] {
  const { classes, unknown, cyclic, reduced } = classify(grammar);
  const answer = (yes: boolean): string => (yes ? 'yes' : 'no');
  const rows = GRAMMAR_CLASSES.map((name) => [
    CLASS_NAMES[name],
    unknown.includes(name) ? 'unknown' : answer(classes.includes(name)),
  ]);
  const facts = tableLines([...rows, ['reduced', answer(reduced)], ['cyclic', answer(cyclic)]]);
  return [...writeBnf(grammar.source), '', ...facts, ...warningsOf(grammar).map((warning) => `warning: ${warning}`)];
}

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description("print a grammar's classes, useless symbols and cycles")
    .argument('<FILE>', 'a grammar: .json, .bnf, .ebnf, .y, .yy, .jison or .ne')
    .option('--json', 'one JSON object')
    .addHelpText('after', examples('check fixtures/grammars/expressions.json'))
    .action((file: string, { json }: { json?: boolean }) => {
      const grammar = indexGrammar(loadGrammar(file));
      return printLines(
        json
          ? [JSON.stringify({ ...describeGrammar(grammar), warnings: warningsOf(grammar) })]
          : analysisLines(grammar),
      );
    });
}
