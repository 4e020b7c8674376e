import { usefulnessOf } from '../../../grammar/analysis';
import type { Grammar } from '../../../grammar/grammar';
import { indexGrammar } from '../../../grammar/indexed';
import type { Correction } from '../../kit/causes/fault';
import { bisonNotation, type Mode } from './source';

function uselessLast(grammar: Grammar): Grammar[] {
  const { usefulRules } = usefulnessOf(indexGrammar(grammar));
  return [true, false].map((useful) => ({
    ...grammar,
    rules: grammar.rules.filter((_, index) => usefulRules[index] === useful),
  }));
}

/** Bison is a binary, so the experiment moves rules in the grammar's file instead of correcting the tool. */
export function uselessRules(mode: Mode): Correction {
  return {
    id: 'useless-rules-hide-later-ones',
    explanation:
      'Under IELR or canonical LR, a useless rule makes later rules lose lookaheads, or Bison abort. ' +
      'The same grammar works once its useless rules are written last.',
    // A lost lookahead can also hide a conflict, and the parser may then loop.
    kinds: ['false-reject', 'crash', 'timeout'],
    fits: (grammar, { input, message }) =>
      usefulnessOf(grammar).usefulRules.includes(false) && (input !== null || message.includes('Assertion')),
    notation: bisonNotation(mode, uselessLast),
  };
}
