/** Where a grammar's parser begins, and what becomes of `EOF`. */
import { type Alternative, type Element, elementsIn, type RuleSyntax } from './syntax';

const namesIn = (alternatives: readonly Alternative[]): string[] =>
  [...elementsIn(alternatives)].flatMap((element) => (element.type === 'name' ? element.name : []));

function reachedFrom(names: Iterable<string>, uses: ReadonlyMap<string, readonly string[]>): Set<string> {
  const reached = new Set(names);
  for (const name of reached) for (const used of uses.get(name) ?? []) reached.add(used);
  return reached;
}

const usesOf = (rules: readonly RuleSyntax[]): Map<string, string[]> =>
  new Map(rules.map(({ name, alternatives }) => [name, namesIn(alternatives)]));

/** How many rules with `EOF` are compared. */
const MOST_CANDIDATES = 50;

/**
 * A file names no start. It is the first rule if that has `EOF`. Otherwise it is the one that reaches the most rules,
 * among the first and those that have `EOF`.
 */
export function startOf(rules: readonly RuleSyntax[]): RuleSyntax {
  const uses = usesOf(rules);
  const ending = rules.filter(({ name }) => uses.get(name)!.includes('EOF')).slice(0, MOST_CANDIDATES);
  if (ending[0] === rules[0]) return rules[0];
  const candidates = [...ending, rules[0]];
  const sizes = candidates.map(({ name }) => reachedFrom([name], uses).size);
  return candidates[sizes.indexOf(Math.max(...sizes))];
}

/** The alternatives with `change` applied to each element after which nothing can follow in them. */
function atTails(alternatives: readonly Alternative[], change: (element: Element) => Element[]): Alternative[] {
  return alternatives.map((alternative) => {
    const last = alternative.elements.at(-1);
    if (!last || (last.type === 'block' && last.op && last.op !== '?')) return alternative;
    const of = last.type === 'block' ? atTails(last.of, change) : [];
    const isEmpty = of.every(({ elements }) => elements.length === 0);
    const tail = last.type !== 'block' ? change(last) : isEmpty ? [] : [{ ...last, of }];
    return { ...alternative, elements: [...alternative.elements.slice(0, -1), ...tail] };
  });
}

/** A whole input must be read anyway, so an `EOF` that nothing can follow says nothing, and is left out. */
export function withoutFinalEof(rules: readonly RuleSyntax[]): RuleSyntax[] {
  const early = rules.flatMap(({ alternatives }) => namesIn(atTails(alternatives, () => [])));
  const followed = reachedFrom(early, usesOf(rules));
  const dropped = (element: Element): Element[] => (element.type === 'name' && element.name === 'EOF' ? [] : [element]);
  return rules.map((rule) =>
    followed.has(rule.name) ? rule : { ...rule, alternatives: atTails(rule.alternatives, dropped) },
  );
}
