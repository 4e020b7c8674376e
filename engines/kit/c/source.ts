/** The C that stands in a grammar's file, and joins it to the drivers beside this file. */
import type { RichGrammar, Rule } from '../../../grammar/grammar';

const ESCAPES = new Map([...'\x07\b\t\n\v\f\r\\'].map((character, at) => [character, `\\${'abtnvfr\\'[at]}`]));
const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;

/** A terminal in a Yacc grammar: a character or a string, with the escapes of C. */
export function literal(name: string, quote: string): string {
  const escaped = (character: string): string =>
    ESCAPES.get(character) ??
    (character === quote
      ? `\\${quote}`
      : /[^ -~\u0080-\uffff]/.test(character)
        ? octal(character.charCodeAt(0))
        : character);
  return quote + [...name].map(escaped).join('') + quote;
}

/** Nothing in it can end the string, a comment or a section of the file around it. */
export const cString = (text: string): string =>
  `"${text.replace(/[^\w .-]+/gu, (run) => [...Buffer.from(run)].map(octal).join(''))}"`;

export const NODE_DECLARATION = 'static int node(const char *name, int count, ...);';

/** Makes a rule's node of the values of its symbols, whose places count from 1. */
export const nodeOf = ({ lhs, rhs }: Rule, valueAt: (place: number) => string): string =>
  `node(${[cString(lhs), rhs.length, ...rhs.map((_, at) => valueAt(at + 1))].join(', ')})`;

/** What the parser calls a terminal. */
export interface TokenCode {
  /** Its number, in C. */
  readonly code: string;
  /** Its name in the parser's messages, where those are read. */
  readonly shown?: string;
}

/** The lines that follow the generated parser. `driver` is the file that calls it. */
export function epilogue(
  { terminals, lexer }: RichGrammar,
  tokenOf: (name: string) => TokenCode,
  driver: string,
): string[] {
  const entries = terminals.map((name) => {
    const { code, shown } = tokenOf(name);
    return `  {${[cString(name), code, ...(shown === undefined ? [] : [cString(shown)])].join(', ')}},`;
  });
  return [
    ...[
      'static const struct { const char *name; int code; const char *shown; } terminals[] = {',
      ...entries,
      '  {0}};',
    ],
    ...(lexer ? ['#define HAS_LEXER'] : []),
    `#include "${driver}"`,
  ];
}

/** For the functions of yacc.c. */
export function yaccDeclarations(hasLocations: boolean): string[] {
  const placing = ['#define HAS_LOCATIONS', 'static int placed(YYLTYPE at, int made);'];
  return [
    'int yylex(void);',
    'static void complain(const char *message);',
    NODE_DECLARATION,
    ...(hasLocations ? placing : []),
  ];
}

export function yaccAction(rule: Rule, hasLocations: boolean): string {
  const made = nodeOf(rule, (place) => `$${place}`);
  return `{ $$ = ${hasLocations ? `placed(@$, ${made})` : made}; }`;
}
