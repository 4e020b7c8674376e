import { levelsOf, nonterminalsOf, type RichGrammar, type RichRule } from '../../../grammar/grammar';
import { withoutBareLevels } from '../../kit/bare-levels';
import { epilogue, NODE_DECLARATION, nodeOf } from '../../kit/c/source';
import { FLEX_LEXER, GRAMMAR_FILE } from '../../kit/c/toolchain';
import type { Notation } from '../../kit/notation';
import { unusedStem } from '../../kit/words';

type Tabled = RichGrammar<string>;

/** Lemon has no `%expect`. It exits with 1 after a conflict, but has written a parser that follows the defaults. */
export const CONFLICTS_EXPECTED = '// Conflicts are expected.';

const NO_LEVEL = 'No_level';
const TOKEN_PREFIX = 'TOKEN_';

/** With a size of 0 the stack grows. Newer releases pass `realloc` and `free` an argument more than C has. */
const PROLOGUE = `%include {
#include <assert.h>
#include <stdlib.h>
#include <string.h>
#define realloc(block, size, ...) realloc(block, size)
#define free(block, ...) free(block)
static enum { GOING_ON, ACCEPTED, REJECTED, OVERFLOWED } outcome;
${NODE_DECLARATION}
}
%stack_size 0
%token_type {int}
%default_type {int}
%token_prefix ${TOKEN_PREFIX}
%parse_accept { outcome = ACCEPTED; }
%syntax_error { outcome = REJECTED; }
%stack_overflow { outcome = OVERFLOWED; }`;

/** A rule takes the level of its first terminal that has one, so only another is written. */
function ruleText(rule: RichRule<string>, hasLevel: (symbol: string) => boolean): string {
  const { lhs, rhs, prec } = rule;
  const symbols = rhs.map((symbol, at) => ` ${symbol}(V${at + 1})`).join('');
  const mark = prec === rhs.find(hasLevel) ? '' : ` [${prec ?? NO_LEVEL}]`;
  return `${lhs}(V) ::=${symbols}.${mark} { V = ${nodeOf(rule, (place) => `V${place}`)}; }`;
}

/** Lemon's start symbol may not stand on the right of a rule. */
export const needsStartRule = ({ start, rules }: Tabled): boolean => rules.some(({ rhs }) => rhs.includes(start));

function startLines(grammar: Tabled): string[] {
  if (!needsStartRule(grammar)) return [`%start_symbol ${grammar.start}`];
  return [`${unusedStem(nonterminalsOf(grammar), 'whole')} ::= ${grammar.start}.`];
}

function source(given: Tabled): string {
  const grammar = withoutBareLevels(given);
  const { terminals, precedence = [], rules, defaults } = grammar;
  const levels = levelsOf(grammar);
  return [
    ...(defaults ? [CONFLICTS_EXPECTED] : []),
    PROLOGUE,
    `%token ${terminals.join(' ')}.`,
    ...precedence.map(({ assoc, symbols }) => `%${assoc} ${symbols.join(' ')}.`),
    ...startLines(grammar),
    ...rules.map((rule) => ruleText(rule, (symbol) => levels.has(symbol))),
    '%code {',
    '#include "grammar.h"',
    ...epilogue(grammar, (name) => ({ code: TOKEN_PREFIX + name }), 'push.c'),
    '}\n',
  ].join('\n');
}

/** The case of its first letter says what a symbol is. */
export const LEMON_NOTATION: Notation = {
  grammarFile: GRAMMAR_FILE,
  spelling: (name, isTerminal) =>
    name.replace(/^[a-z]/i, (first) => (isTerminal ? first.toUpperCase() : first.toLowerCase())),
  allows: (name) => /^[A-Za-z]\w*$/.test(name) && name !== 'error' && name !== NO_LEVEL,
  write: source,
  lexer: FLEX_LEXER,
};
