/** What a bug needs of a grammar, where that takes an analysis. */
import { leadingSymbols, nullableOf } from '../../grammar/analysis';
import { expand, hasNullableLoop, TOP_DOWN } from '../../grammar/expansion';
import { operatorsOf } from '../../grammar/grammar';
import type { Written } from './bug';
import { hasEmptyRule } from './signs';

export function hasGapAndEmptyNode({ grammar }: Written): boolean {
  if (!grammar.lexer?.some(({ terminal }) => terminal === null)) return false;
  const { grammar: plain, helpers } = expand(grammar);
  return nullableOf(plain).some((isNullable, symbol) => isNullable && !helpers.has(plain.names[symbol]));
}

export function hasEmptyChoiceAndEmptyLoop(written: Written): boolean {
  const hasEmptySide = operatorsOf(written.grammar).some(({ of }) => of.some((side) => side.length === 0));
  return (hasEmptySide || hasEmptyRule(written)) && hasNullableLoop(expand(written.grammar));
}

/** Some rule leads to others in 100,000 ways before a token is read. A search that tries fewer is over in a moment. */
export function hasLayers({ grammar }: Written): boolean {
  const plain = expand(grammar, TOP_DOWN).grammar;
  const counted = new Map<number, number>();
  function ways(symbol: number): number {
    if (!counted.has(symbol)) {
      counted.set(symbol, 1);
      const next = (plain.rulesOf[symbol] ?? []).flatMap((rule) => leadingSymbols(plain, plain.rules[rule].rhs));
      counted.set(
        symbol,
        next.reduce((sum, each) => sum + ways(each), 1),
      );
    }
    return counted.get(symbol)!;
  }
  return plain.rules.some(({ lhs }) => ways(lhs) > 100_000);
}
