/** The ways in which a grammar can be large. Each lists some of its parts, and can take out a run of them at once. */
import { withoutUnusedTerminals } from '../../grammar/analysis';
import {
  distinctRules,
  grammarSize,
  type Item,
  levelsOf,
  mapItems,
  type RichGrammar,
  type RichRule,
  symbolsIn,
} from '../../grammar/grammar';
import { renameSymbols } from '../../grammar/rename';
import type { Step } from './grammar-steps';

export interface Extent {
  readonly count: number;
  without(from: number, to: number): Step;
}

export type Dimension = (grammar: RichGrammar) => Extent;

const extentOf = <T>(parts: readonly T[], without: (gone: ReadonlySet<T>) => Step): Extent => ({
  count: parts.length,
  without: (from, to) => without(new Set(parts.slice(from, to))),
});

/** Depth first from the start symbol, so that a run of them is a stretch of a chain or a whole branch. */
function rulesFromStart({ start, rules }: RichGrammar): RichRule[] {
  const unmet = new Map<string, RichRule[]>();
  for (const rule of rules) unmet.set(rule.lhs, [...(unmet.get(rule.lhs) ?? []), rule]);
  const met = new Set<RichRule>();
  for (const pending: (string | RichRule)[] = [start]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next !== 'string') met.add(next);
    pending.push(...(typeof next === 'string' ? (unmet.get(next) ?? []) : symbolsIn(next.rhs)).toReversed());
    if (typeof next === 'string') unmet.delete(next);
  }
  return [...new Set([...met, ...rules])];
}

/** For each nonterminal, a rule by which it ends. Following these never goes round. */
function groundRules({ terminals, rules }: RichGrammar): Map<string, RichRule> {
  const ground = new Map<string, RichRule>();
  const ended = new Set(terminals);
  const order = rules
    .toSorted((a, b) => a.rhs.length - b.rhs.length)
    .map((rule) => [rule, symbolsIn(rule.rhs)] as const);
  for (let before = -1; ground.size > before;) {
    before = ground.size;
    for (const [rule, symbols] of order) {
      if (ended.has(rule.lhs) || !symbols.every((symbol) => ended.has(symbol))) continue;
      ground.set(rule.lhs, rule);
      ended.add(rule.lhs);
    }
  }
  return ground;
}

/** Each nonterminal keeps a rule, so that the rules which use it can stay. */
const alternatives: Dimension = (grammar) => {
  const ground = groundRules(grammar);
  const spare = rulesFromStart(grammar).filter((rule) => ground.get(rule.lhs) !== rule);
  return extentOf(spare, (gone) => ({
    grammar: { ...grammar, rules: grammar.rules.filter((rule) => !gone.has(rule)) },
  }));
};

/** A nonterminal gives way to the right side of its ground rule, which shortens a chain and keeps its ends joined. */
const nonterminals: Dimension = (grammar) => {
  const [ground, size] = [groundRules(grammar), grammarSize(grammar)];
  const inner = new Set(rulesFromStart(grammar).flatMap(({ lhs }) => (lhs !== grammar.start ? lhs : [])));
  return extentOf([...inner], (gone) => {
    const sides = new Map<string, readonly Item[]>();
    const replaced = (item: Item): readonly Item[] => (typeof item === 'string' && sides.get(item)) || [item];
    for (const [symbol, rule] of ground) {
      const side = gone.has(symbol) && mapItems({ ...grammar, rules: [rule] }, replaced).rules[0].rhs;
      // Sides can double at every level.
      if (side && symbolsIn(side).length <= size) sides.set(symbol, side);
    }
    return { grammar: mapItems({ ...grammar, rules: grammar.rules.filter(({ lhs }) => !sides.has(lhs)) }, replaced) };
  });
};

/** The same places go from every rule, so that rules with a long common prefix lose it together. */
const columns: Dimension = (grammar) => ({
  count: Math.max(...grammar.rules.map(({ rhs }) => rhs.length)),
  without(from, to) {
    const rules = grammar.rules.map((rule) => ({ ...rule, rhs: rule.rhs.toSpliced(from, to - from) }));
    return { grammar: { ...grammar, rules: distinctRules(rules) } };
  },
});

/** Single uses of terminals, at any depth. The one that begins a rule stays, as it tells the alternatives apart. */
const terminalUses: Dimension = (grammar) => {
  const terminals = new Set(grammar.terminals);
  let count = 0;
  function without(from: number, to: number): Step {
    let at = 0;
    const kept = (item: Item): Item[] => {
      if (typeof item !== 'string') return [{ ...item, of: item.of.map((side) => side.flatMap(kept)) }];
      return terminals.has(item) && ++at > from && at <= to ? [] : [item];
    };
    const rules = grammar.rules.map((rule) => ({
      ...rule,
      rhs: rule.rhs.flatMap((item, place) => (place === 0 && typeof item === 'string' ? [item] : kept(item))),
    }));
    count = at;
    return { grammar: { ...grammar, rules: distinctRules(rules) } };
  }
  without(0, 0);
  return { count, without };
};

/** Terminals are merged into the first. */
const usedTerminals: Dimension = (grammar) => {
  const [first, ...others] = withoutUnusedTerminals(grammar).terminals;
  return extentOf(others, (gone) => {
    const renamed = new Map([...gone].map((terminal) => [terminal, first]));
    return { grammar: renameSymbols(grammar, renamed), renamed };
  });
};

const unusedTerminals: Dimension = (grammar) => {
  const used = new Set([...withoutUnusedTerminals(grammar).terminals, ...levelsOf(grammar).keys()]);
  return extentOf(
    grammar.terminals.filter((terminal) => !used.has(terminal)),
    (gone) => ({ grammar: { ...grammar, terminals: grammar.terminals.filter((terminal) => !gone.has(terminal)) } }),
  );
};

const levels: Dimension = (grammar) =>
  extentOf(grammar.precedence ?? [], (gone) => ({
    grammar: { ...grammar, precedence: grammar.precedence!.filter((level) => !gone.has(level)) },
  }));

export const DIMENSIONS: readonly Dimension[] = [
  alternatives,
  levels,
  unusedTerminals,
  nonterminals,
  usedTerminals,
  columns,
  terminalUses,
];
