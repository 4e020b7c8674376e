import type { RichGrammar } from '../../grammar/grammar';
import { DEFAULT_SETTINGS, settingsOf } from '../common/settings';
import { emptyTally } from '../common/tally';
import type { EngineClient } from '../isolation/engine-client';
import type { Divergence } from '../judge/divergence';
import { runTrial, type Trial } from '../judge/trial';
import { subjectOf } from '../plan/subject';
import { recurrence } from '../shrink/rerun';
import { adviceFor, LEFT_BY_BUILDS, LEFT_BY_INPUTS, UNREPEATED } from './advice';

export interface Problem {
  /** What is wrong, and how to mend it. */
  readonly advice: string;
  readonly divergence?: Divergence;
}

const SETTINGS = settingsOf({
  seed: 1,
  maxLength: 7,
  profile: { ...DEFAULT_SETTINGS.profile, capacity: 0, 'near-misses': 0.3 },
});

/** A grammar with the short inputs that a campaign would give it, judged as in a campaign. */
export function attempt(client: EngineClient, grammar: RichGrammar): Promise<Trial> {
  const { reference, inputs } = subjectOf(grammar, SETTINGS, 0, emptyTally(0));
  return runTrial(client, reference, () => inputs(client.info.lexing), { purpose: 'confirming', judged: 'all' });
}

/** Whether there was a parser, and it was right on all that it was given. */
export function parsedWell({ divergences, tally }: Trial): boolean {
  return (
    tally.valid > 0 && divergences.every(({ kind, afterwards }) => kind === 'missed-refusal' && !afterwards?.wrong)
  );
}

/** Tries the case again in fresh processes, to tell a wrong answer from state that something earlier has left. */
async function problemOf(client: EngineClient, seen: Divergence, built: readonly RichGrammar[]): Promise<Problem> {
  const afresh = async (changes: Partial<Divergence>): Promise<Divergence | undefined> => {
    await client.restart();
    await client.start();
    return recurrence(client, { ...seen, ...changes });
  };
  const alone = await afresh({ history: [] });
  if (alone) return { advice: adviceFor(alone, client.info), divergence: alone };
  for (const history of seen.history.length > 0 ? [seen.history.slice(-1), seen.history] : []) {
    const divergence = await afresh({ history });
    if (divergence) return { advice: LEFT_BY_INPUTS, divergence };
  }
  for (const earlier of built.length > 0 ? [built.slice(-1), built] : []) {
    const divergence = await afresh({ earlier });
    if (divergence) return { advice: LEFT_BY_BUILDS, divergence: { ...divergence, history: [] } };
  }
  return { advice: UNREPEATED, divergence: { ...seen, history: [] } };
}

/** What a probe has tried, and the problems that came of it. */
export class Attempts {
  readonly problems: Problem[] = [];
  /** The known causes that were met, by id. */
  readonly known = new Set<string>();
  inputs = 0;
  private readonly built: RichGrammar[] = [];

  constructor(private readonly client: EngineClient) {}

  get grammars(): number {
    return this.built.length;
  }

  async run(grammar: RichGrammar): Promise<Trial> {
    return this.note(grammar, await attempt(this.client, grammar));
  }

  /** Enters a trial. One problem stands for all those with the same advice. */
  async note(grammar: RichGrammar, trial: Trial): Promise<Trial> {
    this.inputs += trial.compared.length;
    for (const divergence of trial.divergences) {
      if (divergence.cause) this.known.add(divergence.cause.id);
      else if (!this.has(adviceFor(divergence, this.client.info))) {
        const problem = await problemOf(this.client, divergence, this.built);
        if (!this.has(problem.advice)) this.problems.push(problem);
      }
    }
    this.built.push(grammar);
    return trial;
  }

  private has(advice: string): boolean {
    return this.problems.some((each) => each.advice === advice);
  }
}
