import type { Expansion } from '../../grammar/expansion';
import type { RichInput } from '../../grammar/grammar';
import type { Oracle } from '../../reference/oracle';
import { type Labelled, type Reference, sentOf } from '../../reference/reference';
import { count, emptyEngineTally, type EngineTally, skip } from '../common/tally';
import type { EngineClient } from '../isolation/engine-client';
import { type BuildOutcome, isFailure } from '../isolation/outcomes';
import type { Purpose } from '../isolation/time-policy';
import {
  buildOutcomes,
  type Divergence,
  failingCase,
  hungIn,
  parseOutcomes,
  steadySymptomOf,
  symptomOf,
} from './divergence';
import type { Duty } from './duties';
import { dutyFor } from './duty-for';
import { judgeBuild } from './judges';
import { oracleFor } from './oracle-for';
import { type Observed, type Parsed, parseAndJudge } from './parsing';
import { countReason } from './refusal-reasons';
import { isOutsized } from './traits';
import type { Verdict } from './verdict';
import { countBroken } from './weaker-promise';

/** One grammar and its inputs on one engine. */
export interface Trial {
  readonly duty: Duty;
  readonly build: BuildOutcome;
  readonly compared: readonly RichInput[];
  readonly tally: EngineTally;
  /** The one with the shortest input for each symptom. */
  readonly divergences: readonly Divergence[];
  /** It cost the engine its process. */
  readonly lost: boolean;
  /** It ended in a timeout under a short limit. */
  readonly shortLimit: boolean;
}

export interface TrialOptions {
  readonly purpose: Purpose;
  /** With `last input`, the others are its history. With `build`, inputs go only to a parser that should not exist. */
  readonly judged: 'all' | 'last input' | 'build';
  /** Only the shortest input with this one's symptom is wanted, so others need not be put to the known causes. */
  readonly like?: Divergence;
}

/** Every divergence is put to the engine's known causes, so that a known one never stands in for a new one. */
async function explained<T extends Omit<Divergence, 'history'>>(
  client: EngineClient,
  expansion: Expansion,
  all: T[],
  tally: EngineTally,
): Promise<T[]> {
  if (!client.info.explains || all.length === 0) return all;
  const causes = await client.explain(all.map((divergence) => failingCase(client.info, expansion, divergence)));
  if (causes === undefined) count(tally.skipped, 'grammars on which the test of known causes hung or died');
  return all.map((divergence, i) => ({
    ...divergence,
    cause: causes?.[i],
    ...(causes === undefined && { untested: true }),
  }));
}

function countBuild(tally: EngineTally, expansion: Expansion, duty: Duty, build: BuildOutcome, verdict: Verdict): void {
  if (build.type === 'refused') countReason(tally.reasons, expansion.written, build.reason);
  if (verdict.type === 'undecided') skip(tally, verdict.reason, ['false-refusal', 'missed-refusal']);
  if (verdict.type === 'over-limit') tally.overLimit.grammars++;
  else if (!isFailure(build)) {
    tally[build.type]++;
    if (duty.must === 'build' || duty.must === 'refuse') tally.duties[duty.must]++;
  }
}

const shortestFirst = (observed: readonly Observed[]): Observed[] =>
  observed.toSorted((a, b) => sentOf(a.labelled).length - sentOf(b.labelled).length);

/** For each symptom, the divergence on the shortest input. */
async function bySymptom(
  client: EngineClient,
  oracle: Oracle,
  { sent, observed }: Parsed,
  tally: EngineTally,
): Promise<Divergence[]> {
  const { expansion } = oracle.reference;
  const described = shortestFirst(observed).map(({ position, labelled, ruling, outcome, verdict }) => ({
    position,
    kind: verdict.kind,
    grammar: expansion.written,
    input: sentOf(labelled),
    ...(labelled.cut && { terminals: ((ruling.must === 'accept' && ruling.readings?.[0]) || labelled).input }),
    ...parseOutcomes(oracle, labelled, ruling, outcome, verdict),
  }));
  const found = new Map<string, Divergence & { inputs: number }>();
  for (const { position, ...divergence } of await explained(client, expansion, described, tally)) {
    const symptom = symptomOf(divergence);
    if (!found.has(symptom)) found.set(symptom, { ...divergence, history: sent.slice(0, position), inputs: 0 });
    found.get(symptom)!.inputs++;
  }
  return [...found.values()];
}

/** Explains ever more of the shortest inputs, until one has the symptom. Hangs are among them, as a known one shortens later waits. */
async function firstLike(
  like: Divergence,
  client: EngineClient,
  oracle: Oracle,
  parsed: Parsed,
  tally: EngineTally,
): Promise<Divergence[]> {
  const mayBeAlike = ({ verdict: { kind } }: Observed): boolean =>
    kind === like.kind || kind === 'timeout' || (kind === 'crash' && like.kind === 'timeout');
  const candidates = shortestFirst(parsed.observed.filter(mayBeAlike));
  const found: Divergence[] = [];
  for (let size = 1; candidates.length > 0; size *= 4) {
    found.push(...(await bySymptom(client, oracle, { ...parsed, observed: candidates.splice(0, size) }, tally)));
    if (found.some((each) => steadySymptomOf(each) === steadySymptomOf(like))) break;
  }
  return found;
}

/** A parser that should not exist may well stop elsewhere, and that says nothing more about it. */
function afterwardsOf({ compared, observed }: Parsed): Divergence['afterwards'] {
  const [first] = shortestFirst(observed.filter(({ verdict }) => !verdict.positions));
  return {
    inputs: compared.length,
    ...(first && { wrong: { kind: first.verdict.kind, input: sentOf(first.labelled) } }),
  };
}

/** Builds the grammar and judges that. */
async function tryBuild(
  client: EngineClient,
  expansion: Expansion,
  purpose: Purpose,
  tally: EngineTally,
): Promise<Pick<Trial, 'duty' | 'build'> & { divergence?: Divergence }> {
  const build = await client.build(expansion.written, purpose);
  const duty = dutyFor(client.info, expansion);
  const verdict = judgeBuild(client.info, expansion, duty, build);
  countBuild(tally, expansion, duty, build, verdict);
  if (verdict.type !== 'diverges') return { duty, build };
  const seen = {
    kind: verdict.kind,
    grammar: expansion.written,
    input: null,
    history: [],
    ...buildOutcomes(build, duty, verdict.why),
  };
  const [divergence] = await explained<Divergence>(client, expansion, [seen], tally);
  if (!divergence.cause) countBroken(tally.broken, client.info, verdict.kind, expansion);
  return { duty, build, divergence };
}

/** Whether there is a parser to give inputs to, after a refusal was missed. */
async function canParseAnyway(
  client: EngineClient,
  { grammar, cause }: Divergence,
  tally: EngineTally,
): Promise<boolean> {
  if (cause) count(tally.skipped, 'grammars not parsed, as a known fault kept them from being refused');
  // The test of known causes may have used up the parser, or its process.
  return !cause && (!client.info.explains || (await client.build(grammar)).type === 'built');
}

/** A known cause proves a hang, however short the wait for it was. */
export function noteKnownHangs({ time }: EngineClient, divergences: readonly Divergence[]): void {
  for (const each of divergences) if (each.cause && hungIn(each)) time.hung(hungIn(each)!, symptomOf(each), 'proven');
}

/** `inputs` is asked for only if there is a parser to give them to. */
export async function runTrial(
  client: EngineClient,
  reference: Reference,
  inputs: () => readonly Labelled[],
  { purpose, judged, like }: TrialOptions,
): Promise<Trial> {
  const tally = emptyEngineTally();
  const buildsBefore = client.builds;
  const { duty, build, divergence: ofBuild } = await tryBuild(client, reference.expansion, purpose, tally);
  let divergences = ofBuild ? [ofBuild] : [];
  let parsed: Parsed = { sent: [], compared: [], observed: [] };
  if (build.type === 'built' && (ofBuild ? await canParseAnyway(client, ofBuild, tally) : judged !== 'build')) {
    const [oracle, given] = [oracleFor(client.info, reference), inputs()];
    parsed = await parseAndJudge(client, oracle, given, purpose, tally);
    const isLast = ({ position, labelled }: Observed): boolean =>
      labelled === given.at(-1) && position === parsed.sent.length - 1;
    const observed = judged === 'last input' ? parsed.observed.filter(isLast) : parsed.observed;
    if (ofBuild) divergences = [{ ...ofBuild, afterwards: afterwardsOf(parsed) }];
    else if (like) divergences = await firstLike(like, client, oracle, parsed, tally);
    else divergences = await bySymptom(client, oracle, { ...parsed, observed }, tally);
  }
  noteKnownHangs(client, divergences);
  const failures = [build, ...parsed.observed.map(({ outcome }) => outcome)].filter(isFailure);
  return {
    duty,
    build,
    compared: parsed.compared,
    tally,
    divergences: divergences.map((divergence) => ({ ...divergence, buildsBefore })),
    lost: failures.some(({ lost }) => lost),
    shortLimit: failures.some(({ shortLimit }) => shortLimit),
  };
}

/** A trial in which a timeout under a short limit stands only if a hang with the same symptom is already believed. */
export async function runFairTrial(
  client: EngineClient,
  reference: Reference,
  inputs: () => readonly Labelled[],
): Promise<Trial> {
  const hangs = ({ divergences }: Trial): Divergence[] => divergences.filter(hungIn);
  const quick = await runTrial(client, reference, inputs, { purpose: 'testing', judged: 'all' });
  const believed = hangs(quick).length > 0 && hangs(quick).every((hang) => client.time.believes(symptomOf(hang)));
  if (quick.shortLimit && believed) return quick;
  const trial = quick.shortLimit
    ? await runTrial(client, reference, inputs, { purpose: 'confirming', judged: 'all' })
    : quick;
  for (const hang of hangs(trial)) {
    if (!hang.cause && !isOutsized(hang)) client.time.hung(hungIn(hang)!, symptomOf(hang), 'small');
  }
  return trial;
}
