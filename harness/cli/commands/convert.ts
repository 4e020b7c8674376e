import { type Command, Option } from 'commander';
import { OUTPUT_FORMATS, type OutputFormat } from '../../../grammar/formats/write';
import { writeGrammar } from '../../tools/convert';
import { examples } from '../arguments';
import { formatOption, GRAMMAR_FILE, type GrammarFlags, loadReading, startOption, warn } from '../grammar-argument';
import { printLines } from '../output';

export function registerConvert(program: Command): void {
  program
    .command('convert')
    .description('print a grammar in another format')
    .argument('<FILE>', GRAMMAR_FILE)
    .addOption(new Option('--to <F>', 'the format to print').choices(OUTPUT_FORMATS).makeOptionMandatory())
    .addOption(formatOption())
    .addOption(startOption())
    .addHelpText('after', examples('convert parser.y --to bnf', 'convert spec.txt --format bnf --to nearley > spec.ne'))
    .action((file: string, { to, ...flags }: GrammarFlags & { to: OutputFormat }) => {
      const { text, warnings } = writeGrammar(loadReading(file, flags), to);
      warnings.forEach(warn);
      return printLines([text.slice(0, -1)]);
    });
}
