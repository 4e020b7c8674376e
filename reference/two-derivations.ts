import { nullableOf } from '../grammar/analysis';
import type { Derivation } from '../grammar/derivation';
import type { IndexedGrammar, Tokens } from '../grammar/indexed';
import { appendShortest } from '../grammar/shortest';
import { subtreesOf } from '../grammar/subtrees';
import { Chart, type Item } from './chart';
import { dottedRulesOf } from './dotted-rules';

const STEPS = 10_000_000;

/** How an item is made: the item before the dot moved, and the completed child unless that was a token or ε. */
type Making = Pick<Item, 'before' | 'child'>;

/** A way to make an item other than the one that the chart noted. */
function otherMaking(grammar: IndexedGrammar, item: Item): Making | undefined {
  const { nextSymbol } = dottedRulesOf(grammar);
  const symbol = nextSymbol[item.dot - 1];
  if (symbol < grammar.terminalCount) return undefined;
  const precedes = ({ dot, call }: Item): boolean => dot === item.dot - 1 && call === item.call;
  const { column } = item;
  const makings: Making[] = column.items
    .filter(({ dot, call }) => nextSymbol[dot] < 0 && call.symbol === symbol && call.column !== column)
    .flatMap((child) => child.call.waiting.filter(precedes).map((before) => ({ before, child })));
  if (nullableOf(grammar)[symbol])
    makings.push(...column.items.filter(precedes).map((before) => ({ before, child: undefined })));
  return makings.find(({ before, child }) => before !== item.before || child !== item.child);
}

/** The derivation below `top`. With `vary`, the first item that can be made in another way is. */
function derive(grammar: IndexedGrammar, top: Item, vary: boolean): Derivation {
  const { nextSymbol, ruleAt } = dottedRulesOf(grammar);
  const derivation: number[] = [];
  for (const pending: (Item | number)[] = [top]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next === 'number') {
      appendShortest(grammar, next, derivation);
      continue;
    }
    derivation.push(ruleAt[next.dot]);
    for (let item = next; item.before;) {
      const other = vary ? otherMaking(grammar, item) : undefined;
      const { before, child } = other ?? item;
      vary &&= !other;
      pending.push(child ?? nextSymbol[item.dot - 1]);
      item = before!;
    }
  }
  return derivation;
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
  const first = derive(grammar, top, false);
  const varied = derive(grammar, rival ?? top, !rival);
  const second = String(varied) === String(first) ? withOtherEmpty(grammar, first) : varied;
  return second && [first, second];
}
