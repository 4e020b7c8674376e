import { type Command, Option } from 'commander';
import { Random } from '../../../generators/random';
import { ContextSensitiveGrammar } from '../../../generators/text/context-sensitive/context-sensitive-grammar';
import { DEFAULT_BUDGET } from '../../../generators/text/expressions/evaluate';
import { readGeneratorFile } from '../../../generators/text/generator-file';
import { DataTemplate } from '../../../generators/text/templates/data-template';
import { readRecords, within } from '../../../generators/text/templates/read';
import { absentFields } from '../../../generators/text/templates/record';
import { WeightedGrammar } from '../../../generators/text/weighted/weighted-grammar';
import { UserError } from '../../../grammar/errors';
import { toJson } from '../../../grammar/json';
import { counted } from '../../../reports/table';
import { examples, integer, seedOrFresh } from '../arguments';
import { formatOption, type GrammarFlags, startOption, warn } from '../grammar-argument';
import { printLines } from '../output';

interface Flags extends GrammarFlags {
  readonly budget?: number;
  readonly count: number;
  readonly seed?: number;
  readonly data?: string;
  readonly lenient?: boolean;
  readonly print?: 'ebnf' | 'plain';
  readonly json?: boolean;
}

async function generate(file: string, { count, data, start, lenient, budget, format, ...flags }: Flags): Promise<void> {
  const source = readGeneratorFile(file, { format, warn });
  if (budget !== undefined && !(source instanceof WeightedGrammar))
    throw new UserError(`--budget is for weighted grammars, and ${file} is not one`);
  const rewrites = source instanceof ContextSensitiveGrammar;
  if ((rewrites || source instanceof WeightedGrammar) && (data !== undefined || lenient))
    throw new UserError(`--data and --lenient are for templates, and ${file} is not one`);
  if (rewrites && start !== undefined) throw new UserError(`--start does not apply to ${file}: change its "$start"`);
  if (flags.print) {
    if (!(source instanceof WeightedGrammar))
      throw new UserError(`--print is for weighted grammars, and ${file} is not one`);
    return printLines([
      within(file, () => (flags.print === 'ebnf' ? source.toEbnf(start) : toJson(source.lower(start)))),
    ]);
  }
  const given = data === undefined ? undefined : readRecords(data);
  const records = given ?? [undefined];
  if ('fieldsIn' in source && (given ? given.length > 0 : source instanceof DataTemplate)) {
    const absent = absentFields(source.fieldsIn(given ?? []), given ?? []);
    if (absent) warn(`${data ?? `${file}, without --data`}: ${absent}`);
  }
  const seed = seedOrFresh(flags.seed);
  let [cut, broken] = [0, 0];
  function* lines(): Generator<string> {
    for (const [at, record] of records.entries()) {
      const place = record ? `${file}, with record ${at + 1} of ${data}` : file;
      for (let index = 0; index < count; index++) {
        const [random, options] = [new Random(seed, at, index), { start, lenient, record, budget }];
        const result = within(place, () => (rewrites ? source.generate(random) : source.generate(random, options)));
        if ('cut' in result) cut++;
        if (!flags.json && result.text.includes('\n')) broken++;
        yield flags.json ? toJson(result) : result.text;
      }
    }
  }
  await printLines(lines());
  if (cut > 0) warn(`${counted(cut, 'text')} outgrew the --budget, and took the shortest way to an end`);
  if (broken > 0 && count * records.length > 1)
    warn(`${counted(broken, 'text')} had a line break; --json gives one line for each`);
}

export function registerGenerate(program: Command): void {
  program
    .command('generate')
    .description('print text from a template, weighted or context-sensitive grammar, a line each')
    .argument('<FILE>', 'a generator in JSON or YAML, or a grammar file, which may have weights')
    .option('--count <K>', 'how many texts; with --data, for each record', integer(0), 1)
    .option('--seed <N>', 'the seed (default: a fresh one, which is printed)', integer(0))
    .option(
      '--budget <N>',
      `recursions before a weighted grammar heads for the end (default: ${DEFAULT_BUDGET})`,
      integer(0),
    )
    .option('--data <FILE>', 'JSON records that fill <%= field %>')
    .option('--lenient', 'expand an unknown rule, modifier, mapping or field to nothing')
    .option('--json', 'one JSON object a line, with the text and its structure')
    .addOption(new Option('--print <FORM>', 'print a weighted grammar itself instead').choices(['ebnf', 'plain']))
    .addOption(formatOption())
    .addOption(startOption())
    .addHelpText(
      'after',
      examples(
        'generate tags.json --count 5 --seed 1',
        'generate weighted.ebnf --count 100 --budget 20',
        'generate report.yaml --data cities.json',
      ),
    )
    .action(generate);
}
