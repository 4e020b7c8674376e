import { indexGrammar, tokensOf } from '../grammar/indexed';
import { type Labelled, Reference } from '../reference/reference';
import type { Case } from './divergence';
import type { Driver } from './isolation/driver';
import { labelWithinBudget } from './plan/subject';
import { addTally } from './results/tally';
import { runTrial, type Trial } from './trial';

/** Gives a new parser exactly this case. */
export async function rerun(driver: Driver, { grammar, input, history }: Case, mayHurry: boolean): Promise<Trial> {
  const reference = new Reference(indexGrammar(grammar));
  const candidates = (input ? [...history, input] : []).map((each) => ({ tokens: tokensOf(reference.grammar, each) }));
  const skipped = {};
  const inputs = (): Labelled[] => labelWithinBudget(reference, candidates, skipped);
  const trial = await runTrial(driver, reference, inputs, { mayHurry, lastOnly: true });
  addTally(trial.tally.skipped, skipped);
  return trial;
}
