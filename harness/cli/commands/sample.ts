import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { type Command, Option } from 'commander';
import { Random } from '../../../generators/random';
import { UserError } from '../../../grammar/errors';
import { formatOf, isYacc } from '../../../grammar/formats/read';
import type { Reading } from '../../../grammar/formats/reading';
import { separatorOf } from '../../../grammar/formats/spelling';
import type { Input } from '../../../grammar/grammar';
import { counted } from '../../../reports/table';
import { writeAtomically, writing } from '../../common/files';
import { avoiding, judgeOf, type Language, languageOf, usedRules, withSilentDefaults } from '../../tools/language';
import { coveringInputs, inputSampler, MAX_EXACT_LENGTH, NoSentence } from '../../tools/sample-inputs';
import { examples, integer, seedOrFresh } from '../arguments';
import { formatOption, GRAMMAR_FILE, type GrammarFlags, loadReading, startOption, warn } from '../grammar-argument';
import { printLines } from '../output';

interface Flags extends GrammarFlags {
  readonly length?: number;
  readonly count: number;
  readonly seed?: number;
  readonly invalid?: boolean;
  readonly boltzmann?: boolean;
  readonly cover?: boolean;
  readonly json?: boolean;
  readonly separator?: string;
  readonly out?: string;
}

const COVER_LENGTH = 100;

function accepted(language: Language, cover: readonly Input[]): readonly Input[] {
  const kept = language.wider ? cover.filter(language.judge()) : cover;
  if (kept.length < cover.length)
    warn(
      `the PEG rejects ${cover.length - kept.length} of ${counted(cover.length, 'covering input')}, so some rules go unused`,
    );
  return kept;
}

function* inputsOf(language: Language, { length, count, seed, invalid, boltzmann, cover }: Flags): Generator<Input> {
  if (cover) return yield* accepted(language, coveringInputs(language, length ?? COVER_LENGTH));
  if (length === undefined) throw new UserError('give --length N, or --cover');
  if (!boltzmann && length > MAX_EXACT_LENGTH)
    throw new UserError(`an exact length is at most ${MAX_EXACT_LENGTH}; try --boltzmann`);
  const draw = inputSampler(language, { length, invalid, boltzmann });
  const random = new Random(seedOrFresh(seed));
  for (let left = count; left > 0; left--) yield draw(random);
}

/** The inputs that can be given in the form that was asked for, with a word on what that leaves out. */
function* showableInputs(reading: Reading, flags: Flags): Generator<Input> {
  const { scannerless, errorToken } = reading;
  const spoken = avoiding(languageOf(reading), errorToken === undefined ? [] : [errorToken]);
  spoken.warnings.forEach(warn);
  const pattern = scannerless ? /(?!\t)[\p{Cc}\p{Zl}\p{Zp}]/u : /[\r\n]/;
  const { terminals } = spoken.grammar;
  const unfit = flags.json || flags.out !== undefined ? [] : terminals.filter((each) => pattern.test(each));
  const shown = avoiding(spoken, unfit);
  const reason = `a line cannot hold a line break${scannerless ? ' or a control character' : ''}`;
  const refusal = new UserError(`${reason}, which these inputs need; use --json or --out`);
  if (flags.cover) {
    const [all, left] = [spoken, shown].map(usedRules);
    const [needed, reached] = [all, left].map((rules) => new Set(rules.map(({ lhs }) => lhs)).size);
    if (reached < needed) throw refusal;
    const { length } = spoken.written;
    const causes = spoken.origins ? 'useless, ruled out by precedence, or left out' : 'useless, or left out';
    if (left.length < length) warn(`no input uses ${counted(length - left.length, 'rule')} of ${length}: ${causes}`);
  }
  if (unfit.length > 0) warn(`${reason}, so inputs with one are left out; --json and --out give them`);
  try {
    yield* inputsOf(shown, flags);
  } catch (error) {
    if (!(error instanceof NoSentence) || unfit.length === 0) throw error;
    // Where the whole grammar has no such sentence either, that is the error to give.
    inputsOf(spoken, { ...flags, seed: 0 }).next();
    throw refusal;
  }
}

/** A Yacc file without precedence is sampled by its rules for as long as Yacc's parser accepts what they give. */
function* yaccInputs(reading: Reading, given: Flags): Generator<Input> {
  const strict = given.invalid ? undefined : withSilentDefaults(reading);
  if (!strict) return yield* showableInputs(reading, given);
  const flags = given.cover ? given : { ...given, seed: seedOrFresh(given.seed) };
  const judge = judgeOf(strict);
  const inputs = showableInputs(reading, flags);
  let { count } = flags;
  for (const batch of flags.cover ? [[...inputs]] : singly(inputs)) {
    if (!batch.every(judge)) {
      warn("the grammar has conflicts, and only inputs that Yacc's defaults leave are given");
      return yield* showableInputs(strict, { ...flags, count });
    }
    yield* batch;
    count--;
  }
}

function* singly(inputs: Iterable<Input>): Generator<Input[]> {
  for (const input of inputs) yield [input];
}

/** Numbers go on after those of the files that are there, so that nothing is overwritten. */
function save(texts: Iterable<string>, folder: string, stem: string, extension: string): void {
  const present = existsSync(folder) ? writing(folder, () => readdirSync(folder)) : [];
  const numbers = present.map((name) => Number(new RegExp(`^${stem}-(\\d+)\\.`).exec(name)?.[1] ?? 0));
  const last = numbers.reduce((a, b) => Math.max(a, b), 0);
  let count = 0;
  for (const text of texts)
    writeAtomically(path.join(folder, `${stem}-${String(last + ++count).padStart(6, '0')}.${extension}`), text);
  process.stderr.write(`wrote ${counted(count, 'file')} to ${folder}\n`);
}

async function sample(file: string, flags: Flags): Promise<void> {
  const reading = loadReading(file, flags);
  const { json, out, separator = separatorOf(reading) } = flags;
  function* texts(): Generator<string> {
    const inputs = (isYacc(flags.format ?? formatOf(file)) ? yaccInputs : showableInputs)(reading, flags);
    for (const input of inputs) yield json ? JSON.stringify(input) : input.join(separator);
  }
  if (out === undefined) await printLines(texts());
  else save(texts(), out, flags.invalid ? 'invalid' : 'valid', json ? 'json' : 'txt');
}

export function registerSample(program: Command): void {
  program
    .command('sample')
    .description('print inputs for a grammar, one a line')
    .argument('<FILE>', GRAMMAR_FILE)
    .option(
      '--length <N>',
      `in tokens; with --cover, the most to aim for (default: ${COVER_LENGTH})`,
      integer(0, 10_000_000),
    )
    .option('--count <K>', 'how many', integer(0), 1)
    .option('--seed <N>', 'the seed (default: a fresh one, printed)', integer(0))
    .option('--invalid', 'inputs that the grammar rejects')
    .addOption(new Option('--boltzmann', 'sentences within a tenth of the length, in linear time').conflicts('invalid'))
    .addOption(
      new Option('--cover', 'a small set of sentences that uses every rule').conflicts([
        'invalid',
        'boltzmann',
        'count',
      ]),
    )
    .option('--json', 'arrays of terminals instead of text')
    .addOption(
      new Option('--separator <TEXT>', 'between terminals (default: a space; none if scannerless)').conflicts('json'),
    )
    .option('--out <DIR>', 'write each input to a file of its own')
    .addOption(formatOption())
    .addOption(startOption())
    .addHelpText(
      'after',
      examples(
        'sample parser.y --length 9 --count 5 --seed 1',
        "sample number.bnf --length 4 --invalid --separator ''",
        'sample json.ne --cover --out tests/inputs',
      ),
    )
    .action(sample);
}
