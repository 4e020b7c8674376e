import { hasNoOperator, type Item, nonterminalsOf, type RichGrammar, type RichRule } from '../grammar';
import { withoutPredicates } from '../predicates';
import { inert } from './bnf-writer';
import { classOf, type CodeRanges, difference, rangesOfUnits, surrogatePairs, SURROGATES } from './code-ranges';
import { writePostfix } from './postfix';
import type { Reading } from './reading';
import { identifiersOf, productionsOf } from './writer-parts';

/** nearley keys plain objects by rule name. */
const RESERVED = ['null', ...Object.getOwnPropertyNames(Object.prototype)];

const quoted = (text: string): string => inert(JSON.stringify(text));

/** Without a lexer nearley would split each terminal into characters, and lose the boundaries between them. */
function lexerBlock(terminals: readonly string[]): string {
  const longestFirst = terminals.toSorted((a, b) => b.length - a.length);
  // A per cent sign could end the block.
  const list = longestFirst.map(quoted).join(', ').replaceAll('%', '\\u0025');
  return `@{%
// Takes an array of terminals, or a text, in which it finds the longest terminal at each place and skips white space.
const terminals = [${list}];
const lexer = {
  reset(input) { this.input = input; this.at = 0; },
  next() {
    const { input } = this;
    for (; this.at < input.length; this.at++) {
      const offset = this.at;
      if (Array.isArray(input)) return { value: input[this.at++], offset };
      const value = terminals.find((terminal) => input.startsWith(terminal, offset));
      if (value === undefined && /\\s/.test(input[offset])) continue;
      this.at += value === undefined ? 1 : value.length;
      return { value: input.slice(offset, this.at), offset };
    }
  },
  save() {},
  has() { return false; },
  formatError(token, message) { return message + (token ? ' at offset ' + token.offset : ''); },
};
%}
@lexer lexer
`;
}

/** Each separated list as a rule of its own, since its body is written twice. */
function withListRules(grammar: RichGrammar): RichGrammar {
  const taken = new Set([...grammar.terminals, ...nonterminalsOf(grammar)]);
  const lists: RichRule[] = [];
  let serial = 0;
  const convert = (item: Item, owner: string): Item => {
    if (typeof item === 'string') return item;
    const { op, separator } = item;
    const of = item.of.map((side) => side.map((each) => convert(each, owner)));
    if (separator === undefined) return { op, of };
    let lhs: string;
    do lhs = `${owner}_${++serial}`;
    while (taken.has(lhs));
    taken.add(lhs);
    const body = of.length === 1 ? of[0] : [{ op: '()', of } as const];
    lists.push({ lhs, rhs: [...body, { op: '*', of: [[separator, ...body]] }] });
    return op === '+' ? lhs : { op: '?', of: [[lhs]] };
  };
  const rules = grammar.rules.map(({ lhs, rhs }) => ({ lhs, rhs: rhs.map((item) => convert(item, lhs)) }));
  return { ...grammar, rules: [...rules, ...lists] };
}

/** nearley reads UTF-16 code units, so a character beyond U+FFFF is two classes. */
function standInClass(units: string, wide: CodeRanges | undefined): string {
  const narrow = difference(rangesOfUnits(units), wide ? SURROGATES : []);
  const pairs = surrogatePairs(wide ?? []).map((pair) => pair.map((range) => classOf([range])).join(' '));
  return wide ? `(${[...(narrow.length > 0 ? [classOf(narrow)] : []), ...pairs].join(' | ')})` : classOf(narrow);
}

export function writeNearley({ grammar, rich, scannerless, standIns, wideStandIns }: Reading): string {
  const productions = productionsOf(!rich || hasNoOperator(rich) ? grammar : withListRules(withoutPredicates(rich)));
  const names = identifiersOf(productions.keys(), RESERVED);
  const nameOf = (symbol: string): string =>
    names.get(symbol) ??
    (scannerless && standIns?.has(symbol)
      ? standInClass(standIns.get(symbol)!, wideStandIns?.get(symbol))
      : quoted(symbol));
  const blocks = [...productions].map(([lhs, rules]) => {
    const sides = rules.map(({ rhs }) => writePostfix(rhs, { symbol: nameOf, empty: 'null', mark: ':' }));
    const line = `${nameOf(lhs)} -> ${sides.join(' | ')}`;
    return line.length <= 120 ? line : `${nameOf(lhs)} ->\n    ${sides.join('\n  | ')}`;
  });
  return [...(scannerless ? [] : [lexerBlock(grammar.terminals)]), ...blocks, ''].join('\n');
}
