import { usefulnessOf } from '../grammar/analysis';
import { type IndexedGrammar, perGrammar } from '../grammar/indexed';
import { singleton, suffixesOf, type TerminalSet } from '../grammar/lookahead';

/** The rule number of S' → S, whose reduction accepts. */
export const ACCEPT = -1;

/** All the LR(1) items that share a rule and a dot. */
export interface Item {
  readonly rule: number;
  readonly dot: number;
  lookahead: TerminalSet;
}

export interface State {
  readonly kernel: readonly Item[];
  /** The items with the dot at the end, ε-rules included. */
  reductions: readonly Item[];
  /** Shifts and gotos, by symbol. */
  readonly next: Map<number, number>;
  /** The last step of a shortest path here; undefined for the initial state. */
  readonly entry?: { readonly from: number; readonly symbol: number };
}

/** States by number; 0 is the initial one. */
export type Automaton = readonly State[];

/** Items that one construction may visit. It counts steps, so the same grammars are too big on every machine. */
const ITEM_BUDGET = 4_000_000;

function closure(grammar: IndexedGrammar, kernel: readonly Item[]): Item[] {
  const { usefulRules } = usefulnessOf(grammar);
  const suffixes = suffixesOf(grammar);
  const predicted = new Map<number, TerminalSet>();
  const pending = new Set<number>();
  const predict = (rule: number, dot: number, lookahead: TerminalSet): void => {
    const symbol = symbolAt(grammar, rule, dot);
    if (symbol === undefined || symbol < grammar.terminalCount) return;
    const rest = rule === ACCEPT ? { first: 0n, nullable: true } : suffixes[rule][dot + 1];
    const before = predicted.get(symbol) ?? 0n;
    const after = before | rest.first | (rest.nullable ? lookahead : 0n);
    if (after === before) return;
    predicted.set(symbol, after);
    pending.add(symbol);
  };
  for (const item of kernel) predict(item.rule, item.dot, item.lookahead);
  for (const symbol of pending) {
    pending.delete(symbol);
    for (const rule of grammar.rulesOf[symbol]) if (usefulRules[rule]) predict(rule, 0, predicted.get(symbol)!);
  }
  const items = [...kernel];
  for (const [symbol, lookahead] of predicted) {
    for (const rule of grammar.rulesOf[symbol]) if (usefulRules[rule]) items.push({ rule, dot: 0, lookahead });
  }
  return items;
}

export function symbolAt(grammar: IndexedGrammar, rule: number, dot: number): number | undefined {
  if (rule === ACCEPT) return dot === 0 ? grammar.start : undefined;
  return grammar.rules[rule].rhs[dot];
}

/**
 * Knuth's sets of LR(1) items over the useful rules. With `merge`, states with the same core are one state, revisited
 * until its lookaheads stop growing, which gives LALR(1) (Aho, Lam, Sethi and Ullman, section 4.7).
 */
function itemSets(grammar: IndexedGrammar, merge: boolean): Automaton | undefined {
  const initial = { rule: ACCEPT, dot: 0, lookahead: singleton(grammar.terminalCount) };
  const states: State[] = [{ kernel: [initial], reductions: [], next: new Map() }];
  const byKey = new Map<string, number>();
  const pending = new Set([0]);
  let visited = 0;
  for (const from of pending) {
    pending.delete(from);
    const items = closure(grammar, states[from].kernel);
    if ((visited += items.length) > ITEM_BUDGET * (merge ? 4 : 1)) return undefined;
    const kernels = new Map<number, Item[]>();
    const reductions: Item[] = [];
    for (const { rule, dot, lookahead } of items) {
      const symbol = symbolAt(grammar, rule, dot);
      if (symbol === undefined) reductions.push({ rule, dot, lookahead });
      else if (kernels.has(symbol)) kernels.get(symbol)!.push({ rule, dot: dot + 1, lookahead });
      else kernels.set(symbol, [{ rule, dot: dot + 1, lookahead }]);
    }
    states[from].reductions = reductions;
    for (const [symbol, kernel] of kernels) {
      kernel.sort((a, b) => a.rule - b.rule || a.dot - b.dot);
      const key = (): string => kernel.map((i) => `${i.rule}.${i.dot}.${merge ? '' : i.lookahead.toString(32)}`).join();
      let to = states[from].next.get(symbol) ?? byKey.get(key());
      if (to === undefined) {
        to = states.push({ kernel, reductions: [], next: new Map(), entry: { from, symbol } }) - 1;
        byKey.set(key(), to);
        pending.add(to);
      }
      states[from].next.set(symbol, to);
      for (let i = 0; i < kernel.length; i++) {
        const item = states[to].kernel[i];
        const union = item.lookahead | kernel[i].lookahead;
        if (union === item.lookahead) continue;
        item.lookahead = union;
        pending.add(to);
      }
    }
  }
  return states;
}

/** Undefined when the automaton is too big to build. */
export const lalrAutomaton = perGrammar((grammar) => itemSets(grammar, true));

/** Undefined when the automaton is too big to build. */
export const canonicalAutomaton = perGrammar((grammar) => itemSets(grammar, false));

/** A shortest sequence of symbols that leads from the initial state to `state`. */
export function pathTo(automaton: Automaton, state: number): number[] {
  const symbols: number[] = [];
  for (let step = automaton[state].entry; step; step = automaton[step.from].entry) symbols.push(step.symbol);
  return symbols.reverse();
}
