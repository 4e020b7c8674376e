/** Grammars with less in them. */
import { reduceGrammar, usefulnessOf, withoutUnusedTerminals } from './analysis';
import { expand } from './expansion';
import {
  distinctRules,
  grammarSize,
  hasNoOperator,
  type Item,
  mapItems,
  type RichGrammar,
  type RichRule,
  symbolsIn,
} from './grammar';
import { shortestOf } from './shortest';

function without(part: 'precedence' | 'defaults' | 'lexer', grammar: RichGrammar): RichGrammar {
  const rest = { ...grammar };
  delete rest[part];
  return rest;
}

export function withoutPrecedence(grammar: RichGrammar): RichGrammar {
  return { ...without('precedence', grammar), rules: grammar.rules.map(({ lhs, rhs }) => ({ lhs, rhs })) };
}

export const withoutDefaults = (grammar: RichGrammar): RichGrammar => without('defaults', grammar);

/**
 * For a tool without `%precedence`. Under the defaults `right` means the same. Otherwise `nonassoc` does, but for a
 * conflict within the level, which it settles.
 */
export function withAssociativities<G extends RichGrammar>(grammar: G): G {
  const assoc = grammar.defaults ? 'right' : 'nonassoc';
  const precedence = grammar.precedence?.map((level) => (level.assoc === 'precedence' ? { ...level, assoc } : level));
  return precedence ? { ...grammar, precedence } : grammar;
}

export const withoutLexer = (grammar: RichGrammar): RichGrammar => without('lexer', grammar);

/** The same language and trees, with `x (s x)*` for each separated list. */
export function withoutSeparators(grammar: RichGrammar): RichGrammar {
  return mapItems(grammar, (item): readonly Item[] => {
    if (typeof item === 'string' || item.separator === undefined) return [item];
    const body = item.of.length === 1 ? item.of[0] : [{ op: '()', of: item.of } as const];
    const list = [...body, { op: '*', of: [[item.separator, ...body]] } as const];
    return item.op === '+' ? list : [{ op: '?', of: [list] }];
  });
}

/** Drops from the precedence what no terminal or rule has, and from the rules a `prec` that it does not list. */
export function withTidyPrecedence(grammar: RichGrammar): RichGrammar {
  if (grammar.precedence === undefined) return grammar;
  const used = new Set([...grammar.terminals, ...grammar.rules.map(({ prec }) => prec)]);
  const precedence = grammar.precedence
    .map((level) => ({ ...level, symbols: level.symbols.filter((symbol) => used.has(symbol)) }))
    .filter(({ symbols }) => symbols.length > 0);
  if (precedence.length === 0) return withoutPrecedence(grammar);
  const listed = new Set<string | undefined>(precedence.flatMap(({ symbols }) => symbols));
  const rules = grammar.rules.map((rule) => (listed.has(rule.prec) ? rule : { lhs: rule.lhs, rhs: rule.rhs }));
  return { ...grammar, precedence, rules };
}

/** The sequence without the alternatives that need a symbol which cannot match. Undefined if it needs one itself. */
function matchable(items: readonly Item[], canMatch: (symbol: string) => boolean): Item[] | undefined {
  const kept: Item[] = [];
  for (const item of items) {
    if (typeof item === 'string' && !canMatch(item)) return undefined;
    const left =
      typeof item === 'string'
        ? item
        : { ...item, of: item.of.flatMap((side) => [matchable(side, canMatch)].filter((each) => each !== undefined)) };
    if (typeof left === 'string' || left.of.length > 0) kept.push(left);
    else if (left.op !== '?' && left.op !== '*' && left.op !== '!') return undefined;
  }
  return kept;
}

function reducedWithOperators(written: RichGrammar): RichGrammar {
  const { grammar } = expand(written);
  if (usefulnessOf(grammar).reduced) return written;
  const canMatch = (symbol: string): boolean => shortestOf(grammar).length[grammar.ids.get(symbol)!] < Infinity;
  const rules = written.rules.flatMap((rule): RichRule | [] => {
    const rhs = matchable(rule.rhs, canMatch);
    return rhs ? { ...rule, rhs } : [];
  });
  const reached = new Set([written.start]);
  for (const symbol of reached) {
    for (const { lhs, rhs } of rules) if (lhs === symbol) for (const each of symbolsIn(rhs)) reached.add(each);
  }
  const useful = { ...written, rules: distinctRules(rules.filter(({ lhs }) => reached.has(lhs))) };
  // A predicate counts as an option in the expansion, so dropping its rule can leave more that is useless.
  return grammarSize(useful) < grammarSize(written) ? reducedWithOperators(useful) : useful;
}

/** `reduceGrammar` for any grammar. */
export function reduced(grammar: RichGrammar, unused?: 'terminals too'): RichGrammar {
  const useful = hasNoOperator(grammar) ? reduceGrammar(grammar) : reducedWithOperators(grammar);
  return withTidyPrecedence(unused ? withoutUnusedTerminals(useful) : useful);
}
