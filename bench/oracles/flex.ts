/** Runs many lexers through flex at once: each is a start condition of one scanner, which reads UTF-8. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { isCharClass, type Lexer, type Pattern } from '../../grammar/lexer';
import { utf8Ranges } from '../../grammar/utf8-ranges';
import { inScratchFolder, output } from './programs';

export interface LexerJob {
  readonly lexer: Lexer;
  readonly texts: readonly string[];
}

const hex = (byte: number): string => `\\x${byte.toString(16).padStart(2, '0')}`;

function written(pattern: Pattern): string {
  if (typeof pattern === 'string') return [...Buffer.from(pattern)].map(hex).join('');
  if (isCharClass(pattern)) {
    const ways = utf8Ranges(pattern.chars).map((bytes) => bytes.map(([first, last]) => `[${hex(first)}-${hex(last)}]`));
    return `(${ways.map((way) => way.join('')).join('|')})`;
  }
  return `(${pattern.of.map((side) => side.map(written).join('')).join('|')})${pattern.op === '()' ? '' : pattern.op}`;
}

/** Each text comes as its lexer's number, its length and its bytes. */
const DRIVER = String.raw`
int main(void) {
  int lexer, length;
  while (scanf("%d %d:", &lexer, &length) == 2) {
    char *text = malloc(length + 1);
    fread(text, 1, length, stdin);
    YY_BUFFER_STATE buffer = yy_scan_bytes(text, length);
    BEGIN(lexer + 1);
    for (at = 0; yylex(); ) ;
    putchar('\n');
    yy_delete_buffer(buffer);
    free(text);
  }
}
`;

function scannerOf(jobs: readonly LexerJob[]): string {
  const rules = jobs.flatMap(({ lexer }, job) =>
    lexer.map(({ terminal, match }, entry) => {
      const action = terminal === null ? 'at += yyleng;' : `token(${entry}, yyleng);`;
      return `<L${job}>${match.map(written).join('')} ${action}`;
    }),
  );
  return [
    '%option 8bit noyywrap nounput noinput nowarn',
    '%{',
    'static int at;',
    'static void token(int entry, int length) { printf("%d:%d-%d ", entry, at, at + length); at += length; }',
    '%}',
    ...jobs.map((_, job) => `%x L${job}`),
    '%%',
    ...rules,
    String.raw`<*>.|\n { printf("stuck:%d", at); return 0; }`,
    '%%',
    DRIVER,
  ].join('\n');
}

/** By job and text, a line such as `2:0-3 0:4-5 stuck:5`: each token's entry and bytes, and where nothing matches. */
export function askFlex(jobs: readonly LexerJob[]): string[][] {
  return inScratchFolder((folder) => {
    writeFileSync(path.join(folder, 'main.l'), scannerOf(jobs));
    // Without -Ca, flex stops at 32,000 states of its nondeterministic automaton.
    output(folder, 'flex', ['-Caem', '-o', 'main.c', 'main.l']);
    output(folder, 'gcc', ['-O0', '-w', '-o', 'main', 'main.c']);
    const input = jobs.flatMap(({ texts }, job) => texts.map((text) => `${job} ${Buffer.byteLength(text)}:${text}\n`));
    const lines = output(folder, path.join(folder, 'main'), [], input.join('')).split('\n');
    return jobs.map(({ texts }) => lines.splice(0, texts.length).map((line) => line.trim()));
  });
}
