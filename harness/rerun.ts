import { indexGrammar, tokensOf } from '../grammar/indexed';
import { type Labelled, Reference } from '../reference/reference';
import { type Case, type Divergence, symptomOf } from './divergence';
import type { Driver } from './isolation/driver';
import { labelWithinBudget } from './plan/subject';
import { addTally } from './results/tally';
import { runTrial, type Trial } from './trial';

/** What comes of these builds was judged when they were cases of their own. */
export async function buildEarlier(driver: Driver, { earlier = [] }: Case): Promise<void> {
  for (const grammar of earlier) await driver.build(grammar, true);
}

/** Gives a new parser exactly this case. One with earlier grammars gets a new process too. */
export async function rerun(driver: Driver, subject: Case, mayHurry: boolean): Promise<Trial> {
  const { grammar, input, history, earlier } = subject;
  if (earlier) await driver.restart();
  await buildEarlier(driver, subject);
  const reference = new Reference(indexGrammar(grammar));
  const candidates = (input ? [...history, input] : []).map((each) => ({ tokens: tokensOf(reference.grammar, each) }));
  const skipped = {};
  const inputs = (): Labelled[] => labelWithinBudget(reference, candidates, skipped);
  const trial = await runTrial(driver, reference, inputs, { mayHurry, lastOnly: true });
  addTally(trial.tally.skipped, skipped);
  return earlier ? { ...trial, divergences: trial.divergences.map((each) => ({ ...each, earlier })) } : trial;
}

/** The divergence as it shows again with the full time limit, if it does with the same symptom. */
export async function recurrence(driver: Driver, divergence: Divergence): Promise<Divergence | undefined> {
  const { divergences } = await rerun(driver, divergence, false);
  return divergences.find((each) => symptomOf(each) === symptomOf(divergence));
}
