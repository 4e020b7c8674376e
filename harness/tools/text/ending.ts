import type { Rule } from '../../../grammar/grammar';
import { indexGrammar } from '../../../grammar/indexed';
import { shortestOf } from '../../../grammar/shortest';
import type { Language } from '../language';

/**
 * The sentences in which nothing follows the terminal that stands for the end of a text. Each nonterminal that can derive
 * it gets a twin, which does so last; what would follow it is left out if that can be only more ends.
 */
export function endingLast(language: Language, end: string): Language {
  const { start, terminals, rules } = language.grammar;
  const users = new Map<string, string[]>();
  for (const { lhs, rhs } of rules)
    for (const symbol of rhs) if (!users.get(symbol)?.push(lhs)) users.set(symbol, [lhs]);
  if (!users.has(end)) return language;
  const taken = new Set([...terminals, ...rules.map(({ lhs }) => lhs)]);
  const fresh = (name: string): string => (taken.has(name) ? fresh(`${name}$`) : (taken.add(name), name));
  const twins = new Map([[end, end]]);
  for (const [symbol] of twins)
    for (const lhs of users.get(symbol) ?? []) if (!twins.has(lhs)) twins.set(lhs, fresh(lhs));
  const endless = indexGrammar({
    start,
    terminals,
    rules: rules.map(({ lhs, rhs }) => ({ lhs, rhs: rhs.filter((each) => each !== end) })),
  });
  const isSilent = (symbol: string): boolean =>
    symbol === end || shortestOf(endless).length[endless.ids.get(symbol)!] === 0;

  const root = fresh(start);
  const origins = new Map<Rule, number>(
    [start, twins.get(start) ?? []].flat().map((each) => [{ lhs: root, rhs: [each] }, -1]),
  );
  const written = new Map(language.written.map((rule, at) => [rule, at]));
  for (const rule of rules) {
    const { lhs, rhs } = rule;
    const origin = (language.origins ?? written).get(rule)!;
    if (!rhs.includes(end)) origins.set(rule, origin);
    for (let at = rhs.length - 1; at >= 0 && twins.has(lhs); at--) {
      const head = rhs.slice(0, at);
      if (twins.has(rhs[at]) && !head.includes(end))
        origins.set({ lhs: twins.get(lhs)!, rhs: [...head, twins.get(rhs[at])!] }, origin);
      if (!isSilent(rhs[at])) break;
    }
  }
  return { ...language, grammar: { start: root, terminals, rules: [...origins.keys()] }, origins };
}
