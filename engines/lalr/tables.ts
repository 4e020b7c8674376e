import { reduceGrammar } from '../../grammar/analysis';
import { writeBnf } from '../../grammar/formats/bnf-writer';
import type { Grammar } from '../../grammar/grammar';
import { type IndexedGrammar, indexGrammar } from '../../grammar/indexed';
import type { Refusal } from '../engine';
import { lalrReductions } from './lookaheads';
import { lr0Automaton } from './lr0';

/** An action's two low bits. The rest is the state to shift to, or the rule to reduce. */
export const [ERROR, SHIFT, REDUCE, ACCEPT] = [0, 1, 2, 3];

export interface Tables {
  readonly ok: true;
  /** The useful rules. The tables use its numbering. */
  readonly grammar: IndexedGrammar;
  /** By `state * (terminalCount + 1) + terminal`; the last column is the end of input. */
  readonly actions: Int32Array;
  /** By `state * nonterminals + (symbol - terminalCount)`. */
  readonly gotos: Int32Array;
}

export function lalrTables(source: Grammar): Tables | Refusal {
  const grammar = indexGrammar(reduceGrammar(source));
  if (grammar.rules.length === 0) return { ok: false, reason: 'the grammar has no sentence' };
  const { terminalCount, names } = grammar;
  const [width, nonterminals] = [terminalCount + 1, names.length - terminalCount];
  const transitions = lr0Automaton(grammar);
  const actions = new Int32Array(transitions.length * width);
  const gotos = new Int32Array(transitions.length * nonterminals);
  transitions.forEach((row, state) => {
    for (const [symbol, to] of row) {
      if (symbol < terminalCount) actions[state * width + symbol] = (to << 2) | SHIFT;
      else gotos[state * nonterminals + symbol - terminalCount] = to;
    }
  });
  actions[transitions[0].get(grammar.start)! * width + terminalCount] = ACCEPT;
  for (const { state, rule, terminals } of lalrReductions(grammar, transitions)) {
    const action = (rule << 2) | REDUCE;
    for (const terminal of terminals) {
      const earlier = actions[state * width + terminal];
      if (earlier !== ERROR && earlier !== action) {
        const culprit = grammar.source.rules[rule];
        const [text] = writeBnf({ ...source, start: culprit.lhs, rules: [culprit] });
        const before = terminal < terminalCount ? names[terminal] : 'the end of input';
        return {
          ok: false,
          reason: `${(earlier & 3) === SHIFT ? 'shift' : 'reduce'}/reduce conflict on ${text} before ${before}`,
        };
      }
      actions[state * width + terminal] = action;
    }
  }
  return { ok: true, grammar, actions, gotos };
}
