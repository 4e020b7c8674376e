/** Rules in Lark's notation. Those of a grammar with features also use Lark's ways to shape a tree. */
import { cyclicSymbols } from '../../../grammar/analysis';
import { expand, isNullable } from '../../../grammar/expansion';
import { isLone } from '../../../grammar/formats/bnf-writer';
import { writePostfix } from '../../../grammar/formats/postfix';
import {
  hasNoOperator,
  type Item,
  mapItems,
  nonterminalsOf,
  type RichGrammar,
  type RichRule,
  symbolsIn,
} from '../../../grammar/grammar';

export interface Symbols {
  readonly nameOf: (symbol: string) => string;
  /** The terminals for which a rule can have a string. Lark leaves that out of the tree, unless it keeps all tokens. */
  readonly strings: ReadonlyMap<string, string>;
}

export interface Rules {
  readonly lines: readonly string[];
  /** For the glue. */
  readonly options?: object;
}

export const isOwnRuleName = (name: string): boolean => /^(inner|outer)_\d+$/.test(name);

function linesOf(grammar: RichGrammar, write: (rule: RichRule) => string): string[] {
  return nonterminalsOf(grammar).map((name) => {
    const sides = grammar.rules.filter(({ lhs }) => lhs === name).map(write);
    return `${name}: ${sides.join(' | ')}`;
  });
}

/**
 * One nonterminal among strings, as in `"(" sum ")"`, goes into a `?rule`, which Lark replaces by that child. An alias
 * tells the glue which tokens were left out. The child must not be empty, or it would take the span of the `?rule`.
 */
export function lalrRules(grammar: RichGrammar, { nameOf, strings }: Symbols): Rules {
  const indexed = strings.size > 0 && expand(grammar).grammar;
  const canStandAlone = (item: Item): boolean =>
    indexed && typeof item === 'string' && !grammar.terminals.includes(item) && !isNullable(indexed, [item]);
  const isString = (item: Item): boolean => typeof item === 'string' && strings.has(item);
  const inner: string[] = [];
  const aliases: Record<string, [name: string, before: string[], after: string[]]> = {};
  const lines = linesOf(grammar, ({ lhs, rhs }) => {
    const [child, ...others] = rhs.filter((item) => !isString(item));
    if (rhs.length < 2 || others.length > 0 || !canStandAlone(child))
      return writePostfix(rhs, { symbol: nameOf, empty: '' });
    const [number, names, at] = [inner.length, symbolsIn(rhs).map(nameOf), rhs.indexOf(child)];
    inner.push(`?inner_${number}: ${writePostfix(rhs, { symbol: (each) => strings.get(each) ?? each, empty: '' })}`);
    aliases[`outer_${number}`] = [lhs, names.slice(0, at), names.slice(at + 1)];
    return `inner_${number} -> outer_${number}`;
  });
  return { lines: [...lines, ...inner], ...(inner.length > 0 && { options: { aliases } }) };
}

const EMPTY = '_empty';

/** Lark's predictor takes time in the square of the alternatives that stand in a loop itself. */
const MOST_IN_A_LOOP = 2;

/** A loop's wide choice and ε become inlined rules. One empty node of the forest can then have several parents in a tree. */
function withInlinedRules(grammar: RichGrammar, symbol: Symbols['nameOf']): string[] {
  const inlined: string[] = [];
  const write = (side: readonly Item[]): string => writePostfix(side, { symbol: (each) => each, empty: EMPTY });
  const written = mapItems(grammar, (item): Item[] => {
    if (typeof item === 'string') return [symbol(item)];
    const { op, of } = item;
    if (op === '?' && !isLone(of)) return [{ op: '()', of: [...of, []] }];
    if (op === '?' || op === '()' || of.length <= MOST_IN_A_LOOP) return [item];
    const name = `_choice_${inlined.length}`;
    inlined.push(`${name}: ${of.map(write).join(' | ')}`);
    return [{ op, of: [[name]] }];
  });
  const lines = [...linesOf(written, ({ rhs }) => write(rhs)), ...inlined];
  return lines.some((line) => line.includes(EMPTY)) ? [...lines, `${EMPTY}:`] : lines;
}

/**
 * With a lexer that skips, strings stand in the rules under `keep_all_tokens`. That option and inlined rules make Lark multiply its
 * choices out, so they are not for grammars where it has far more trees than the input: those with a cycle, and for the
 * option, those whose start rule completes again after each gap.
 */
export function earleyRules(grammar: RichGrammar, { nameOf, strings }: Symbols): Rules {
  const { lexer, rules, start } = grammar;
  const skips = lexer?.some(({ terminal }) => terminal === null) ?? false;
  const hasOperator = !hasNoOperator(grammar);
  const isShaped = (hasOperator || skips) && cyclicSymbols(expand(grammar).grammar).length === 0;
  const keepsAll = isShaped && skips && !rules.some(({ rhs }) => symbolsIn(rhs).includes(start));
  const symbol = keepsAll ? (each: string): string => strings.get(each) ?? nameOf(each) : nameOf;
  const lines =
    isShaped && hasOperator
      ? withInlinedRules(grammar, symbol)
      : linesOf(grammar, ({ rhs }) => writePostfix(rhs, { symbol, empty: '' }));
  return { lines, ...(keepsAll && { options: { keep_all_tokens: true } }) };
}
