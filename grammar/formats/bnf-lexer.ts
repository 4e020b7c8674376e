/** The lines of a BNF file that give its lexer: `%token name = PATTERN` and `%skip PATTERN`. */
import type { LexerEntry } from '../lexer';
import { lexerProblems } from '../lexer-problems';
import { patternReader } from './bnf-patterns';
import { MAX_RULES } from './limits';
import type { Reading } from './reading';
import { type Source, type Token, unquote } from './source';

const NAME = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|<[^<>\n]+>|[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*`;
const HEAD = String.raw`%(?<=^[ \t]*%)(?:skip\b|token[ \t]+(${NAME})[ \t]*(?:::?=|=))`;

/** A whole line, which is one token to the rest of the reader. */
export const LEXER_LINE = new RegExp(`${HEAD}[^\\n]*`, 'muy');

export interface WrittenEntry extends LexerEntry {
  readonly at: number;
}

export function readEntries(source: Source, lines: readonly Token[]): WrittenEntry[] {
  if (lines.length > MAX_RULES) throw source.error(lines[MAX_RULES].at, `the lexer has more than ${MAX_RULES} entries`);
  const [headPattern, patternsFrom] = [new RegExp(HEAD, 'mu'), patternReader(source)];
  return lines.map(({ text, at }) => {
    const [head, name] = headPattern.exec(text)!;
    const terminal = name === undefined ? null : /^["']/.test(name) ? unquote(name) : name.replace(/^<\s*|\s*>$/g, '');
    if (terminal === '')
      throw source.error(at, 'a terminal cannot have an empty name; write %skip for what is skipped');
    return { terminal, match: patternsFrom(at + head.length), at };
  });
}

/** A quoted terminal without a line matches its own text. Such entries come first, so a keyword wins over a name. */
export function withLexer(
  reading: Reading,
  source: Source,
  entries: readonly WrittenEntry[],
  tokens: readonly (Token & { readonly name: string })[],
): Reading {
  if (entries.length === 0) return reading;
  const form = reading.rich ?? reading.grammar;
  const written = new Set(entries.map(({ terminal }) => terminal));
  const isLiteral = ({ kind, text }: Token): boolean => kind === 'quoted' || (kind === 'sep' && /["']$/.test(text));
  const literals = new Set(tokens.filter(isLiteral).map(({ name }) => name));
  const unwritten = form.terminals.filter((terminal) => !written.has(terminal));
  const placeOf = (terminal: string): number => tokens.find(({ name }) => name === terminal)?.at ?? entries[0].at;
  const missing = unwritten.find((terminal) => !literals.has(terminal));
  if (missing !== undefined)
    throw source.error(
      placeOf(missing),
      `${JSON.stringify(missing)} has no rule and no pattern; quote it if it is its own text, or give it a line such as %token x = [a-z]+`,
    );
  const implied = unwritten.map((terminal) => ({ terminal, match: [terminal] }));
  // The written entries are checked first, so that a message counts them as the file does.
  for (const { path, message } of lexerProblems({ ...form, lexer: [...entries, ...implied] })) {
    const entry = path[1] as number;
    throw source.error(entries[entry]?.at ?? placeOf(unwritten[entry - entries.length]), message);
  }
  const lexer = [...implied, ...entries.map(({ terminal, match }) => ({ terminal, match }))];
  return { ...reading, rich: { ...form, lexer } };
}
