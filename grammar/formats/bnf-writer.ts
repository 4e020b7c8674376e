import { hasNoOperator, type Item, type Operator, type RichGrammar } from '../grammar';
import type { Lexer } from '../lexer';
import { writePatterns } from './lexer-writer';

/** Control and invisible characters as escapes, so that no text can act on a terminal or hide. */
export function inert(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (each) => each.split('').map(escaped).join(''));
}

/** What some authors write for ε. Alone in an alternative, and with no rule, they are read so. */
export const EMPTY_WORDS: ReadonlySet<string> = new Set(['epsilon', 'λ', 'Λ', '<empty>', '<epsilon>']);

/** A name, quoted unless it is a plain word. */
export function writeSymbol(name: string): string {
  const plain = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !/^[εϵɛ]$/.test(name) && !EMPTY_WORDS.has(name);
  return plain ? name : inert(JSON.stringify(name));
}

/** A sequence: `a*`, `(a b | c)?`, `(a %sep ",")+`, `!a`, or `ε` for an empty one. */
export function writeItems(items: readonly Item[]): string {
  return items.map(writeItem).join(' ') || 'ε';
}

/** Whether an operator's body is one symbol, which needs no brackets. */
export function isLone(of: Operator['of']): boolean {
  return of.length === 1 && of[0].length === 1 && typeof of[0][0] === 'string';
}

function writeItem(item: Item): string {
  if (typeof item === 'string') return writeSymbol(item);
  const { op, of, separator } = item;
  const inside = of.map(writeItems).join(' | ') + (separator === undefined ? '' : ` %sep ${writeSymbol(separator)}`);
  const operand = isLone(of) && separator === undefined && op !== '()' ? inside : `(${inside})`;
  return op === '()' ? operand : op === '&' || op === '!' ? op + operand : operand + op;
}

/** Whether the rules alone give the terminals, in their order, and none could be taken for symbols run together. */
function showsTerminals({ terminals, rules }: RichGrammar<string>): boolean {
  const heads = new Set(rules.map(({ lhs }) => lhs));
  const used = [...new Set(rules.flatMap(({ rhs }) => rhs))].filter((name) => !heads.has(name));
  if (used.length !== terminals.length || used.some((name, at) => name !== terminals[at])) return false;
  return !terminals.some((name) => name.match(/\p{Lu}\d*/gu)?.some((part) => heads.has(part) || heads.has(part[0])));
}

/** A line for each entry, after one that lists the terminals if the entries have them in another order. */
function writeLexer(lexer: Lexer, terminals: readonly string[]): string[] {
  const lines = lexer.map(
    ({ terminal, match }) =>
      `${terminal === null ? '%skip' : `%token ${writeSymbol(terminal)} =`} ${writePatterns(match)}`,
  );
  const order = [...new Set(lexer.flatMap(({ terminal }) => terminal ?? []))];
  const isShown = terminals.every((terminal, at) => terminal === order[at]);
  return isShown ? lines : [['%token', ...terminals.map(writeSymbol)].join(' '), ...lines];
}

export interface BnfOptions {
  readonly weights?: readonly number[];
  /** List the terminals even where the rules show them. */
  readonly declare?: boolean;
}

/**
 * The precedence, then a line for each run of rules with one left-hand side. The start symbol is named only when it is
 * not first, and the terminals, in a last line, only when the rules do not show them or have operators, which that line
 * keeps from being read as terminals. A lexer comes last. So the text reads back as the very same grammar.
 */
export function writeBnf(grammar: RichGrammar, { weights, declare }: BnfOptions = {}): string[] {
  const { start, terminals, rules, precedence = [], defaults } = grammar;
  const lines = precedence.map(({ assoc, symbols }) => `%${assoc} ${symbols.map(writeSymbol).join(' ')}`);
  if (defaults) lines.push('%defaults');
  if (rules[0]?.lhs !== start) lines.push(`%start ${writeSymbol(start)}`);
  const weighted = new Set(rules.filter((_, at) => (weights?.[at] ?? 1) !== 1).map(({ lhs }) => lhs));
  rules.forEach(({ lhs, rhs, prec }, at) => {
    const level = prec === undefined ? '' : ` %prec ${writeSymbol(prec)}`;
    const side = writeItems(rhs) + level + (weighted.has(lhs) ? ` @${weights![at]}` : '');
    if (rules[at - 1]?.lhs === lhs) lines[lines.length - 1] += ` | ${side}`;
    else lines.push(`${writeSymbol(lhs)} → ${side}`);
  });
  if (grammar.lexer) return [...lines, ...writeLexer(grammar.lexer, terminals)];
  if (!hasNoOperator(grammar) || (terminals.length > 0 && (declare || !showsTerminals(grammar))))
    lines.push(['%token', ...terminals.map(writeSymbol)].join(' '));
  return lines;
}
