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

/** A proof, where there is an easy one: each rule of either grammar can be derived in the other. */
export function shownEquivalent(a: Grammar, b: Grammar): boolean {
  const within = (one: Grammar, other: Grammar): boolean => {
    const shared = new Set(other.rules.map(ruleKey));
    return one.rules.every((rule) => shared.has(ruleKey(rule)) || derives(other, rule));
  };
  return a.start === b.start && within(a, b) && within(b, a);
}
