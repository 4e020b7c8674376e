/** What a case has that a fault may need. Shrinking removes the rest, so a shrunk case's traits describe its cause. */
import { cyclicSymbols, recursiveSymbols, usefulnessOf } from '../../grammar/analysis';
import { expand } from '../../grammar/expansion';
import { FEATURES, featuresOf } from '../../grammar/features';
import { grammarSize, inputSize } from '../../grammar/grammar';
import { lexerSize } from '../../grammar/lexer';
import type { Case } from './divergence';

/** A shrinker can get stuck with a shape that the fault does not need, but hardly with one of these. */
export const DECISIVE_TRAITS = ['large grammar', 'long input', 'history', 'earlier grammar', ...FEATURES];

export function isOutsized({ grammar, input }: Case): boolean {
  return grammarSize(grammar) > 100 || lexerSize(grammar.lexer) > 300 || inputSize(input ?? []) > 64;
}

export function traitsOf({ grammar: source, input, history, earlier }: Case): string[] {
  const { grammar } = expand(source);
  const traits = {
    'empty rule': source.rules.some(({ rhs }) => rhs.length === 0),
    'long rule': source.rules.some(({ rhs }) => rhs.length > 3),
    alternatives: grammar.rulesOf.some((rules) => rules.length > 1),
    recursion: recursiveSymbols(grammar).length > 0,
    cycle: cyclicSymbols(grammar).length > 0,
    'useless symbol': !usefulnessOf(grammar).reduced,
    'large grammar': grammarSize(source) > 60 || source.terminals.length > 15,
    'long input': inputSize(input ?? []) > 30,
    history: history.length > 0,
    'earlier grammar': earlier !== undefined,
  };
  return [...Object.entries(traits).flatMap(([trait, present]) => (present ? trait : [])), ...featuresOf(source)];
}
