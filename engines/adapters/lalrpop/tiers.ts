/** LALRPOP's precedence, which is short for a nonterminal for each level. */
import { type Grammar, levelsOf, type RichGrammar, type RichRule, type Rule } from '../../../grammar/grammar';

export interface Tier {
  /** Absent unless its rules begin and end with an operand. */
  readonly side?: 'left' | 'right';
  readonly rules: readonly RichRule<string>[];
}

/**
 * For an operator grammar: its expression, and that one's rules by level, from atoms to the loosest. Between terminals
 * the expression is called `operand`, as under its own name it would be held to its rule's tier even in brackets.
 */
export function tiersOf(grammar: RichGrammar, operand: string): { expression: string; tiers: Tier[] } | undefined {
  const { rules, precedence = [] } = grammar as RichGrammar<string>;
  const expression = rules.find(({ prec }) => prec !== undefined)?.lhs;
  if (expression === undefined) return undefined;
  const levels = levelsOf(grammar);
  const own = rules
    .filter(({ lhs }) => lhs === expression)
    .map((rule) => ({
      ...rule,
      rhs: rule.rhs.map((each, at) => (each === expression && at > 0 && at < rule.rhs.length - 1 ? operand : each)),
    }));
  const tiers = [undefined, ...[...precedence.keys()].reverse()].flatMap((level): Tier[] => {
    const here = own.filter(({ prec }) => levels.get(prec) === level);
    if (here.length === 0) return [];
    const isInfix = here[0].rhs.filter((each) => each === expression).length === 2;
    return [{ side: isInfix ? (precedence[level!].assoc as Tier['side']) : undefined, rules: here }];
  });
  return { expression, tiers };
}

/** The plain grammar that LALRPOP's book says an operator grammar stands for. */
export function writtenOut(grammar: RichGrammar): Grammar | undefined {
  const tier = (level: number | 'top'): string => `\0${level}`;
  const { expression, tiers } = tiersOf(grammar, tier('top')) ?? {};
  if (expression === undefined || tiers === undefined) return undefined;
  const own = tiers.flatMap(({ side, rules }, level): Rule[] => {
    const symbols = (rhs: readonly string[]): string[] =>
      rhs.map((each, at) =>
        each !== expression ? each : tier(side === (at > 0 ? 'left' : 'right') ? level - 1 : level),
      );
    const sides = [...rules.map(({ rhs }) => symbols(rhs)), ...(level > 0 ? [[tier(level - 1)]] : [])];
    return sides.map((rhs) => ({ lhs: tier(level), rhs }));
  });
  const links = [expression, tier('top')].map((lhs) => ({ lhs, rhs: [tier(tiers.length - 1)] }));
  const others = (grammar as Grammar).rules.filter(({ lhs }) => lhs !== expression);
  return { start: grammar.start, terminals: grammar.terminals, rules: [...others, ...links, ...own] };
}
