import path from 'node:path';
import { UserError } from '../errors';
import { readTextFile } from '../text-file';
import { readAbnf } from './abnf-reader';
import { readBnf } from './bnf-reader';
import { readJson } from './json-reader';
import { MAX_MEGABYTES } from './limits';
import { readNearley } from './nearley-reader';
import type { Reading } from './reading';
import { Source } from './source';
import { withStart } from './start';
import { readYacc } from './yacc-reader';

export interface ReadOptions {
  /** The rule to start from, in place of the file's own. */
  readonly start?: string;
}

interface Format {
  readonly extensions: readonly string[];
  /** A reader may ignore `start`, which is set afterwards. */
  readonly read: (source: Source, options: ReadOptions) => Reading;
  /** The names of its rules ignore case. */
  readonly caseless?: boolean;
}

const FORMATS = {
  bnf: { extensions: ['.bnf'], read: (source) => readBnf(source) },
  ebnf: { extensions: ['.ebnf'], read: (source) => readBnf(source, true) },
  abnf: { extensions: ['.abnf'], read: (source) => readAbnf(source), caseless: true },
  json: { extensions: ['.json'], read: (source) => readJson(source) },
  nearley: { extensions: ['.ne'], read: (source) => readNearley(source) },
  yacc: { extensions: ['.y', '.yy', '.ypp', '.yacc'], read: (source) => readYacc(source) },
  bison: { extensions: [], read: (source) => readYacc(source) },
  jison: { extensions: ['.jison'], read: (source) => readYacc(source, true) },
} satisfies Record<string, Format>;

export type GrammarFormat = keyof typeof FORMATS;
export const GRAMMAR_FORMATS = Object.keys(FORMATS) as GrammarFormat[];
export const GRAMMAR_EXTENSIONS: readonly string[] = GRAMMAR_FORMATS.flatMap((name) => FORMATS[name].extensions);

/** The format that a file's extension names, if any. */
export function formatOf(file: string): GrammarFormat | undefined {
  const extension = path.extname(file).toLowerCase();
  return GRAMMAR_FORMATS.find((name) => (FORMATS[name] as Format).extensions.includes(extension));
}

export function isYacc(format: GrammarFormat | undefined): boolean {
  return format === 'yacc' || format === 'bison' || format === 'jison';
}

/** `file` is for messages, and is where nearley's includes are looked for. */
export function readGrammar(
  text: string,
  format: GrammarFormat,
  file: string = 'grammar',
  options: ReadOptions = {},
): Reading {
  if (!GRAMMAR_FORMATS.includes(format))
    throw new UserError(`${JSON.stringify(format)} is not one of the formats: ${GRAMMAR_FORMATS.join(', ')}`);
  const { read, caseless }: Format = FORMATS[format];
  const reading = read(new Source(text, file), options);
  return options.start === undefined ? reading : withStart(reading, options.start, file, caseless);
}

/** Without a format or an extension that names one, only JSON is recognised: the others look too much alike. */
export function readGrammarFrom(
  file: string,
  format: GrammarFormat | undefined = formatOf(file),
  options: ReadOptions = {},
): Reading {
  const text = readTextFile(file, MAX_MEGABYTES);
  if (format === undefined && !/^\s*(?:\{|$)/.test(text))
    throw new UserError(`cannot tell the format of ${file} from its name; give --format ${GRAMMAR_FORMATS.join('|')}`);
  return readGrammar(text, format ?? 'json', file, options);
}
