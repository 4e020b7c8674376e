import type { Random } from '../../generators/random';
import { distinctRules, type Grammar, nonterminalsOf, type Rule } from '../../grammar/grammar';
import { freshName } from '../../grammar/rename';

/** The rules that take the place of one rule, or undefined where the mutation does not apply to it. */
type Mutation = (rule: Rule, grammar: Grammar, random: Random) => Rule[] | undefined;

const anySymbol = (grammar: Grammar, random: Random): string =>
  random.pick(random.chance(0.5) ? grammar.terminals : nonterminalsOf(grammar));

/** Replaces `removed` symbols at a random place. */
function edit(removed: number, added: (old: string[], grammar: Grammar, random: Random) => string[]): Mutation {
  return ({ lhs, rhs }, grammar, random) => {
    if (rhs.length < removed) return undefined;
    const at = random.int(0, rhs.length - removed);
    return [{ lhs, rhs: rhs.toSpliced(at, removed, ...added(rhs.slice(at, at + removed), grammar, random)) }];
  };
}

/**
 * One nonterminal of the rule gives way to a copy of itself. At depth 1 the copy lacks a rule; deeper, one rule of the copy
 * is narrowed in turn. So a rule is lost in one context only, and every rule of both grammars still works somewhere.
 */
function narrow(depth: number): Mutation {
  return ({ lhs, rhs }, grammar, random) => {
    const at = random.shuffled(rhs.keys()).find((each) => !grammar.terminals.includes(rhs[each]));
    if (at === undefined) return undefined;
    const copy = freshName(grammar, `narrowed${depth}_`);
    const [chosen, ...others] = random
      .shuffled(grammar.rules.filter((rule) => rule.lhs === rhs[at]))
      .map((rule) => ({ ...rule, lhs: copy }));
    const changed = depth > 1 ? narrow(depth - 1)(chosen, grammar, random) : others.length > 0 ? [] : undefined;
    return changed && [{ lhs, rhs: rhs.with(at, copy) }, ...others, ...changed];
  };
}

const replace = edit(1, (_, grammar, random) => [anySymbol(grammar, random)]);

export const MUTATIONS: ReadonlyMap<string, Mutation> = new Map<string, Mutation>([
  ['drop a rule', (rule, { rules }) => (rules.some((each) => each !== rule && each.lhs === rule.lhs) ? [] : undefined)],
  ['add a variant of a rule', (rule, grammar, random) => replace(rule, grammar, random)?.concat(rule)],
  ['drop a symbol', edit(1, () => [])],
  ['insert a symbol', edit(0, (_, grammar, random) => [anySymbol(grammar, random)])],
  ['replace a symbol', replace],
  ['swap two symbols', edit(2, (old) => old.reverse())],
  ['lose a rule 1 level below', narrow(1)],
  ['lose a rule 2 levels below', narrow(2)],
  ['lose a rule 4 levels below', narrow(4)],
  ['lose a rule 8 levels below', narrow(8)],
]);

/** The grammar with one rule changed. Nonterminals are equally likely, or character classes would take most mutations. */
export function mutant(grammar: Grammar, kind: string, random: Random): Grammar {
  const nonterminals = nonterminalsOf(grammar);
  for (let attempt = 0; attempt < 100_000; attempt++) {
    const lhs = random.pick(nonterminals);
    const rule = random.pick(grammar.rules.filter((each) => each.lhs === lhs));
    const replacement = MUTATIONS.get(kind)!(rule, grammar, random);
    const rules = distinctRules(grammar.rules.flatMap((each) => (each === rule ? (replacement ?? rule) : each)));
    if (JSON.stringify(rules) !== JSON.stringify(grammar.rules)) return { ...grammar, rules };
  }
  throw new Error(`no rule can take the mutation "${kind}"`);
}
