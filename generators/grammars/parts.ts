/** The small moves that edits and repairs are made of. */
import { distinctRules, type Grammar, nonterminalsOf, type Rule } from '../../grammar/grammar';
import { freshName } from '../../grammar/rename';
import type { Random } from '../random';

export type Edit = (grammar: Grammar, random: Random) => Grammar;

export function withRules(grammar: Grammar, ...added: Rule[]): Grammar {
  return { ...grammar, rules: distinctRules([...grammar.rules, ...added]) };
}

export function withRhs(grammar: Grammar, rule: Rule, rhs: readonly string[]): Grammar {
  return {
    ...grammar,
    rules: distinctRules(grammar.rules.map((each) => (each === rule ? { lhs: rule.lhs, rhs } : each))),
  };
}

/** Keeps a nonterminal's only rule. */
export function withoutRule(grammar: Grammar, rule: Rule): Grammar {
  const rules = grammar.rules.filter((each) => each !== rule);
  return rules.some(({ lhs }) => lhs === rule.lhs) ? { ...grammar, rules } : grammar;
}

export function withInserted(grammar: Grammar, rule: Rule, symbols: readonly string[], random: Random): Grammar {
  return withRhs(grammar, rule, rule.rhs.toSpliced(random.int(0, rule.rhs.length), 0, ...symbols));
}

export function withFreshTerminal(grammar: Grammar): [Grammar, string] {
  const terminal = freshName(grammar, 't');
  return [{ ...grammar, terminals: [...grammar.terminals, terminal] }, terminal];
}

/** Adds a nonterminal whose alternatives may mention it. */
export function withNonterminal(grammar: Grammar, sides: (self: string) => (readonly string[])[]): [Grammar, string] {
  const lhs = freshName(grammar, 'N');
  return [withRules(grammar, ...sides(lhs).map((rhs) => ({ lhs, rhs }))), lhs];
}

export function anySymbol(grammar: Grammar, random: Random): string {
  return random.pick(random.chance(0.6) ? grammar.terminals : nonterminalsOf(grammar));
}

export function anySymbols(grammar: Grammar, min: number, max: number, random: Random): string[] {
  return Array.from({ length: random.int(min, max) }, () => anySymbol(grammar, random));
}
