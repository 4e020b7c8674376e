import { featuresOf } from '../../grammar/features';
import { grammarSize, nonterminalsOf, operatorsOf } from '../../grammar/grammar';
import { lexerSize } from '../../grammar/lexer';
import type { Shrinking } from '../../reports/progress';
import type { Case, Divergence } from '../judge/divergence';

/** Cases are ordered by these, the first deciding. Every accepted step goes down, so shrinking ends. */
export function measureOf({ grammar, input, history }: Case): number[] {
  const { rules, terminals, precedence = [] } = grammar;
  const symbols = grammarSize(grammar) + rules.length + nonterminalsOf(grammar).length;
  const marks = [
    ...precedence.map((level) => 1 + level.symbols.length),
    rules.filter(({ prec }) => prec !== undefined).length,
    ...operatorsOf(grammar).map(({ op, of }) => of.length + Number(op === '*' || op === '+')),
  ];
  return [
    featuresOf(grammar).length,
    symbols,
    marks.reduce((sum, each) => sum + each),
    terminals.length,
    lexerSize(grammar.lexer),
    history.length,
    history.reduce((sum, each) => sum + each.length, input?.length ?? 0),
  ];
}

export function compareMeasures(first: readonly number[], second: readonly number[]): number {
  return first.map((value, i) => value - second[i]).find((difference) => difference !== 0) ?? 0;
}

export function compareCases(a: Case, b: Case): number {
  return compareMeasures(measureOf(a), measureOf(b));
}

export function shrinkingOf(engine: string, { kind, grammar }: Divergence, tries: number): Shrinking {
  return { engine, kind, symbols: grammarSize(grammar) + lexerSize(grammar.lexer), tries };
}
