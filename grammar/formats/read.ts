import path from 'node:path';
import { UserError } from '../errors';
import { readTextFile } from '../text-file';
import { readAbnf } from './abnf-reader';
import { readAntlr } from './antlr/reader';
import { readBnf } from './bnf-reader';
import { readJson } from './json-reader';
import { readLark } from './lark/reader';
import { MAX_MEGABYTES } from './limits';
import { readNearley } from './nearley-reader';
import { type Notation, notationNamedBy, notationsLike } from './notations';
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
  antlr: { extensions: ['.g4'], read: (source) => readAntlr(source) },
  lark: { extensions: ['.lark'], read: (source, { start }) => readLark(source, start) },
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

function attempt(source: Source, format: GrammarFormat, options: ReadOptions = {}): Reading | UserError {
  try {
    return (FORMATS[format] as Format).read(source, options);
  } catch (error) {
    if (error instanceof UserError) return error;
    // A regular expression runs out of stack on a token of some megabytes.
    if ((error as Error).name === 'RangeError' && source.text.length > 2 ** 20)
      return new UserError(`${source.file} has a name or a string that is too long to read`);
    throw error;
  }
}

const formatOfNotation = ({ extensions }: Notation): GrammarFormat | undefined => formatOf(`a${extensions[0] ?? ''}`);

/** One reader's formats, which a look does not tell apart. */
const familyOf = (format: GrammarFormat | undefined): string | undefined =>
  format === 'ebnf' ? 'bnf' : format === 'bison' ? 'yacc' : format;

/**
 * The error for a file that is in another notation than `tried`, if it plainly is. A format that gramdiff has is named
 * only if it does read the file, so a slip in a file of the right format keeps its own error.
 */
export function wrongFormat(source: Source, tried?: GrammarFormat): UserError | undefined {
  const refusal = (verb: string, { name, advice }: Notation): UserError =>
    new UserError(
      `${source.file} ${verb} ${name}, which gramdiff does not read; ${advice ?? `it reads ${GRAMMAR_FORMATS.join(', ')}`}`,
    );
  const named = notationNamedBy(source.file);
  const foreign = named && !formatOfNotation(named.notation) ? named : undefined;
  if (foreign?.sure) return tried ? undefined : refusal('is named as a file of', foreign.notation);
  for (const notation of notationsLike(source.text)) {
    const format = formatOfNotation(notation);
    if (!format) return refusal('looks like', notation);
    // Yacc's look is Jison's too, and that of BNF with arrows is nearley's.
    const kin = tried === 'jison' ? 'yacc' : tried === 'nearley' && source.text.includes('->') ? 'bnf' : undefined;
    if (familyOf(format) === familyOf(tried) || format === kin) return undefined;
    if (!(attempt(source, format) instanceof UserError))
      return new UserError(`${source.file} looks like ${notation.name}; give --format ${format}`);
  }
  return foreign && !tried ? refusal('is named as a file of', foreign.notation) : undefined;
}

/** What BNF would take for other symbols: `2DIGIT`, `1*x`, `*(a b)`, `%x41` and `=/`. */
const ABNF_ONLY = /=\/|%[xdb][\dA-F]|%[si]"|[\s([=](?:\d*\*\d*[A-Za-z(["]|\d+(?:[A-Z]{2}|[(["]))/;

function isAbnfAsWell(source: Source): boolean {
  const bare = source.text.replace(/"[^"\n]*"|;.*/g, (skipped) => (skipped[0] === '"' ? '""' : ''));
  // ABNF takes the ; that ends a rule of EBNF for a comment.
  return (
    ABNF_ONLY.test(bare) && !/;[ \t]*$/.test(source.text.trimEnd()) && !(attempt(source, 'abnf') instanceof UserError)
  );
}

/** With `guessed`, the format comes from the file's name and not from the user. */
function read(source: Source, format: GrammarFormat, options: ReadOptions, guessed: boolean): Reading {
  if (!GRAMMAR_FORMATS.includes(format))
    throw new UserError(`${JSON.stringify(format)} is not one of the formats: ${GRAMMAR_FORMATS.join(', ')}`);
  if (guessed && familyOf(format) === 'bnf' && isAbnfAsWell(source))
    throw new UserError(`${source.file} looks like ABNF; give --format abnf, or --format ${format} if it is not`);
  const reading = attempt(source, format, options);
  if (reading instanceof UserError) {
    const other = wrongFormat(source, format);
    throw other ? new UserError(guessed ? other.message : `${reading.message}\n${other.message}`) : reading;
  }
  const { caseless }: Format = FORMATS[format];
  return options.start === undefined ? reading : withStart(reading, options.start, source.file, caseless);
}

/** `file` is for messages, and is where the files that it includes are looked for. */
export function readGrammar(
  text: string,
  format: GrammarFormat,
  file: string = 'grammar',
  options: ReadOptions = {},
): Reading {
  return read(new Source(text, file), format, options, false);
}

/** Without a format or an extension that names one, only JSON is read: the others look too much alike to trust a guess. */
export function readGrammarFrom(file: string, format?: GrammarFormat, options: ReadOptions = {}): Reading {
  const source = new Source(readTextFile(file, MAX_MEGABYTES), file);
  const named = format ?? formatOf(file);
  if (named !== undefined) return read(source, named, options, format === undefined);
  if (/^\s*(?:\{\s*(?:["}]|$)|$)/.test(source.text)) return read(source, 'json', options, true);
  throw (
    wrongFormat(source) ??
    new UserError(`cannot tell the format of ${file} from its name; give --format ${GRAMMAR_FORMATS.join('|')}`)
  );
}
