import { type Command, Option } from 'commander';
import { Random } from '../../../generators/random';
import { UserError } from '../../../grammar/errors';
import { indexGrammar, inputOf } from '../../../grammar/indexed';
import { loadGrammar } from '../grammar-argument';
import { approximateSentences, exactSentences, invalidInputs, MAX_EXACT_LENGTH } from '../../sample-inputs';
import { examples, integer, seedOrFresh } from '../arguments';
import { printLines } from '../output';

interface Flags {
  readonly length: number;
  readonly count: number;
  readonly seed?: number;
  readonly invalid?: boolean;
  readonly boltzmann?: boolean;
  readonly json?: boolean;
}

function* lines(file: string, { length, count, seed, invalid, boltzmann, json }: Flags): Generator<string> {
  const grammar = indexGrammar(loadGrammar(file));
  if (!boltzmann && length > MAX_EXACT_LENGTH)
    throw new UserError(`an exact length is at most ${MAX_EXACT_LENGTH}; try --boltzmann`);
  if (!json && grammar.source.terminals.some((terminal) => /[\r\n]/.test(terminal))) {
    throw new UserError(`${file} has a terminal with a line break, so an input would not be one line; use --json`);
  }
  const draw = (invalid ? invalidInputs : boltzmann ? approximateSentences : exactSentences)(grammar, length);
  const random = new Random(seedOrFresh(seed));
  for (let left = count; left > 0; left--) {
    const input = inputOf(grammar, draw(random));
    yield json ? JSON.stringify(input) : input.join(' ');
  }
}

export function registerSample(program: Command): void {
  program
    .command('sample')
    .description('print inputs for a grammar, one a line')
    .argument('<FILE>', 'a grammar: .json, .bnf, .ebnf, .y, .yy, .jison or .ne')
    .requiredOption('--length <N>', 'in tokens', integer(0, 10_000_000))
    .option('--count <K>', 'how many', integer(0), 1)
    .option('--seed <N>', 'the seed (default: a fresh one, printed)', integer(0))
    .option('--invalid', 'inputs that the grammar rejects')
    .addOption(new Option('--boltzmann', 'sentences within a tenth of the length, in linear time').conflicts('invalid'))
    .option('--json', 'arrays of terminals instead of spaced text')
    .addHelpText('after', examples('sample fixtures/grammars/expressions.json --length 9 --count 5 --seed 1'))
    .action((file: string, flags: Flags) => printLines(lines(file, flags)));
}
