import { nullableOf } from '../grammar/analysis';
import type { Derivation } from '../grammar/derivation';
import type { IndexedGrammar, Tokens } from '../grammar/indexed';
import { appendShortest } from '../grammar/shortest';
import { subtreesOf } from '../grammar/subtrees';
import { Chart, type Item, NONE } from './chart';
import { derivationBelow, type Making } from './chart-derivation';
import { dottedRulesOf } from './dotted-rules';

const STEPS = 10_000_000;

/** A way to make an item of a column other than the one that the chart noted. */
function otherMaking(grammar: IndexedGrammar, chart: Chart, item: Item, column: number): Making | undefined {
  const { nextSymbol, ruleAt } = dottedRulesOf(grammar);
  const dot = chart.dotOf(item) - 1;
  const symbol = nextSymbol[dot];
  if (symbol < grammar.terminalCount) return undefined;
  const precedes = (other: Item): boolean => chart.dotOf(other) === dot && chart.callOf(other) === chart.callOf(item);
  const completes = (other: Item): boolean =>
    nextSymbol[chart.dotOf(other)] < 0 &&
    grammar.rules[ruleAt[chart.dotOf(other)]].lhs === symbol &&
    chart.originOf(chart.callOf(other)) !== column;
  const first = chart.firstItemOf(column);
  const items = Array.from({ length: chart.firstItemOf(column + 1) - first }, (_, i) => first + i);
  const makings: Making[] = items
    .filter(completes)
    .flatMap((child) =>
      [...chart.waitingFor(chart.callOf(child))].filter(precedes).map((before) => ({ before, child })),
    );
  if (nullableOf(grammar)[symbol]) makings.push(...items.filter(precedes).map((before) => ({ before, child: NONE })));
  return makings.find(({ before, child }) => before !== chart.beforeOf(item) || child !== chart.childOf(item));
}

/** The derivation below `top`, with the first item that can be made in another way made so. */
function variedBelow(grammar: IndexedGrammar, chart: Chart, top: Item): Derivation {
  let other: Making | undefined;
  return derivationBelow(grammar, chart, top, (item, column) =>
    other ? undefined : (other = otherMaking(grammar, chart, item, column)),
  );
}

/** The derivation with one empty subtree made by another rule. */
function withOtherEmpty(grammar: IndexedGrammar, derivation: Derivation): Derivation | undefined {
  const { rules, rulesOf } = grammar;
  const nullable = nullableOf(grammar);
  for (const [at, { end, length }] of subtreesOf(grammar, derivation).entries()) {
    const others = length > 0 ? [] : rulesOf[rules[derivation[at]].lhs].filter((rule) => rule !== derivation[at]);
    const rule = others.find((each) => rules[each].rhs.every((symbol) => nullable[symbol]));
    if (rule === undefined) continue;
    const changed = [...derivation.slice(0, at), rule];
    for (const symbol of rules[rule].rhs) appendShortest(grammar, symbol, changed);
    return changed.concat(derivation.slice(end));
  }
  return undefined;
}

/** Two different derivations of an input that has them, in any grammar, cyclic ones too. */
export function twoDerivations(grammar: IndexedGrammar, tokens: Tokens): [Derivation, Derivation] | undefined {
  const chart = new Chart(grammar, STEPS, true);
  const [top, rival] = chart.load(tokens) ? chart.accepting() : [];
  if (top === undefined) return undefined;
  const first = derivationBelow(grammar, chart, top);
  const varied = rival === undefined ? variedBelow(grammar, chart, top) : derivationBelow(grammar, chart, rival);
  const second = String(varied) === String(first) ? withOtherEmpty(grammar, first) : varied;
  return second && [first, second];
}
