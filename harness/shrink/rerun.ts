import { expand } from '../../grammar/expansion';
import { type Labelled, Reference } from '../../reference/reference';
import { addTally } from '../common/tally';
import type { EngineClient } from '../isolation/engine-client';
import type { Purpose } from '../isolation/time-policy';
import { type Case, type Divergence, steadySymptomOf } from '../judge/divergence';
import { runTrial, type Trial } from '../judge/trial';
import { labelWithinBudget } from '../plan/subject';
import { candidatesOf, type Probe, probeOf, probesAfterBuild } from './case-probes';

/** What comes of these builds was judged when they were cases of their own. */
export async function buildEarlier(client: EngineClient, { earlier = [] }: Case, purpose: Purpose): Promise<void> {
  for (const grammar of earlier) await client.build(grammar, purpose);
}

/** Gives a new parser exactly this case. One with earlier grammars gets a new process too. */
export async function rerun(client: EngineClient, subject: Case, purpose: Purpose): Promise<Trial> {
  const { grammar, input, history, earlier } = subject;
  if (earlier) await client.restart();
  await buildEarlier(client, subject, purpose);
  const reference = new Reference(expand(grammar));
  const sequence = (): Probe[] =>
    input === null
      ? probesAfterBuild(reference.expansion, subject)
      : [...history, input].map((each) => probeOf(reference.grammar, each));
  const skipped = {};
  const inputs = (): Labelled[] =>
    labelWithinBudget(reference, candidatesOf(reference, sequence(), client.info.lexing), skipped);
  const trial = await runTrial(client, reference, inputs, { purpose, judged: input === null ? 'build' : 'last input' });
  addTally(trial.tally.skipped, skipped);
  return earlier ? { ...trial, divergences: trial.divergences.map((each) => ({ ...each, earlier })) } : trial;
}

/** The divergence as it shows again, if it does with the same symptom. Only a known hang gets less than the full time. */
export async function recurrence(client: EngineClient, divergence: Divergence): Promise<Divergence | undefined> {
  const isKnownFailure = divergence.cause && (divergence.kind === 'timeout' || divergence.kind === 'crash');
  const { divergences } = await rerun(client, divergence, isKnownFailure ? 'illustrating' : 'confirming');
  return divergences.find((each) => steadySymptomOf(each) === steadySymptomOf(divergence));
}
