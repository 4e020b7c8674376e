import type { RichGrammar, Rule } from '../../../grammar/grammar';
import { hasLoneSurrogate } from '../../../grammar/lexer';
import { mapSymbols, markersOf } from '../../../grammar/rename';
import { withoutBareLevels } from '../../kit/bare-levels';
import { epilogue, literal, type TokenCode, yaccAction, yaccDeclarations } from '../../kit/c/source';
import { FLEX_LEXER, GRAMMAR_FILE } from '../../kit/c/toolchain';
import type { NameTest } from '../../kit/names';
import type { Notation } from '../../kit/notation';
import { NO_LEVEL, yaccPrecedence, yaccRules } from '../../kit/yacc-rules';

type Tabled = RichGrammar<string>;

/** POSIX keeps `error` and what begins with `yy` for the tool. */
const allows: NameTest = (name, isTerminal) =>
  name !== NO_LEVEL &&
  (isTerminal ? !name.includes('\0') && !hasLoneSurrogate(name) : /^(?!error$|yy|YY)[A-Za-z_.][\w.]*$/.test(name));

interface Token extends TokenCode {
  readonly written: string;
  readonly declared: string;
}

/** Above those that the tool hands out, and those of characters. */
const FIRST_STRING_CODE = 10_000;

/** An identifier becomes a macro in the parser, so only one that C has no use for is written bare, such as `t1`. */
function tokenOf(name: string, number: number): Token {
  if (/^(t_?|filler)\d+$/.test(name)) return { written: name, declared: name, code: name };
  const isCharacter = Buffer.byteLength(name) === 1;
  const written = literal(name, isCharacter ? "'" : '"');
  const code = String(isCharacter ? name.charCodeAt(0) : FIRST_STRING_CODE + number);
  return { written, declared: isCharacter ? written : `${written} ${code}`, code };
}

/** What the parser reads of new memory is then the same in every run, and plainly wrong. */
const MARKED_MEMORY = `#include <stdlib.h>
#include <string.h>
static void *marked(void *old, size_t size) { return old ? realloc(old, size) : memset(malloc(size), 1, size); }
#define realloc marked`;

function source(named: Tabled, hasLocations: boolean): string {
  const tokens = new Map([...named.terminals, ...markersOf(named)].map((name, at) => [name, tokenOf(name, at)]));
  const grammar = mapSymbols(withoutBareLevels(named), (name) => tokens.get(name)?.written ?? name);
  const { declarations, markOf } = yaccPrecedence(grammar);
  const alternative = (rule: Rule): string => `${rule.rhs.join(' ')}${markOf(rule)} ${yaccAction(rule, hasLocations)}`;
  return [
    '%{',
    MARKED_MEMORY,
    '#define YYMAXDEPTH 10000000',
    '#define UNKNOWN_CODE 1000000',
    `#define yyerror(${hasLocations ? 'at, ' : ''}message) complain(message)`,
    '#define YYERROR_IS_DECLARED 1',
    ...(hasLocations ? ['typedef struct YYLTYPE YYLTYPE;'] : []),
    ...yaccDeclarations(hasLocations),
    '%}',
    ...(hasLocations ? ['%locations'] : []),
    // Without them, a conflict is only a warning.
    ...(grammar.defaults ? [] : ['%expect 0', '%expect-rr 0']),
    ...[...tokens.values()].map(({ declared }) => `%token ${declared}`),
    ...declarations,
    `%start ${grammar.start}`,
    '%%',
    yaccRules(grammar, alternative),
    '%%',
    ...epilogue(named, (name) => tokens.get(name)!, 'yacc.c'),
    '',
  ].join('\n');
}

export function byaccNotation(hasLocations: boolean): Notation {
  return {
    grammarFile: GRAMMAR_FILE,
    allows,
    write: (grammar: Tabled) => source(grammar, hasLocations),
    lexer: FLEX_LEXER,
  };
}
