/** For tools in which a rule may hold a token's text, as in `"if"`, in place of its name. */
import { type RichGrammar, symbolsIn } from '../../grammar/grammar';
import { rivalsIn } from './overlaps';

/**
 * By terminal, the one text that it has. Under `first`, such an entry wins wherever it matches if no earlier one can
 * match there, so only then is it listed. It is also left out if no rule has it.
 */
export function literalsOf({ lexer = [], rules }: RichGrammar): Map<string, string> {
  const used = new Set(rules.flatMap(({ rhs }) => symbolsIn(rhs)));
  const rivals = rivalsIn(lexer);
  const literals = new Map<string, string>();
  for (const [at, { terminal, match }] of lexer.entries()) {
    if (terminal === null || !used.has(terminal) || !match.every((part) => typeof part === 'string')) continue;
    const isOnlyEntry = lexer.filter((each) => each.terminal === terminal).length === 1;
    if (isOnlyEntry && rivals[at].every((other) => other > at)) literals.set(terminal, match.join(''));
  }
  return literals;
}
