/** Bison's answers for many grammars at once. Their parsers share one C program, as compiling is what takes the time. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { levelsOf, type RichGrammar } from '../../grammar/grammar';
import type { IndexedGrammar, Tokens } from '../../grammar/indexed';
import { inScratchFolder, output } from './programs';

export type LrType = 'lalr' | 'canonical-lr';

export interface Job {
  readonly grammar: IndexedGrammar;
  readonly inputs: readonly Tokens[];
}

export interface Answer {
  readonly built: boolean;
  /** As Bison reports them. */
  readonly conflicts: Record<'shiftReduce' | 'reduceReduce' | 'shift' | 'reduce' | 'error', number>;
  /** By input: `accepted` and the rules in the order of their reduction, `rejected at` a position, or `loops`. */
  readonly outcomes: string[];
}

/** More reductions than this without a new token are a loop. */
const PATIENCE = 20_000;
const FIRST_TOKEN = 300;

const DRIVER = String.raw`#include <stdio.h>
#include <stdlib.h>
#define YYMAXDEPTH 10000000
static int tokens[1 << 16], length, given, rules[1 << 22], reductions, idle, error_at;
static int next_token(void) { idle = 0; return given++ < length ? tokens[given - 1] + ${FIRST_TOKEN} : 0; }
static int loops_after(int rule) { rules[reductions++] = rule; return ++idle > ${PATIENCE}; }
static void run(int (*parse)(void), int inputs) {
  while (inputs--) {
    if (scanf("%d", &length) != 1) exit(1);
    for (int i = 0; i < length; i++) if (scanf("%d", &tokens[i]) != 1) exit(1);
    given = reductions = idle = 0;
    int status = parse();
    if (status > 1) exit(1);
    if (idle > ${PATIENCE}) printf("loops");
    else if (status) printf("rejected at %d", error_at);
    else for (int i = 0; i < reductions; i++) printf(i ? " %d" : "accepted %d", rules[i]);
    puts("");
  }
}
`;

/** A rule's `prec` is left out where Bison's default gives the same, and a rule without one gets a token without a level. */
function grammarFile({ source, ids, terminalCount, start, rules }: IndexedGrammar, type: LrType): string {
  const written: RichGrammar<string> = source;
  const levels = levelsOf(written);
  const markers = [...levels.keys()];
  const spelled = (symbol: string): string => (ids.has(symbol) ? `s${ids.get(symbol)}` : `m${markers.indexOf(symbol)}`);
  const lines = written.rules.map(({ rhs, prec }, rule) => {
    const last = rhs.findLast((symbol) => ids.get(symbol)! < terminalCount);
    const isDefault = prec === (levels.has(last) ? last : undefined);
    const mark = isDefault ? '' : `%prec ${prec === undefined ? 'none' : spelled(prec)}`;
    return `s${rules[rule].lhs}: ${rhs.map(spelled).join(' ') || '%empty'} ${mark} { if (loops_after(${rule})) YYABORT; };`;
  });
  return [
    `%define lr.type ${type}`,
    '%define api.token.prefix {yytoken_}',
    '%code {',
    '#define yylex() next_token()',
    '#define yyerror(message) (error_at = given - (yychar >= 0))',
    '}',
    ...(written.defaults ? [] : ['%expect 0']),
    `%token none ${written.terminals.map((_, terminal) => `s${terminal} ${FIRST_TOKEN + terminal}`).join(' ')}`,
    ...(written.precedence ?? []).map(({ assoc, symbols }) => `%${assoc} ${symbols.map(spelled).join(' ')}`),
    `%start s${start}`,
    '%%',
    ...lines,
  ].join('\n');
}

function generate(folder: string, grammar: IndexedGrammar, type: LrType, name: string): Answer {
  writeFileSync(path.join(folder, `${name}.y`), grammarFile(grammar, type));
  const flags = ['-Wnone', '-Wconflicts-sr', '-Wconflicts-rr', '--report=solved', '-o', `${name}.c`, `${name}.y`];
  const { status, stderr, error } = spawnSync('bison', flags, {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  if (status !== 0 && !/conflicts: \d+ found/.test(stderr))
    throw new Error(`bison failed: ${error?.message ?? stderr}`);
  const report = readFileSync(path.join(folder, `${name}.output`), 'utf8');
  const left = (kind: string): number =>
    Number(new RegExp(`(\\d+) ${kind} conflict|${kind} conflicts: (\\d+)`).exec(stderr)?.slice(1).join('') ?? 0);
  const settled = (how: string): number => report.split(`resolved as ${how}`).length - 1;
  const conflicts = {
    shiftReduce: left('shift/reduce'),
    reduceReduce: left('reduce/reduce'),
    shift: settled('shift'),
    reduce: settled('reduce'),
    error: settled('an error'),
  };
  return { built: status === 0, conflicts, outcomes: [] };
}

/** `api.prefix` would rename only a parser's public names, and parsers that share a file need all of theirs apart. */
function isolated(parser: string, name: string): string {
  return parser.replace(/\b(?=yy|YY(?!MAXDEPTH\b))/g, name);
}

export function askBison(jobs: readonly Job[], type: LrType): Answer[] {
  return inScratchFolder((folder) => {
    const answers = jobs.map(({ grammar }, at) => generate(folder, grammar, type, `g${at}`));
    const built = [...jobs.keys()].filter((at) => answers[at].built);
    const parsers = built.map((at) => isolated(readFileSync(path.join(folder, `g${at}.c`), 'utf8'), `g${at}`)).join('');
    const calls = built.map((at) => `run(g${at}yyparse, ${jobs[at].inputs.length});`).join('\n');
    writeFileSync(path.join(folder, 'main.c'), `${DRIVER}${parsers}int main(void) {\n${calls}\n}\n`);
    output(folder, 'gcc', ['-O0', '-w', '-o', 'main', 'main.c']);
    const input = built.flatMap((at) => jobs[at].inputs.map((tokens) => [tokens.length, ...tokens].join(' ')));
    const lines = output(folder, path.join(folder, 'main'), [], `${input.join('\n')}\n`).split('\n');
    for (const at of built) answers[at].outcomes.push(...lines.splice(0, jobs[at].inputs.length));
    return answers;
  });
}
