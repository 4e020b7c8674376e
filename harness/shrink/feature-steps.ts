/** Ways to make a grammar with operators or precedence smaller, the boldest first. */
import { BOTTOM_UP, expand, TOP_DOWN } from '../../grammar/expansion';
import { featuresOf } from '../../grammar/features';
import {
  distinctRules,
  hasNoOperator,
  type Input,
  type Item,
  mapItems,
  type Operator,
  type RichGrammar,
} from '../../grammar/grammar';
import { markersOf, renameSymbols } from '../../grammar/rename';
import { withoutDefaults, withoutPrecedence, withoutSeparators } from '../../grammar/simplify';
import { withoutRuns } from '../common/sequences';
import type { Pass, Step } from './grammar-steps';

const changing = (grammar: RichGrammar, change: (operator: Operator) => readonly Item[]): RichGrammar =>
  mapItems(grammar, (item) => (typeof item === 'string' ? [item] : change(item)));

const isPredicate = ({ op }: Operator): boolean => op === '&' || op === '!';

/** A fault that needs no feature is shown without it, even where the grammar grows by that. */
function* dropFeatures(grammar: RichGrammar): Iterable<Step> {
  const features = featuresOf(grammar);
  if (features.includes('defaults')) yield { grammar: withoutDefaults(grammar) };
  if (features.includes('precedence')) yield { grammar: withoutPrecedence(grammar) };
  if (features.includes('predicates'))
    yield { grammar: changing(grammar, (each) => (isPredicate(each) ? [] : [each])) };
  if (hasNoOperator(grammar)) return;
  for (const style of [BOTTOM_UP, TOP_DOWN, { ...BOTTOM_UP, helpers: 'copied' } as const]) {
    yield { grammar: expand(grammar, style).grammar.source };
  }
  if (!features.includes('separators')) return;
  yield { grammar: changing(grammar, ({ op, of }) => [{ op, of }]) };
  yield { grammar: withoutSeparators(grammar) };
}

/** What could stand in an operator's place. */
function* simplerThan(operator: Operator): Iterable<readonly Item[]> {
  const { op, of, separator } = operator;
  yield* of;
  if (of.length > 1) for (const fewer of withoutRuns(of)) yield [{ ...operator, of: fewer }];
  if (separator !== undefined) yield [{ op, of }];
  if (op === '*' || op === '+') yield [{ op: '?', of }];
  for (const [at, side] of of.entries()) {
    for (const smaller of [...withoutRuns(side), ...withSimplerOperator(side)])
      yield [{ ...operator, of: of.with(at, smaller) }];
  }
}

function* withSimplerOperator(items: readonly Item[]): Iterable<Item[]> {
  for (const [at, item] of items.entries()) {
    if (typeof item !== 'string') for (const simpler of simplerThan(item)) yield items.toSpliced(at, 1, ...simpler);
  }
}

function* simplifyOperators(grammar: RichGrammar): Iterable<Step> {
  for (const [at, rule] of grammar.rules.entries()) {
    for (const rhs of withSimplerOperator(rule.rhs)) {
      yield { grammar: { ...grammar, rules: distinctRules(grammar.rules.with(at, { ...rule, rhs })) } };
    }
  }
}

function* simplifyPrecedence(grammar: RichGrammar): Iterable<Step> {
  const { precedence: levels = [], rules, terminals } = grammar;
  if (levels.length === 0) return;
  for (const precedence of withoutRuns(levels)) yield { grammar: { ...grammar, precedence } };
  for (const [at, level] of levels.entries()) {
    for (const symbols of withoutRuns(level.symbols))
      yield { grammar: { ...grammar, precedence: levels.with(at, { ...level, symbols }) } };
    if (at === 0) continue;
    const joined = { ...level, symbols: [...levels[at - 1].symbols, ...level.symbols] };
    yield { grammar: { ...grammar, precedence: levels.toSpliced(at - 1, 2, joined) } };
  }
  for (const [at, { lhs, rhs, prec }] of rules.entries()) {
    if (prec !== undefined) yield { grammar: { ...grammar, rules: rules.with(at, { lhs, rhs }) } };
  }
  for (const marker of markersOf(grammar)) {
    for (const terminal of terminals.slice(0, 8))
      yield { grammar: renameSymbols(grammar, new Map([[marker, terminal]])) };
  }
}

/** The plain grammar of just this input, for a fault that is in the input alone but has no smaller step to get there. */
export function* spelledOut(grammar: RichGrammar, input: Input | null): Iterable<Step> {
  const { start, terminals, lexer } = grammar;
  if (input?.every((terminal) => terminals.includes(terminal)) && featuresOf(grammar).length > 0)
    yield { grammar: { start, terminals, rules: [{ lhs: start, rhs: input }], ...(lexer && { lexer }) } };
}

/** They give nothing for a plain grammar. */
export const FEATURE_PASSES: readonly Pass[] = [simplifyOperators, simplifyPrecedence, dropFeatures];
