import { levelsOf, type RichGrammar } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { lalrStatesOf } from './lalr-states';

/** The rules that are rivals of a shift on their own level, where that level has no associativity. */
function tiedRules(grammar: RichGrammar<string>): Set<number> {
  const [indexed, levels] = [indexGrammar(grammar), levelsOf(grammar)];
  const tied = new Set<number>();
  for (const { next, reductions } of lalrStatesOf(indexed)) {
    for (const [terminal, rules] of reductions) {
      const level =
        terminal < indexed.terminalCount && next.has(terminal) ? levels.get(indexed.names[terminal]) : undefined;
      if (level === undefined || grammar.precedence![level].assoc !== 'precedence') continue;
      for (const rule of rules) if (levels.get(grammar.rules[rule].prec) === level) tied.add(rule);
    }
  }
  return tied;
}

/**
 * For an LALR(1) tool without `%precedence`. Such a level becomes `right`, which shifts as the defaults would. Without
 * the defaults a tie on it must stay a conflict, so the rule of a tie loses its level, and the tool has one to report.
 */
export function withoutBareLevels(grammar: RichGrammar<string>): RichGrammar<string> {
  const { precedence = [], rules, defaults } = grammar;
  if (!precedence.some(({ assoc }) => assoc === 'precedence')) return grammar;
  const tied = defaults ? new Set() : tiedRules(grammar);
  return {
    ...grammar,
    precedence: precedence.map((level) => (level.assoc === 'precedence' ? { ...level, assoc: 'right' } : level)),
    rules: rules.map((rule, at) => (tied.has(at) ? { lhs: rule.lhs, rhs: rule.rhs } : rule)),
  };
}
