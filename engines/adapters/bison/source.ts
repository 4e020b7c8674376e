import type { RichGrammar, Rule } from '../../../grammar/grammar';
import { mapSymbols, markersOf } from '../../../grammar/rename';
import type { Notation } from '../../kit/notation';
import { yaccPrecedence, yaccRules } from '../../kit/yacc-rules';
import { flexSource } from './flex';
import { allows, cString, TOKEN_PREFIX, tokenOf } from './symbols';

export interface Mode {
  readonly type: 'lalr' | 'ielr' | 'canonical-lr';
  /** This Bison can list the tokens that it expected. */
  readonly listsExpected: boolean;
}

type Tabled = RichGrammar<string>;

/** driver.c defines these functions. A value is the number of a node. */
const PROLOGUE = `%code {
#define YYMAXDEPTH 10000000
static int yylex(void);
static void yyerror(const char *message);
static int node(const char *name, YYLTYPE at, int count, ...);
}
%locations
%define api.token.prefix {${TOKEN_PREFIX}}`;

/** The manual promises exact lists with LAC, and without it from canonical LR unless there is a `%nonassoc`. */
function errorOptions({ precedence = [] }: Tabled, { type, listsExpected }: Mode): string[] {
  if (!listsExpected) return [];
  const needsLac = type !== 'canonical-lr' || precedence.some(({ assoc }) => assoc === 'nonassoc');
  return ['%define parse.error custom', ...(needsLac ? ['%define parse.lac full'] : [])];
}

function alternative({ lhs, rhs }: Rule, mark: string): string {
  const children = rhs.map((_, i) => `, $${i + 1}`).join('');
  return `${rhs.join(' ') || '%empty'}${mark} { $$ = node(${cString(lhs)}, @$, ${rhs.length}${children}); }`;
}

function source(named: Tabled, mode: Mode, partsOf: (grammar: Tabled) => Tabled[]): string {
  const tokens = new Map([...named.terminals, ...markersOf(named)].map((name, at) => [name, tokenOf(name, at)]));
  const grammar = mapSymbols(named, (name) => tokens.get(name)?.written ?? name);
  const { declarations, markOf } = yaccPrecedence(grammar);
  const entries = named.terminals.map((name) => {
    const { shown, code } = tokens.get(name)!;
    return `  {${cString(name)}, ${cString(shown)}, ${code}},`;
  });
  return [
    PROLOGUE,
    // Without %expect, a conflict is only a warning.
    ...(grammar.defaults ? [] : ['%expect 0']),
    `%define lr.type ${mode.type}`,
    ...errorOptions(grammar, mode),
    ...[...tokens.values()].map(({ declared }) => `%token ${declared}`),
    ...declarations,
    `%start ${grammar.start}`,
    '%%',
    ...partsOf(grammar).map((part) => yaccRules(part, (rule) => alternative(rule, markOf(rule)))),
    '%%',
    ...['static const struct { const char *name, *shown; int code; } terminals[] = {', ...entries, '  {0}};'],
    ...(mode.listsExpected ? ['#define HAS_EXPECTED'] : []),
    ...(grammar.lexer ? ['#define HAS_LEXER'] : []),
    '#include "driver.c"\n',
  ].join('\n');
}

/** The rules are written part by part. */
export function bisonNotation(mode: Mode, partsOf = (grammar: Tabled): Tabled[] => [grammar]): Notation {
  return {
    grammarFile: 'grammar.y',
    allows,
    write: (grammar: Tabled) => source(grammar, mode, partsOf),
    lexer: { file: 'lexer.l', write: flexSource },
  };
}
