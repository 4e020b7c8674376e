/** The order in which steps are tried. Grammar, input and history shrink together to a fixpoint. */
import { terminalsOf } from './case-probes';
import type { Descent } from './descent';
import { FEATURE_PASSES, spelledOut } from './feature-steps';
import { type Pass, PASSES, RULE_PASSES } from './grammar-steps';
import { halveAll, hasLargeRules, isLarge } from './halving';
import { dropLexer, simplifyLexer } from './lexer-steps';

/** The places in a pass that are tried on a large grammar. They reach from its boldest steps to its finest. */
const SAMPLED = [0, 1, 4, 16, 64, 256];

/** After a success the pass goes on from the same place in the new grammar, not from its beginning. */
async function apply(descent: Descent, pass: Pass, isSampled: () => boolean): Promise<void> {
  for (let skip = 0, progressed = true; progressed;) {
    const sampled = isSampled();
    let position = -1;
    progressed = false;
    for (const step of pass(descent.best.grammar)) {
      position++;
      if (descent.exhausted || (sampled && position > SAMPLED.at(-1)!)) return;
      if (sampled ? !SAMPLED.includes(position) : position < skip) continue;
      if (!(await descent.attempt(step))) continue;
      [skip, progressed] = [sampled ? 0 : Math.max(0, position - 1), true];
      break;
    }
  }
}

/** A grammar that stays large gets only a sample of the small steps, unless the work is to be `thorough`. */
export async function descend(descent: Descent, thorough: boolean): Promise<void> {
  const isSampled = (): boolean => !thorough && isLarge(descent.best.grammar);
  const run = (pass: Pass): Promise<void> => apply(descent, pass, isSampled);
  for (let before = 0; descent.trail.length > before && !descent.exhausted;) {
    before = descent.trail.length;
    await descent.shortenInputs();
    await run(dropLexer);
    await halveAll(descent);
    const halved = descent.trail.length;
    if (!isSampled()) for (const pass of PASSES) await run(pass);
    else if (!hasLargeRules(descent.best.grammar))
      for (const pass of RULE_PASSES) await apply(descent, pass, () => false);
    for (const pass of FEATURE_PASSES) await run(pass);
    const { grammar, input } = descent.best;
    await run((smaller) => spelledOut(smaller, input === null ? null : terminalsOf(grammar, input)));
    await run((smaller) => simplifyLexer(smaller, typeof descent.best.input === 'string' ? descent.best.input : ''));
    if (isSampled() && descent.trail.length === halved) return descent.shortenInputs();
  }
}
