import { indexGrammar, tokensOf } from '../grammar/indexed';
import { type Labelled, Reference } from '../reference/reference';
import type { Case } from './divergence';
import type { Driver } from './isolation/driver';
import { runTrial, type Trial } from './trial';

/** Gives a new parser exactly this case. */
export function rerun(driver: Driver, { grammar, input, history }: Case, mayHurry: boolean): Promise<Trial> {
  const reference = new Reference(indexGrammar(grammar));
  const candidates = (input ? [...history, input] : []).map((each) => ({ tokens: tokensOf(reference.grammar, each) }));
  const inputs = (): Labelled[] => reference.labelAll(candidates).filter((each) => each !== undefined);
  return runTrial(driver, reference, inputs, { mayHurry, lastOnly: true });
}
