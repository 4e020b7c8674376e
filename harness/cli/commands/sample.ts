import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { type Command, Option } from 'commander';
import { UserError } from '../../../grammar/errors';
import type { Reading } from '../../../grammar/formats/reading';
import { separatorOf } from '../../../grammar/formats/spelling';
import { counted } from '../../../reports/table';
import { writeAtomically, writing } from '../../common/files';
import { COVER_LENGTH, oneLine, type Request, sampledInputs } from '../../tools/sample-stream';
import { sampledTexts } from '../../tools/text/sample-texts';
import { examples, integer, seedOrFresh } from '../arguments';
import { formatOption, GRAMMAR_FILE, loadReading, startOption, warn } from '../grammar-argument';
import { printLines } from '../output';
import { type TextFlags, textOptionsOf, tokensOption } from '../text-flags';

interface Flags extends TextFlags {
  readonly length?: number;
  readonly count: number;
  readonly seed?: number;
  readonly invalid?: boolean;
  readonly boltzmann?: boolean;
  readonly varied?: boolean;
  readonly cover?: boolean;
  readonly text?: boolean;
  readonly json?: boolean;
  readonly separator?: string;
  readonly out?: string;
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

function* samplesOf(file: string, reading: Reading, flags: Flags): Generator<string> {
  const { text, json, out, count, cover, length, separator = separatorOf(reading) } = flags;
  if (flags.tokens !== undefined && !text) throw new UserError('--tokens needs --text');
  if (length === undefined && (flags.invalid || flags.boltzmann || !(cover || text || flags.varied)))
    throw new UserError(
      flags.invalid || flags.boltzmann ? 'give --length N' : 'give --length N, or --cover, or --varied',
    );
  const options = textOptionsOf(file, reading, flags);
  // A request that cannot be met gets its error alone, so a fresh seed is told with the first sample.
  const untold: string[] = [];
  const seed = cover ? (flags.seed ?? 1) : seedOrFresh(flags.seed, (line) => untold.push(line));
  const isFree = json || out !== undefined || (text && count === 1 && !cover);
  const request: Request = { ...flags, ...options, seed, warn, ...(!isFree && { line: oneLine(reading, text) }) };
  const samples = text ? sampledTexts(reading, request, options) : sampledInputs(reading, request);
  let left = cover ? Infinity : count;
  for (const each of left > 0 ? samples : []) {
    if (untold.length > 0) process.stderr.write(untold.pop()!);
    yield json ? JSON.stringify(each) : typeof each === 'string' ? each : each.join(separator);
    if (--left === 0) return;
  }
}

async function sample(file: string, flags: Flags): Promise<void> {
  const samples = samplesOf(file, loadReading(file, flags), flags);
  if (flags.out === undefined) await printLines(samples);
  else save(samples, flags.out, flags.invalid ? 'invalid' : 'valid', flags.json ? 'json' : 'txt');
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
      new Option('--varied', 'prefer rules that have not been used yet; --length is then optional').conflicts([
        'boltzmann',
        'cover',
      ]),
    )
    .addOption(
      new Option('--cover', 'a small set of sentences that uses every rule').conflicts([
        'invalid',
        'boltzmann',
        'count',
      ]),
    )
    .addOption(new Option('--text', "real text, which the grammar's lexer reads back").conflicts('separator'))
    .addOption(tokensOption())
    .option('--json', 'arrays of terminals; with --text, strings')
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
        'sample JSON.g4 --text --count 5',
        'sample parser.y --text --tokens tokens.yaml --varied --length 40',
        'sample json.ne --cover --out tests/inputs',
      ),
    )
    .action(sample);
}
