import { type IndexedGrammar, perGrammar, type Tokens } from '../grammar/indexed';
import { singleton } from '../grammar/lookahead';
import { ACCEPT, type Automaton, canonicalAutomaton, lalrAutomaton } from './automaton';
import { isInClass } from './classify';

/** The smallest automaton without a conflict, where there is one. */
export const deterministicAutomaton = perGrammar((grammar): Automaton | undefined => {
  if (isInClass(grammar, 'lalr1')) return lalrAutomaton(grammar);
  return isInClass(grammar, 'lr1') ? canonicalAutomaton(grammar) : undefined;
});

/**
 * Steps an automaton without conflicts through an input, and shows `visit` every table entry that is consulted, with
 * the stack's depth at that moment. It measures coverage and depth; it never judges an input.
 */
export function runAutomaton(
  grammar: IndexedGrammar,
  automaton: Automaton,
  tokens: Tokens,
  visit: (state: number, terminal: number, depth: number) => void,
): void {
  const stack = [0];
  for (let position = 0; ;) {
    const terminal = position < tokens.length ? tokens[position] : grammar.terminalCount;
    const { next, reductions } = automaton[stack[stack.length - 1]];
    visit(stack[stack.length - 1], terminal, stack.length);
    const target = position < tokens.length ? next.get(terminal) : undefined;
    if (target !== undefined) {
      stack.push(target);
      position++;
      continue;
    }
    const item = reductions.find(({ lookahead }) => lookahead & singleton(terminal));
    if (item === undefined || item.rule === ACCEPT) return;
    stack.length -= item.dot;
    stack.push(automaton[stack[stack.length - 1]].next.get(grammar.rules[item.rule].lhs)!);
  }
}
