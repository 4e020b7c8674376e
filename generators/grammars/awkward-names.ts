import { nonterminalsOf, type RichGrammar } from '../../grammar/grammar';
import { markersOf, renameSymbols } from '../../grammar/rename';
import type { Random } from '../random';

/** Names that go wrong together stand in one group. */
const GROUPS: readonly (readonly string[])[] = [
  ['__proto__', 'constructor', 'toString', 'length', 'hasOwnProperty'],
  ['$', '$end', 'EOF', '#', 'eof'],
  ["S'", '$accept', 'start', 'error', 'ε', 'epsilon'],
  ['0', '1', '-1', 'null', 'undefined', 'NaN'],
  ['x', 'y', 'xy', 'x y', 'x,y', 'x.y', 'X'],
  ['"', "'", '\\', '\n', ' ', '|', '%%', '{', '*/'],
  ['é', 'e\u0301', 'ß', 'ss', '𝒜', '字'],
];

/** Words that the languages of generated parsers, or the tools themselves, have a use for. */
const RESERVED: readonly (readonly string[])[] = [
  ['constructor', '__proto__', 'toString', 'valueOf', 'hasOwnProperty', 'prototype', 'length', 'name'],
  ['eval', 'arguments', 'class', 'function', 'this', 'new', 'default', 'await', 'undefined', 'Object'],
  ['yy', 'error', 'yytext', 'EOF', 'lexer', 'parser', 'parse', 'input', 'options', 'start', 'token'],
  ['None', 'def', 'self', 'lambda', '__init__', 'int', 'NULL', 'main', 'YYEOF', 'BEGIN', '_'],
  ['tree', 'node', 'root', 'value'],
];

/** Each two become one name where a tool folds case, makes identifiers of names, cuts them short or reads escapes in them. */
const CLASHING: readonly (readonly string[])[] = [
  ['item', 'Item'],
  ['a-b', 'a_b'],
  ['a\\n', 'a\\\\n'],
  ['x', 'x_1'],
  [`${'long_'.repeat(14)}a`, `${'long_'.repeat(14)}b`],
];

const MOST_FEARED = ['constructor', '__proto__', 'constructor', 'eval'];

const symbolsOf = (grammar: RichGrammar): string[] => [
  ...grammar.terminals,
  ...nonterminalsOf(grammar),
  ...markersOf(grammar),
];

function renamed<G extends RichGrammar>(grammar: G, symbols: readonly string[], names: readonly string[]): G {
  const free = names.filter((name) => !symbols.includes(name));
  return renameSymbols(grammar, new Map(symbols.slice(0, free.length).map((symbol, i) => [symbol, free[i]])));
}

/** The same grammar with some of its symbols named as tools name their own, or in ways that need escaping. */
export function withAwkwardNames<G extends RichGrammar>(grammar: G, random: Random): G {
  return renamed(grammar, random.shuffled(symbolsOf(grammar)), random.shuffled(random.pick(GROUPS)));
}

/** For the feature `names`. Each of the most feared names is given in turn to a terminal, the start symbol and any rule. */
export function withReservedNames(grammar: RichGrammar, turn: number, random: Random): RichGrammar {
  const roles = [grammar.terminals, [grammar.start], grammar.terminals, nonterminalsOf(grammar), grammar.terminals];
  const symbols = [random.pick(roles[turn % roles.length]), ...random.shuffled(symbolsOf(grammar))];
  const group = random.shuffled(random.pick(random.chance(0.75) ? RESERVED : GROUPS));
  const pair = CLASHING[turn % (CLASHING.length + 2)] ?? [];
  const names = [MOST_FEARED[turn % MOST_FEARED.length], ...pair, ...group];
  return renamed(grammar, [...new Set(symbols)], [...new Set(names)]);
}
