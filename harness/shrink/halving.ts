/** Shrinks a large grammar in few builds. A fault of capacity needs some size, which is found by bisection. */
import { usefulnessOf } from '../../grammar/analysis';
import { expand } from '../../grammar/expansion';
import { grammarSize, type RichGrammar } from '../../grammar/grammar';
import { reduced, withTidyPrecedence } from '../../grammar/simplify';
import type { Descent } from './descent';
import { type Dimension, DIMENSIONS } from './dimensions';
import { isComplete, wellFormed } from './grammar-steps';
import { withFittingLexer } from './lexer-steps';

/** Past this, trying every small step takes hundreds of builds. */
const LARGE = 60;

export const hasLargeRules = (grammar: RichGrammar): boolean => grammarSize(grammar) > LARGE;
export const isLarge = (grammar: RichGrammar): boolean => hasLargeRules(grammar) || grammar.terminals.length > LARGE;

/** Where a run is taken from: the end, the middle or the start. The part that a fault needs is seldom in all three. */
const PLACES = [1, 0.5, 0];

async function halve(descent: Descent, dimension: Dimension, isFirstTime: boolean): Promise<void> {
  let places = PLACES;
  const count = (): number => dimension(descent.best.grammar).count;
  const cut = async (run: number, tries: number = PLACES.length): Promise<boolean> => {
    const { grammar: whole } = descent.best;
    const extent = dimension(whole);
    const tidied = usefulnessOf(expand(whole).grammar).reduced ? reduced : wellFormed;
    for (const place of run >= 1 && run <= extent.count ? places.slice(0, tries) : []) {
      const from = Math.floor(place * (extent.count - run));
      const { grammar, renamed } = extent.without(from, from + run);
      const smaller = [withTidyPrecedence(tidied(withFittingLexer(grammar)))].filter(isComplete);
      if (descent.exhausted || !(await descent.attemptAny(smaller, renamed))) continue;
      places = [place, ...places.filter((other) => other !== place)];
      return true;
    }
    return false;
  };
  if (isFirstTime && (await cut(count()))) return;
  // Runs are powers of two, which also suits a fault that comes round every 32 or 256.
  const half = (): number => 2 ** Math.ceil(Math.log2(count()) - 1);
  while (isFirstTime && (await cut(half())));
  const longest = half() / (isFirstTime ? 2 : 1);
  // If not even one can go, the size is at its threshold.
  if (!(await cut(1))) return;
  for (let run = longest; run >= 1; run /= 2) if (await cut(run)) while (await cut(run, 1));
}

/** Goes round the dimensions until none gives way, or the grammar is no longer large. */
export async function halveAll(descent: Descent): Promise<void> {
  for (let turn = 0, unchanged = 0; unchanged < DIMENSIONS.length; turn++) {
    if (descent.exhausted || !isLarge(descent.best.grammar)) return;
    const before = descent.best;
    await halve(descent, DIMENSIONS[turn % DIMENSIONS.length], turn < DIMENSIONS.length);
    unchanged = descent.best === before ? unchanged + 1 : 0;
  }
}
