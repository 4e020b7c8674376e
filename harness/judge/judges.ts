/** The order in which the judges see an outcome. The first that does not agree decides. */
import type { EngineInfo } from '../../engines/engine';
import type { Expansion } from '../../grammar/expansion';
import type { Feature } from '../../grammar/features';
import type { Oracle, Ruling } from '../../reference/oracle';
import type { Labelled } from '../../reference/reference';
import { type BuildOutcome, isFailure, type ParseOutcome } from '../isolation/outcomes';
import { judgeAcceptance } from './acceptance';
import { type Duty, judgeDuty } from './duties';
import { judgeGrammarLimit, judgeInputLimit } from './limits';
import { judgeError, judgeSpans } from './positions';
import { judgeTrees } from './trees';
import { AGREES, diverges, type Verdict } from './verdict';

export function judgeBuild(engine: EngineInfo, expansion: Expansion, duty: Duty, outcome: BuildOutcome): Verdict {
  if (isFailure(outcome)) return diverges(outcome.type);
  const verdict = outcome.type === 'refused' && outcome.limit ? judgeGrammarLimit(engine, expansion, duty) : AGREES;
  return verdict === AGREES ? judgeDuty(duty, outcome) : verdict;
}

/** `judged` are those of the engine's features that the campaign tests. */
export function judgeParse(
  engine: EngineInfo,
  oracle: Oracle,
  labelled: Labelled,
  ruling: Ruling,
  outcome: ParseOutcome,
  judged: readonly Feature[] = engine.features ?? [],
): Verdict {
  if (isFailure(outcome)) return diverges(outcome.type);
  if (outcome.type === 'rejected') {
    let verdict = outcome.limit ? judgeInputLimit(engine, oracle.reference, labelled, ruling) : AGREES;
    if (verdict === AGREES) verdict = judgeAcceptance(labelled, ruling, false);
    return verdict === AGREES ? judgeError(engine, judged, oracle, labelled, ruling, outcome) : verdict;
  }
  let verdict = judgeAcceptance(labelled, ruling, true);
  if (verdict === AGREES) verdict = judgeTrees(engine, oracle, labelled, ruling, outcome.trees);
  return verdict === AGREES ? judgeSpans(engine, judged, oracle, labelled, ruling, outcome) : verdict;
}
