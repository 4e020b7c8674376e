import { usefulnessOf } from '../grammar/analysis';
import { type IndexedGrammar, perGrammar } from '../grammar/indexed';
import { singleton, suffixesOf, type TerminalSet } from '../grammar/lookahead';
import { Worklist } from '../grammar/worklist';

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

/** Gives a function that finds a kernel's closure. */
function closures(grammar: IndexedGrammar): (kernel: readonly Item[]) => readonly Item[] {
  const { rulesOf, terminalCount } = grammar;
  const { usefulRules } = usefulnessOf(grammar);
  const suffixes = suffixesOf(grammar);
  // Between calls, no symbol has a lookahead or is pending.
  const lookaheads: TerminalSet[] = grammar.names.map(() => 0n);
  const pending = new Worklist();
  let predicted: number[] = [];
  const predict = (rule: number, dot: number, lookahead: TerminalSet): void => {
    const symbol = symbolAt(grammar, rule, dot);
    if (symbol === undefined || symbol < terminalCount) return;
    const rest = rule === ACCEPT ? undefined : suffixes[rule][dot + 1];
    const follows = !rest ? lookahead : rest.nullable ? rest.first | lookahead : rest.first;
    const before = lookaheads[symbol];
    const after = before === 0n ? follows : before | follows;
    if (after === before) return;
    if (before === 0n) predicted.push(symbol);
    lookaheads[symbol] = after;
    pending.add(symbol);
  };
  return (kernel) => {
    for (const item of kernel) predict(item.rule, item.dot, item.lookahead);
    if (predicted.length === 0) return kernel;
    for (let symbol; (symbol = pending.take()) !== undefined;) {
      for (const rule of rulesOf[symbol]) if (usefulRules[rule]) predict(rule, 0, lookaheads[symbol]);
    }
    const items = kernel.slice();
    for (const symbol of predicted) {
      for (const rule of rulesOf[symbol])
        if (usefulRules[rule]) items.push({ rule, dot: 0, lookahead: lookaheads[symbol] });
      lookaheads[symbol] = 0n;
    }
    predicted = [];
    return items;
  };
}

function symbolAt(grammar: IndexedGrammar, rule: number, dot: number): number | undefined {
  if (rule === ACCEPT) return dot === 0 ? grammar.start : undefined;
  const { rhs } = grammar.rules[rule];
  return dot < rhs.length ? rhs[dot] : undefined;
}

const HASH_PRIME = 1_000_000_007n;

function hashOf(kernel: readonly Item[], coreOnly: boolean): number {
  let hash = 0;
  for (const { rule, dot, lookahead } of kernel) {
    hash = Math.imul(hash + rule, 0x01000193) + dot + (coreOnly ? 0 : Number(lookahead % HASH_PRIME));
  }
  return hash & 0x3fffffff;
}

/**
 * Knuth's sets of LR(1) items over the useful rules. With `merge`, states with the same core are one state, revisited
 * until its lookaheads stop growing, which gives LALR(1) (Aho, Lam, Sethi and Ullman, section 4.7).
 */
function itemSets(grammar: IndexedGrammar, merge: boolean): Automaton | undefined {
  const initial = { rule: ACCEPT, dot: 0, lookahead: singleton(grammar.terminalCount) };
  const states: State[] = [{ kernel: [initial], reductions: [], next: new Map() }];
  const closure = closures(grammar);
  const byHash = new Map<number, number[]>();
  const isSame = (a: Item, b: Item): boolean =>
    a.rule === b.rule && a.dot === b.dot && (merge || a.lookahead === b.lookahead);
  const pending = new Worklist();

  function stateOf(kernel: Item[], from: number, symbol: number): number {
    const hash = hashOf(kernel, merge);
    const alike = byHash.get(hash);
    const known = alike?.find(
      (state) =>
        states[state].kernel.length === kernel.length &&
        kernel.every((item, i) => isSame(item, states[state].kernel[i])),
    );
    if (known !== undefined) return known;
    const state = states.push({ kernel, reductions: [], next: new Map(), entry: { from, symbol } }) - 1;
    if (alike) alike.push(state);
    else byHash.set(hash, [state]);
    pending.add(state);
    return state;
  }

  const kernels = grammar.names.map((): Item[] | undefined => undefined);
  const symbols: number[] = [];
  let visited = 0;
  for (let from: number | undefined = 0; from !== undefined; from = pending.take()) {
    const state = states[from];
    const items = closure(state.kernel);
    if ((visited += items.length) > ITEM_BUDGET * (merge ? 4 : 1)) return undefined;
    let symbolCount = 0;
    state.reductions = items.filter(({ rule, dot }) => symbolAt(grammar, rule, dot) === undefined);
    for (const { rule, dot, lookahead } of items) {
      const symbol = symbolAt(grammar, rule, dot);
      if (symbol === undefined) continue;
      const moved = { rule, dot: dot + 1, lookahead };
      if (kernels[symbol]) kernels[symbol].push(moved);
      else kernels[(symbols[symbolCount++] = symbol)] = [moved];
    }
    for (let at = 0; at < symbolCount; at++) {
      const symbol = symbols[at];
      const kernel = kernels[symbol]!;
      kernels[symbol] = undefined;
      if (kernel.length > 1) kernel.sort((a, b) => a.rule - b.rule || a.dot - b.dot);
      let to = state.next.get(symbol);
      if (to === undefined) state.next.set(symbol, (to = stateOf(kernel, from, symbol)));
      const target = states[to].kernel;
      for (let i = 0; i < kernel.length; i++) {
        if (kernel[i].lookahead === target[i].lookahead) continue;
        const union = target[i].lookahead | kernel[i].lookahead;
        if (union === target[i].lookahead) continue;
        target[i].lookahead = union;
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
