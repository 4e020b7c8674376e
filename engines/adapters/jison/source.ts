import { isLone } from '../../../grammar/formats/bnf-writer';
import {
  hasNoOperator,
  type Item,
  type Level,
  type RichGrammar,
  type RichRule,
  type Rule,
} from '../../../grammar/grammar';
import { mapSymbols } from '../../../grammar/rename';
import type { NameTest } from '../../kit/names';
import { NO_LEVEL, placeComments, treeExpression, yaccPrecedence, yaccRules } from '../../kit/yacc-rules';
import { lexSection, NO_MATCH } from './lex-section';

/** How one engine uses Jison. All modes share the lexer and the parser's loop, so each tests another way to use them. */
export interface Usage {
  readonly type: 'lalr' | 'slr' | 'lr';
  /** The lexer has `%options flex`. */
  readonly flex?: boolean;
  /** An error's position is read from the lexer by a `parseError` handler, and not from the `loc` of the error that Jison throws. */
  readonly asksLexer?: boolean;
}

/** A name that no rule uses. It shows that a `%nonassoc` line stands for `%precedence`, which Jison lacks. */
export const NO_ASSOCIATIVITY = 'no_associativity';

/**
 * Without an associativity, a conflict within the level remains. The defaults then shift, exactly as `right` does.
 * Otherwise `nonassoc` is the same for every grammar that must be built.
 */
function inJisonsTerms(level: Level, { defaults }: RichGrammar): Level {
  if (level.assoc !== 'precedence') return level;
  return defaults ? { ...level, assoc: 'right' } : { assoc: 'nonassoc', symbols: [...level.symbols, NO_ASSOCIATIVITY] };
}

const sequence = (items: readonly Item[]): string => items.map(itemText).join(' ');

function itemText(item: Item): string {
  if (typeof item === 'string') return item;
  const body = item.of.map(sequence).join(' | ');
  if (item.op === '()') return `(${body})`;
  return (isLone(item.of) ? body : `(${body})`) + item.op;
}

const IDENTIFIER = /^[a-zA-Z][\w-]*$/;

/** Jison's own symbols, and those that the adapter adds. */
const RESERVED = ['error', '$end', '$accept', NO_LEVEL, NO_ASSOCIATIVITY, NO_MATCH];

/** A terminal may also be a literal, in either kind of quotes. Jison has no escapes there. */
export const allows: NameTest = (name, isTerminal) =>
  !RESERVED.includes(name) &&
  !/_(repetition|option|group)/.test(name) &&
  (isTerminal ? /^([^"]+|[^']+)$/.test(name) : IDENTIFIER.test(name));

const quoted = (name: string): string =>
  IDENTIFIER.test(name) ? name : name.includes("'") ? `"${name}"` : `'${name}'`;

/** The glue reads the first line. Under `%ebnf` it also builds the tree, so there are no actions. */
export function jisonSource(named: RichGrammar, { type, flex = false, asksLexer }: Usage): string {
  const grammar = mapSymbols(named, quoted);
  const isEbnf = !hasNoOperator(grammar);
  const precedence = grammar.precedence?.map((level) => inJisonsTerms(level, grammar));
  const { declarations, markOf } = yaccPrecedence({ ...grammar, precedence });
  const placeOf = placeComments(grammar);
  function alternative(rule: RichRule): string {
    const code = (isEbnf ? '' : ` yy.reduced($$ = ${treeExpression(rule as Rule)}, @$);`) + placeOf(rule);
    return sequence(rule.rhs) + markOf(rule) + (code && ` {${code} }`);
  }
  const notes = [
    `jison --parser-type ${type}`,
    ...(isEbnf ? ['with operators'] : []),
    ...(grammar.defaults ? ['conflicts are expected'] : []),
    ...(asksLexer ? ['errors are placed by the lexer'] : []),
  ];
  return [
    `/* ${notes.join('; ')} */`,
    ...(named.lexer ? [lexSection(named.lexer, flex)] : []),
    ...(isEbnf ? ['%ebnf'] : []),
    ...declarations,
    `%start ${grammar.start}`,
    '%%',
    yaccRules(grammar, alternative),
  ].join('\n');
}
