/** The small moves that edits and repairs are made of. */
import { type Grammar, nonterminalsOf, type Rule } from '../../grammar/grammar';
import { freshName } from '../../grammar/rename';
import type { Random } from '../random';

export type Edit = (grammar: Grammar, random: Random) => Grammar;

const isSame = (a: Rule, b: Rule): boolean =>
  a.lhs === b.lhs && a.rhs.length === b.rhs.length && a.rhs.every((symbol, i) => symbol === b.rhs[i]);

/** Adds those that the grammar lacks. */
export function withRules(grammar: Grammar, ...added: Rule[]): Grammar {
  const rules = grammar.rules.slice();
  for (const rule of added) if (!rules.some((each) => isSame(each, rule))) rules.push(rule);
  return { ...grammar, rules };
}

/** If that makes two rules the same, the first of them stays. */
export function withRhs(grammar: Grammar, rule: Rule, rhs: readonly string[]): Grammar {
  const changed = { lhs: rule.lhs, rhs };
  const rules = grammar.rules.map((each) => (each === rule ? changed : each));
  const first = rules.findIndex((each) => isSame(each, changed));
  return { ...grammar, rules: rules.filter((each, at) => at <= first || !isSame(each, changed)) };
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
