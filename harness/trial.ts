import { isCheapToEnumerate, type Labelled, type Reference } from '../reference/reference';
import { compareBuild, compareParse, type Verdict } from './compare';
import { buildOutcomes, type Divergence, failingCase, parseOutcomes, symptomOf } from './divergence';
import { type BuildOutcome, type Driver, isFailure, type ParseOutcome } from './isolation/driver';
import { parseScale, timeAtTwiceTheLength } from './isolation/patience';
import { count, emptyEngineTally, type EngineTally } from './results/tally';

/** One grammar and its inputs on one engine. */
export interface Trial {
  readonly tally: EngineTally;
  /** The one with the shortest input for each symptom. */
  readonly divergences: readonly Divergence[];
  /** It cost the engine its process. */
  readonly lost: boolean;
  /** It ended in a timeout under a hurried limit. */
  readonly hurried: boolean;
}

interface Observed {
  readonly position: number;
  readonly outcome: ParseOutcome;
  readonly verdict: Extract<Verdict, { type: 'diverges' }>;
}

/** Inputs up to 64 tokens go together. Longer ones go by their power of two, so a slow engine shows before it hangs. */
function tierOf({ tokens }: Labelled): number {
  return tokens.length <= 64 ? 0 : Math.ceil(Math.log2(tokens.length));
}

/** Nobody can list astronomically many trees. A cycle is tried on the shortest inputs, as the engine must still end. */
function canListTrees({ audit, tokens }: Labelled): boolean {
  return isCheapToEnumerate(audit) || (audit.partialTrees === Infinity && tokens.length <= 3);
}

function batchesOf(inputs: readonly Labelled[]): Labelled[][] {
  const batches: Labelled[][] = [];
  inputs.forEach((input, i) => {
    if (i > 0 && tierOf(input) === tierOf(inputs[i - 1])) batches.at(-1)!.push(input);
    else batches.push([input]);
  });
  return batches;
}

async function parseAll(
  driver: Driver,
  reference: Reference,
  inputs: readonly Labelled[],
  mayHurry: boolean,
  tally: EngineTally,
): Promise<{ sent: Labelled[]; observed: Observed[] }> {
  const listable = driver.info.trees === 'all' ? inputs.filter(canListTrees) : inputs;
  count(tally.skipped, 'inputs with too many partial trees to list', inputs.length - listable.length);
  const sent: Labelled[] = [];
  const observed: Observed[] = [];
  let slowestTier = Infinity;
  let ended = false;
  for (const batch of batchesOf(listable)) {
    if (ended || tierOf(batch[0]) > slowestTier) {
      count(
        tally.skipped,
        ended ? 'inputs after a hang or an exit' : 'long inputs that would take too long',
        batch.length,
      );
      continue;
    }
    const given = batch.map(({ input }) => input);
    const began = performance.now();
    const outcomes = await driver.parse(given, mayHurry);
    // Short inputs are many and alike. Among long ones, a mean would hide the one whose time is about to pass the limit.
    const gauge = tierOf(batch[0]) === 0 ? given.slice(0, 1) : given;
    const ms = ((performance.now() - began) * gauge.length) / given.length;
    const limitMs = driver.patience.fullMs * parseScale(reference.grammar.source, gauge);
    if (timeAtTwiceTheLength(ms) > limitMs) slowestTier = tierOf(batch[0]);
    outcomes.forEach((outcome, i) => {
      const verdict = compareParse(driver.info, reference, batch[i], outcome);
      if (verdict.type === 'over-limit') tally.overLimit.inputs++;
      else if (verdict.type === 'undecided') count(tally.skipped, verdict.reason);
      else tally[batch[i].valid ? 'valid' : 'invalid']++;
      if (verdict.type === 'diverges') observed.push({ position: sent.length, outcome, verdict });
      sent.push(batch[i]);
    });
    const last = outcomes.at(-1)!;
    ended = outcomes.length < batch.length || (isFailure(last) && last.lost);
    count(tally.skipped, 'inputs after a hang or an exit', batch.length - outcomes.length);
  }
  return { sent, observed };
}

/** Every divergence is put to the engine's known causes, so that a known one never stands in for a new one. */
async function explained<T extends Omit<Divergence, 'history'>>(
  driver: Driver,
  reference: Reference,
  all: T[],
): Promise<T[]> {
  if (!driver.info.explains || all.length === 0) return all;
  const causes = await driver.explain(all.map((divergence) => failingCase(reference.grammar, divergence)));
  return all.map((divergence, i) => ({ ...divergence, cause: causes[i] }));
}

function ending(outcomes: readonly (BuildOutcome | ParseOutcome)[]): Pick<Trial, 'lost' | 'hurried'> {
  const failures = outcomes.filter(isFailure);
  return { lost: failures.some(({ lost }) => lost), hurried: failures.some(({ hurried }) => hurried) };
}

export interface TrialOptions {
  readonly mayHurry: boolean;
  /** Judge only the last input; the others are its history. */
  readonly lastOnly?: boolean;
}

/** `inputs` is asked for only if the engine builds the grammar. */
export async function runTrial(
  driver: Driver,
  reference: Reference,
  inputs: () => readonly Labelled[],
  { mayHurry, lastOnly }: TrialOptions,
): Promise<Trial> {
  const tally = emptyEngineTally();
  const grammar = reference.grammar.source;
  const build = await driver.build(grammar, mayHurry);
  const verdict = compareBuild(driver.info, reference.grammar, build);
  if (verdict.type === 'over-limit') tally.overLimit.grammars++;
  else if (!isFailure(build)) tally[build.type]++;
  if (verdict.type === 'undecided') count(tally.skipped, verdict.reason);
  if (verdict.type === 'diverges') {
    if (build.type === 'built') count(tally.skipped, 'grammars not parsed, as they should have been refused');
    const divergence = { kind: verdict.kind, grammar, input: null, history: [], ...buildOutcomes(build, verdict) };
    return { tally, divergences: await explained(driver, reference, [divergence]), ...ending([build]) };
  }
  if (build.type !== 'built') return { tally, divergences: [], ...ending([]) };

  const given = inputs();
  const { sent, observed } = await parseAll(driver, reference, given, mayHurry, tally);
  const judged = observed
    .filter(({ position }) => !lastOnly || position === given.length - 1)
    .sort((a, b) => sent[a.position].tokens.length - sent[b.position].tokens.length);
  const described = judged.map(({ position, outcome, verdict: { kind, why } }) => ({
    position,
    kind,
    grammar,
    input: sent[position].input,
    ...parseOutcomes(reference, sent[position], outcome, why),
  }));
  const bySymptom = new Map<string, Divergence>();
  for (const { position, ...divergence } of await explained(driver, reference, described)) {
    if (bySymptom.has(symptomOf(divergence))) continue;
    bySymptom.set(symptomOf(divergence), { ...divergence, history: sent.slice(0, position).map(({ input }) => input) });
  }
  return { tally, divergences: [...bySymptom.values()], ...ending(observed.map(({ outcome }) => outcome)) };
}

/** A trial in which a hurried timeout counts only if a hang with the same symptom has already lasted the full time. */
export async function runFairTrial(
  driver: Driver,
  reference: Reference,
  inputs: () => readonly Labelled[],
): Promise<Trial> {
  const hangs = ({ divergences }: Trial): string[] =>
    divergences.filter(({ kind }) => kind === 'timeout').map(symptomOf);
  const quick = await runTrial(driver, reference, inputs, { mayHurry: true });
  const stands = !quick.hurried || hangs(quick).every((symptom) => driver.confirmedHangs.has(symptom));
  const trial = stands ? quick : await runTrial(driver, reference, inputs, { mayHurry: false });
  for (const symptom of hangs(trial)) driver.confirmedHangs.add(symptom);
  return trial;
}
