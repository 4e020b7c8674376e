/** A grammar's LALR(1) automaton before any conflict is settled, for adapters that must know what their tool will meet. */
import { type IndexedGrammar, perGrammar } from '../../grammar/indexed';
import { lalrReductions } from '../lalr/lookaheads';
import { lr0Automaton } from '../lalr/lr0';

export interface LalrState {
  /** Where each symbol leads. */
  readonly next: ReadonlyMap<number, number>;
  /** By terminal, the rules that it may reduce, in their order. `terminalCount` is the end of the input. */
  readonly reductions: ReadonlyMap<number, readonly number[]>;
}

/** The start symbol leads from state 0 to the state that accepts. Useless rules are kept. */
export const lalrStatesOf = perGrammar((grammar: IndexedGrammar): readonly LalrState[] => {
  const transitions = lr0Automaton(grammar);
  const states = transitions.map((next) => ({ next, reductions: new Map<number, number[]>() }));
  for (const { state, rule, terminals } of lalrReductions(grammar, transitions).sort((a, b) => a.rule - b.rule)) {
    const { reductions } = states[state];
    for (const terminal of terminals) {
      const rules = reductions.get(terminal) ?? [];
      if (rules.at(-1) !== rule) reductions.set(terminal, [...rules, rule]);
    }
  }
  return states;
});
