import { type Command, Option } from 'commander';
import { withoutUnusedTerminals } from '../../../grammar/analysis';
import { inert, writeSymbol } from '../../../grammar/formats/bnf-writer';
import { GRAMMAR_FORMATS, type GrammarFormat } from '../../../grammar/formats/read';
import { ignoredBy, type Reading } from '../../../grammar/formats/reading';
import { toJson } from '../../../grammar/json';
import { treeText } from '../../../reports/case-text';
import { counted } from '../../../reports/table';
import { compareGrammars, type Comparison } from '../../tools/search/difference';
import { triedLines } from '../../tools/search/tried-text';
import { examples, integer } from '../arguments';
import { formatOption, GRAMMAR_FILE, type GrammarFlags, loadReading, startOption, warn } from '../grammar-argument';
import { printLines } from '../output';

interface Flags extends GrammarFlags {
  readonly formatB?: GrammarFormat;
  readonly startB?: string;
  readonly seed: number;
  readonly effort: number;
  readonly json?: boolean;
}

/** A renamed terminal is the commonest reason for a difference that was not meant. */
function unsharedLines(files: string[], readings: Reading[]): string[] {
  const used = readings.map(({ grammar }) => new Set(withoutUnusedTerminals(grammar).terminals));
  return files.flatMap((file, side) => {
    const own = [...used[side]].filter((terminal) => !used[1 - side].has(terminal)).map(writeSymbol);
    return own.length === 0
      ? []
      : `Terminals that only ${file} uses: ${own.slice(0, 12).join(' ')}${own.length > 12 ? ' …' : ''}`;
  });
}

function lines(files: string[], readings: Reading[], comparison: Comparison): string[] {
  const { counterexample, tried, characters, redundantTerminals } = comparison;
  if (counterexample === null) {
    return [
      'Found no input that only one grammar accepts. That is no proof that there is none.',
      ...[tried.a, tried.b].flatMap((each, side) => [
        `From ${files[side]}, tried on ${files[1 - side]}:`,
        ...triedLines(each).map((line) => `  ${line}`),
      ]),
      ...(redundantTerminals > 0
        ? [
            `Skipped ${counted(redundantTerminals, 'terminal')} that both grammars treat just as they do another, and their rules.`,
          ]
        : []),
    ];
  }
  const { input, acceptedBy, tree, shortest } = counterexample;
  const [accepting, rejecting] = acceptedBy === 'a' ? files : files.toReversed();
  const text = characters ? JSON.stringify(input.join('')) : input.map(writeSymbol).join(' ');
  return [
    `${accepting} accepts this input, and ${rejecting} rejects it:`,
    `  input  ${input.length === 0 ? 'ε (the empty input)' : text}`,
    `  tree   ${treeText(tree).join('')}`,
    shortest ? 'No shorter input tells them apart.' : 'It is the shortest that was found.',
    ...(characters ? [] : unsharedLines(files, readings)),
  ];
}

function compare(a: string, b: string, flags: Flags): Promise<void> {
  const { format, formatB = format, start, startB = start, json, ...options } = flags;
  const readings = [loadReading(a, { format, start }), loadReading(b, { format: formatB, start: startB })];
  [a, b].flatMap((file, side) => ignoredBy('compare', file, readings[side])).forEach(warn);
  const comparison = compareGrammars(readings[0], readings[1], options);
  process.exitCode = comparison.counterexample ? 1 : 0;
  return printLines(json ? [toJson(comparison)] : lines([a, b], readings, comparison).map(inert));
}

export function registerCompare(program: Command): void {
  program
    .command('compare')
    .description('look for an input that only one of two grammars accepts; exit 1 if there is one')
    .argument('<A>', GRAMMAR_FILE)
    .argument('<B>', 'another, in any format')
    .option('--effort <N>', 'search N times as far', integer(1, 1000), 1)
    .option('--seed <N>', 'the seed', integer(0), 1)
    .option('--json', 'one JSON object')
    .addOption(formatOption())
    .addOption(startOption())
    .addOption(new Option('--format-b <F>', "B's format, where it is not A's").choices(GRAMMAR_FORMATS))
    .option('--start-b <RULE>', "B's start, where it is not A's")
    .addHelpText('after', examples('compare old.y new.y', 'compare spec.ebnf parser.ne --effort 10'))
    .action(compare);
}
