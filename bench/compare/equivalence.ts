import { type Grammar, nonterminalsOf, type Rule, ruleKey } from '../../grammar/grammar';
import { indexGrammar, tokensOf } from '../../grammar/indexed';
import { Auditor } from '../../reference/auditor';

/** Whether the rule's left-hand side derives its right-hand side, as a sentential form. */
function derives(grammar: Grammar, { lhs, rhs }: Rule): boolean {
  const nonterminals = nonterminalsOf(grammar);
  const standing = (symbol: string): string => (grammar.terminals.includes(symbol) ? symbol : `\0${symbol}`);
  if (![lhs, ...rhs].every((symbol) => nonterminals.includes(symbol) || grammar.terminals.includes(symbol)))
    return false;
  const forms = indexGrammar({
    start: lhs,
    terminals: [...grammar.terminals, ...nonterminals.map(standing)],
    rules: [...grammar.rules, ...nonterminals.map((each) => ({ lhs: each, rhs: [standing(each)] }))],
  });
  return (new Auditor(forms).audit(tokensOf(forms, rhs.map(standing)))?.derivations ?? 0) > 0;
}

/** A plain list, `X → X a` with `X → ε` or `X → a`, has the same sentences when it also grows at its other end. */
function withMirroredLists(grammar: Grammar): Grammar {
  const mirrored = grammar.rules.flatMap(({ lhs, rhs }) => {
    const own = grammar.rules.filter((rule) => rule.lhs === lhs);
    const item = rhs[0] === lhs ? rhs.slice(1) : rhs.at(-1) === lhs ? rhs.slice(0, -1) : [lhs];
    const isBase = (rule: Rule): boolean => rule.rhs.length === 0 || ruleKey(rule) === ruleKey({ lhs, rhs: item });
    if (item.includes(lhs) || own.length !== 2 || !own.some(isBase)) return [];
    return { lhs, rhs: rhs[0] === lhs ? [...item, lhs] : [lhs, ...item] };
  });
  return { ...grammar, rules: [...grammar.rules, ...mirrored] };
}

/** A proof, where there is an easy one: each rule of either grammar can be derived in the other. */
export function shownEquivalent(a: Grammar, b: Grammar): boolean {
  const within = (one: Grammar, other: Grammar): boolean => {
    const shared = new Set(other.rules.map(ruleKey));
    return one.rules.every((rule) => shared.has(ruleKey(rule)) || derives(other, rule));
  };
  return a.start === b.start && within(a, withMirroredLists(b)) && within(b, withMirroredLists(a));
}
