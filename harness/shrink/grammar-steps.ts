/** Ways to make a grammar smaller, the boldest first. */
import { withoutUnusedTerminals } from '../../grammar/analysis';
import { expand } from '../../grammar/expansion';
import {
  distinctRules,
  type RichGrammar,
  type Item,
  mapItems,
  nonterminalsOf,
  type RichRule,
  symbolsIn,
} from '../../grammar/grammar';
import { inputOf } from '../../grammar/indexed';
import { renameSymbols } from '../../grammar/rename';
import { shortestOf, shortestTokens } from '../../grammar/shortest';
import { reduced, withTidyPrecedence } from '../../grammar/simplify';
import { withoutRuns } from '../common/sequences';

export interface Step {
  readonly grammar: RichGrammar;
  /** What becomes of terminals in the inputs. */
  readonly renamed?: ReadonlyMap<string, string>;
}

export type Pass = (grammar: RichGrammar) => Iterable<Step>;

const withRules = (grammar: RichGrammar, rules: readonly RichRule[]): Step => ({
  grammar: { ...grammar, rules: distinctRules(rules) },
});

/** Writes `symbols` wherever `symbol` stood, and drops its rules. */
function substituted(grammar: RichGrammar, symbol: string, symbols: readonly Item[]): Step {
  const rules = grammar.rules.filter(({ lhs }) => lhs !== symbol);
  const replace = (item: Item): readonly Item[] => {
    if (typeof item === 'string') return item === symbol ? symbols : [item];
    return [item.separator === symbol ? { op: item.op, of: item.of } : item];
  };
  return { grammar: mapItems({ ...grammar, rules }, replace) };
}

const inner = (grammar: RichGrammar): string[] => nonterminalsOf(grammar).filter((symbol) => symbol !== grammar.start);

function* dropRules(grammar: RichGrammar): Iterable<Step> {
  for (const rules of withoutRuns(grammar.rules)) yield withRules(grammar, rules);
}

function* startLower(grammar: RichGrammar): Iterable<Step> {
  for (const start of inner(grammar)) yield { grammar: { ...grammar, start } };
}

/** Replaces a nonterminal by its shortest sentence, by one of its alternatives, or by a terminal. */
function* dropNonterminals(grammar: RichGrammar): Iterable<Step> {
  const indexed = expand(grammar).grammar;
  for (const symbol of inner(grammar)) {
    const id = indexed.ids.get(symbol)!;
    if (shortestOf(indexed).length[id] <= 4)
      yield substituted(grammar, symbol, inputOf(indexed, shortestTokens(indexed, [id])));
    for (const { lhs, rhs } of grammar.rules)
      if (lhs === symbol && !symbolsIn(rhs).includes(symbol)) yield substituted(grammar, symbol, rhs);
    const terminals = grammar.terminals.filter((terminal) => terminal !== symbol);
    yield substituted({ ...grammar, terminals: [...terminals, symbol] }, symbol, [symbol]);
  }
}

function* dropSymbols(grammar: RichGrammar): Iterable<Step> {
  for (const [at, rule] of grammar.rules.entries()) {
    for (const rhs of withoutRuns(rule.rhs)) yield withRules(grammar, grammar.rules.with(at, { ...rule, rhs }));
  }
}

function* dropTerminals(grammar: RichGrammar): Iterable<Step> {
  yield { grammar };
  const used = new Set(withoutUnusedTerminals(grammar).terminals);
  for (const kept of withoutRuns(grammar.terminals.filter((terminal) => !used.has(terminal))))
    yield {
      grammar: { ...grammar, terminals: grammar.terminals.filter((each) => used.has(each) || kept.includes(each)) },
    };
  for (const terminal of grammar.terminals) yield substituted(grammar, terminal, []);
}

/** Expands one use of a nonterminal into each of its alternatives. */
function* inlineUses(grammar: RichGrammar): Iterable<Step> {
  for (const [at, { lhs, rhs }] of grammar.rules.entries()) {
    for (const [position, symbol] of rhs.entries()) {
      const sides = symbol === lhs ? [] : grammar.rules.filter((rule) => rule.lhs === symbol);
      const expanded = sides.map((side) => ({ ...grammar.rules[at], rhs: rhs.toSpliced(position, 1, ...side.rhs) }));
      if (expanded.length > 0) yield withRules(grammar, grammar.rules.toSpliced(at, 1, ...expanded));
      if (expanded.length > 1) for (const rule of expanded) yield withRules(grammar, grammar.rules.with(at, rule));
    }
  }
}

/** Two rules that share a symbol may only be able to lose it together. */
function* dropPairs(grammar: RichGrammar): Iterable<Step> {
  const without = (rule: RichRule, position: number): RichRule => ({ ...rule, rhs: rule.rhs.toSpliced(position, 1) });
  for (const [i, first] of grammar.rules.entries()) {
    for (const [j, second] of grammar.rules.slice(0, i).entries()) {
      for (const [position, symbol] of first.rhs.entries()) {
        const other = second.rhs.indexOf(symbol);
        if (other >= 0)
          yield withRules(grammar, grammar.rules.with(i, without(first, position)).with(j, without(second, other)));
      }
    }
  }
}

function merging(symbolsOf: (grammar: RichGrammar) => readonly string[]): Pass {
  return function* (grammar) {
    const symbols = symbolsOf(grammar);
    for (let into = 0; into < symbols.length; into++) {
      for (let from = symbols.length - 1; from > into; from--) {
        const renamed = new Map([[symbols[from], symbols[into]]]);
        yield { grammar: renameSymbols(grammar, renamed), renamed };
      }
    }
  };
}

/** These have as many steps as the rules have parts, however many terminals there are. */
export const RULE_PASSES: readonly Pass[] = [dropRules, startLower, dropNonterminals, dropSymbols];

export const PASSES: readonly Pass[] = [
  ...RULE_PASSES,
  dropTerminals,
  inlineUses,
  merging(nonterminalsOf),
  merging((grammar) => grammar.terminals),
  dropPairs,
];

/** Drops the rules that mention a nonterminal which has none. */
export function wellFormed(grammar: RichGrammar): RichGrammar {
  const known = new Set([...grammar.terminals, ...nonterminalsOf(grammar)]);
  const rules = grammar.rules.filter(({ rhs }) => symbolsIn(rhs).every((symbol) => known.has(symbol)));
  return rules.length === grammar.rules.length ? grammar : wellFormed({ ...grammar, rules });
}

export const isComplete = ({ start, rules, terminals }: RichGrammar): boolean =>
  terminals.length > 0 && rules.some(({ lhs }) => lhs === start);

/**
 * The grammars to try for a step: tidied first, then with what the tidying took, in case the fault needs it. Useless
 * rules are kept only where the grammar already had some, and no grammar is left without a terminal.
 */
export function tidiedForms(grammar: RichGrammar, keepUseless: boolean): RichGrammar[] {
  const useful = reduced(grammar);
  const variants = [
    withoutUnusedTerminals(useful),
    useful,
    ...(keepUseless ? [withoutUnusedTerminals(wellFormed(grammar))] : []),
  ];
  return variants.map(withTidyPrecedence).filter(isComplete);
}
