import type { Command } from 'commander';
import { DerivationCounter } from '../../../generators/sentences/counting';
import { UserError } from '../../../grammar/errors';
import { indexGrammar } from '../../../grammar/indexed';
import { languageOf } from '../../tools/language';
import { MAX_EXACT_LENGTH } from '../../tools/sample-inputs';
import { examples, integer } from '../arguments';
import { formatOption, GRAMMAR_FILE, type GrammarFlags, loadReading, startOption, warn } from '../grammar-argument';
import { printLines } from '../output';

export function registerCount(program: Command): void {
  program
    .command('count')
    .description('print the exact number of derivations of one length')
    .argument('<FILE>', GRAMMAR_FILE)
    .requiredOption('--length <N>', 'in tokens', integer(0, MAX_EXACT_LENGTH))
    .addOption(formatOption())
    .addOption(startOption())
    .addHelpText('after', examples('count fixtures/grammars/expressions.json --length 13'))
    .action((file: string, { length, ...flags }: GrammarFlags & { length: number }) => {
      const { grammar, warnings, wider } = languageOf(loadReading(file, flags));
      warnings.forEach(warn);
      if (wider) warn('count ignores predicates and the order of choices, so the PEG may have fewer sentences');
      const counter = new DerivationCounter(indexGrammar(grammar));
      if (counter.isInfinite(length))
        throw new UserError(`${file} has a cycle that gives infinitely many derivations of length ${length}`);
      return printLines([String(counter.count(length))]);
    });
}
