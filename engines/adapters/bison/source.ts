import { settlesConflicts } from '../../../grammar/features';
import type { RichGrammar, Rule } from '../../../grammar/grammar';
import { mapSymbols, markersOf } from '../../../grammar/rename';
import { epilogue, yaccAction, yaccDeclarations } from '../../kit/c/source';
import { FLEX_LEXER, GRAMMAR_FILE } from '../../kit/c/toolchain';
import type { Notation } from '../../kit/notation';
import { yaccPrecedence, yaccRules } from '../../kit/yacc-rules';
import { mostStacks } from './glr-model';
import { allows, TOKEN_PREFIX, tokenOf } from './symbols';

export interface Mode {
  /** `glr` has the tables of `lalr`. */
  readonly type: 'lalr' | 'ielr' | 'canonical-lr' | 'glr';
  /** This Bison can list the tokens that it expected. */
  readonly listsExpected: boolean;
  /** Under `glr`, whether a rule has a `%merge`, by its place. By default all have. */
  readonly merges?: (grammar: Tabled) => readonly boolean[];
}

type Tabled = RichGrammar<string>;

/** The manual promises exact lists with LAC, and without it from canonical LR unless there is a `%nonassoc`. */
function errorOptions({ precedence = [] }: Tabled, { type, listsExpected }: Mode): string[] {
  if (!listsExpected) return [];
  const needsLac = type !== 'canonical-lr' || precedence.some(({ assoc }) => assoc === 'nonassoc');
  return ['%define parse.error custom', ...(needsLac ? ['%define parse.lac full'] : [])];
}

/** Without `%expect`, a conflict is only a warning. */
function deterministic(grammar: Tabled, mode: Mode): string[] {
  return [
    '%code {\n#define YYMAXDEPTH 10000000\n}',
    ...(grammar.defaults ? [] : ['%expect 0']),
    `%define lr.type ${mode.type}`,
    ...errorOptions(grammar, mode),
  ];
}

/** The parser asks YYREALLOC for nothing but its lists of stacks. With precedence, only a parser that never splits has one right tree. */
function generalized(grammar: Tabled): string[] {
  const stacks = mostStacks(grammar);
  return [
    `%code top {
static int token_end;
#define YYMAXDEPTH (10000 + 4 * ${stacks} * token_end)
#define YYREALLOC(list, size) ((size) > ${stacks} * sizeof(void *) ? 0 : realloc(list, size))
}`,
    '%code {\nstatic int choice(int first, int second);\n}',
    '%glr-parser',
    ...(settlesConflicts(grammar) ? ['%expect 0', '%expect-rr 0'] : []),
  ];
}

function source(named: Tabled, mode: Mode, partsOf: (grammar: Tabled) => Tabled[]): string {
  const tokens = new Map([...named.terminals, ...markersOf(named)].map((name, at) => [name, tokenOf(name, at)]));
  const grammar = mapSymbols(named, (name) => tokens.get(name)?.written ?? name);
  const { declarations, markOf } = yaccPrecedence(grammar);
  const merges = mode.merges?.(grammar);
  const merging = new Set(grammar.rules.filter((_, at) => merges?.[at] ?? mode.type === 'glr'));
  const mergeOf = (rule: Rule): string => (merging.has(rule) ? ' %merge <choice>' : '');
  const alternative = (rule: Rule): string =>
    `${rule.rhs.join(' ') || '%empty'}${markOf(rule)}${mergeOf(rule)} ${yaccAction(rule, true)}`;
  return [
    ...['%code {', ...yaccDeclarations(true), '#define yyerror complain', '#define UNKNOWN_CODE 257', '}'],
    '%locations',
    `%define api.token.prefix {${TOKEN_PREFIX}}`,
    ...(mode.type === 'glr' ? generalized(named) : deterministic(grammar, mode)),
    ...[...tokens.values()].map(({ declared }) => `%token ${declared}`),
    ...declarations,
    `%start ${grammar.start}`,
    '%%',
    ...partsOf(grammar).map((part) => yaccRules(part, alternative)),
    '%%',
    ...(mode.listsExpected ? ['#define HAS_EXPECTED'] : []),
    ...epilogue(named, (name) => tokens.get(name)!, 'yacc.c'),
    '',
  ].join('\n');
}

/** The rules are written part by part. */
export function bisonNotation(mode: Mode, partsOf = (grammar: Tabled): Tabled[] => [grammar]): Notation {
  return {
    grammarFile: GRAMMAR_FILE,
    allows,
    write: (grammar: Tabled) => source(grammar, mode, partsOf),
    lexer: FLEX_LEXER,
  };
}
