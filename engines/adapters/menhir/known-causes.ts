import { cyclicSymbols, leadingSymbols, symbolGraph } from '../../../grammar/analysis';
import { settlesConflicts } from '../../../grammar/features';
import type { IndexedGrammar } from '../../../grammar/indexed';
import type { Diagnosis } from '../../kit/causes/fault';

export const CYCLE = 'the grammar is cyclic';
export const HIDDEN_RECURSION = 'the grammar exhibits hidden left recursion';

/** Whether a nonterminal can begin with itself from behind a nullable symbol. */
function hasHiddenLeftRecursion(grammar: IndexedGrammar): boolean {
  const begins = symbolGraph(grammar, ({ rhs }) => leadingSymbols(grammar, rhs));
  return grammar.rules.some(({ lhs, rhs }) => {
    const reached = new Set(leadingSymbols(grammar, rhs).slice(1));
    for (const symbol of reached) for (const next of begins[symbol]) reached.add(next);
    return reached.has(lhs);
  });
}

export const refusesLoops: Diagnosis = {
  id: 'grammars-that-could-loop-are-refused',
  explanation:
    'A limit, not a bug: Menhir refuses a cycle or hidden left recursion before it looks at precedence, ' +
    'as the parser could loop.',
  kinds: ['false-refusal'],
  fits: (_, { grammar }) => settlesConflicts(grammar),
  confirms: (seen, grammar) =>
    seen.type === 'refused' &&
    ((seen.message.includes(CYCLE) && cyclicSymbols(grammar).length > 0) ||
      (seen.message.includes(HIDDEN_RECURSION) && hasHiddenLeftRecursion(grammar))),
};
