import { usefulnessOf } from '../grammar/analysis';
import type { IndexedGrammar } from '../grammar/indexed';
import { followOf, membersOf, singleton, suffixesOf, type TerminalSet } from '../grammar/lookahead';
import { ACCEPT, type Automaton, type Item } from './automaton';

export interface LrConflict {
  readonly kind: 'shift/reduce' | 'reduce/reduce';
  readonly state: number;
  /** `terminalCount` stands for the end of input. */
  readonly terminal: number;
  /** The rules that can be reduced; ACCEPT may be one. */
  readonly rules: readonly number[];
}

export interface LlConflict {
  readonly nonterminal: number;
  readonly terminal: number;
  /** The rules that the terminal predicts. */
  readonly rules: readonly number[];
}

/** The terminals that are in `taken` and one of the sets, or in two of the sets. */
function contested(sets: readonly TerminalSet[], taken: TerminalSet): number[] {
  let twice = 0n;
  for (const set of sets) {
    twice |= taken & set;
    taken |= set;
  }
  return twice === 0n ? [] : membersOf(twice);
}

export function* lrConflicts(
  grammar: IndexedGrammar,
  automaton: Automaton,
  lookaheadOf: (item: Item) => TerminalSet = (item) => item.lookahead,
): Generator<LrConflict> {
  for (let state = 0; state < automaton.length; state++) {
    const { reductions, next } = automaton[state];
    if (reductions.length === 0 || (reductions.length === 1 && next.size === 0)) continue;
    let shifts = 0n;
    for (const symbol of next.keys()) if (symbol < grammar.terminalCount) shifts |= singleton(symbol);
    const sets = reductions.map(lookaheadOf);
    for (const terminal of contested(sets, shifts)) {
      const bit = singleton(terminal);
      const rules = reductions.filter((_, i) => sets[i] & bit).map((item) => item.rule);
      yield { kind: shifts & bit ? 'shift/reduce' : 'reduce/reduce', state, terminal, rules };
    }
  }
}

/** SLR(1) has the LALR(1) automaton's states, and reduces on all of FOLLOW. */
export function slrConflicts(grammar: IndexedGrammar, lalr: Automaton): Generator<LrConflict> {
  const follow = followOf(grammar);
  return lrConflicts(grammar, lalr, ({ rule, lookahead }) =>
    rule === ACCEPT ? lookahead : follow[grammar.rules[rule].lhs],
  );
}

export function* llConflicts(grammar: IndexedGrammar): Generator<LlConflict> {
  const { usefulRules } = usefulnessOf(grammar);
  const suffixes = suffixesOf(grammar);
  const follow = followOf(grammar);
  for (let nonterminal = grammar.terminalCount; nonterminal < grammar.names.length; nonterminal++) {
    if (grammar.rulesOf[nonterminal].length < 2) continue;
    const useful = grammar.rulesOf[nonterminal].filter((rule) => usefulRules[rule]);
    const sets = useful.map(
      (rule) => suffixes[rule][0].first | (suffixes[rule][0].nullable ? follow[nonterminal] : 0n),
    );
    for (const terminal of contested(sets, 0n)) {
      yield { nonterminal, terminal, rules: useful.filter((_, i) => sets[i] & singleton(terminal)) };
    }
  }
}
