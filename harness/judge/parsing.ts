/** Gives a built parser its inputs, judges each answer, and counts whatever is not compared. */
import { inputSize, type RichInput } from '../../grammar/grammar';
import type { DivergenceKind } from '../../grammar/kinds';
import type { Oracle, Ruling } from '../../reference/oracle';
import { isCheapToEnumerate, type Labelled, sentOf } from '../../reference/reference';
import { type EngineTally, skip } from '../common/tally';
import type { EngineClient } from '../isolation/engine-client';
import { isFailure, type ParseOutcome } from '../isolation/outcomes';
import { type Purpose, tierOf } from '../isolation/time-policy';
import { judgeParse } from './judges';
import type { Diverges } from './verdict';

/** An input on which the engine diverged. */
export interface Observed {
  /** Among the inputs that were sent. */
  readonly position: number;
  readonly labelled: Labelled;
  readonly ruling: Ruling;
  readonly outcome: ParseOutcome;
  readonly verdict: Diverges;
}

export interface Parsed {
  readonly sent: RichInput[];
  /** Those that got a verdict. */
  readonly compared: RichInput[];
  readonly observed: Observed[];
}

/** Nobody can list astronomically many trees. A cycle is tried on the shortest inputs, as the engine must still end. */
function canListTrees({ audit, tokens }: Labelled): boolean {
  return isCheapToEnumerate(audit) || (audit.partialTrees === Infinity && tokens.length <= 3);
}

const tier = (labelled: Labelled): number => tierOf(inputSize(sentOf(labelled)));

function batchesOf(inputs: readonly Labelled[]): Labelled[][] {
  const batches: Labelled[][] = [];
  inputs.forEach((input, i) => {
    if (i > 0 && tier(input) === tier(inputs[i - 1])) batches.at(-1)!.push(input);
    else batches.push([input]);
  });
  return batches;
}

const AFTER_LOSS = 'inputs after a hang or an exit';

export async function parseAndJudge(
  client: EngineClient,
  oracle: Oracle,
  inputs: readonly Labelled[],
  purpose: Purpose,
  tally: EngineTally,
): Promise<Parsed> {
  const { info, judged } = client;
  const ofValid: DivergenceKind[] = info.trees === 'none' ? ['false-reject'] : ['false-reject', 'wrong-tree'];
  const ofInvalid: DivergenceKind[] = ['false-accept'];
  if (judged.includes('spans')) ofValid.push('wrong-span');
  if (judged.includes('error-position') || judged.includes('expected')) ofInvalid.push('wrong-error');
  const leaveOut = (left: readonly Labelled[], reason: string): void => {
    for (const { valid, cut } of left)
      skip(tally, reason, [...(valid && cut?.stuckAt === undefined ? ofValid : ofInvalid), 'crash', 'timeout']);
  };
  const rulings = new Map<Labelled, Ruling>();
  for (const labelled of inputs) {
    const ruling = oracle.rule(labelled);
    if (ruling.must === 'skip') leaveOut([labelled], ruling.reason);
    else if (info.trees === 'all' && !canListTrees(labelled))
      leaveOut([labelled], 'inputs with too many partial trees to list');
    else rulings.set(labelled, ruling);
  }
  const parsed: Parsed = { sent: [], compared: [], observed: [] };
  let slowestTier = Infinity;
  let ended = false;
  for (const batch of batchesOf(inputs.filter((input) => rulings.has(input)))) {
    if (ended || tier(batch[0]) > slowestTier) {
      leaveOut(batch, ended ? AFTER_LOSS : 'long inputs that would take too long');
      continue;
    }
    const given = batch.map(sentOf);
    const began = performance.now();
    const outcomes = await client.parse(given, purpose);
    if (client.time.isTooSlowForLonger(oracle.reference.expansion.written, given, performance.now() - began)) {
      slowestTier = tier(batch[0]);
    }
    outcomes.forEach((outcome, i) => {
      const [labelled, ruling] = [batch[i], rulings.get(batch[i])!];
      const verdict = judgeParse(info, oracle, labelled, ruling, outcome, judged);
      if (verdict.type === 'unplaced') skip(tally, verdict.reason, [verdict.kind]);
      if (verdict.type === 'over-limit') tally.overLimit.inputs++;
      else if (verdict.type === 'undecided') skip(tally, verdict.reason, ['false-reject']);
      else {
        tally[ruling.must === 'reject' ? 'invalid' : 'valid']++;
        parsed.compared.push(given[i]);
      }
      if (verdict.type === 'diverges')
        parsed.observed.push({ position: parsed.sent.length, labelled, ruling, outcome, verdict });
      parsed.sent.push(given[i]);
    });
    const last = outcomes.at(-1)!;
    ended = outcomes.length < batch.length || (isFailure(last) && last.lost);
    leaveOut(batch.slice(outcomes.length), AFTER_LOSS);
  }
  return parsed;
}
