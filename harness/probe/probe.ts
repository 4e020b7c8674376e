/** Checks an adapter on a few fixed grammars. It judges as a campaign does, and adds what a campaign cannot: advice. */
import type { Hello } from '../../engines/protocol';
import { UserError } from '../../grammar/errors';
import { expand } from '../../grammar/expansion';
import type { Feature } from '../../grammar/features';
import { DEFAULT_SETTINGS } from '../common/settings';
import type { EngineSource } from '../isolation/engine-client';
import { type Divergence, failingCase } from '../judge/divergence';
import { rerun } from '../shrink/rerun';
import { reproductionOf } from '../shrink/shrink';
import { breachAdvice } from './advice';
import { Attempts, type Problem } from './attempt';
import { probeFeatures, type Standing } from './features';
import { ProbedClient } from './probed-client';
import { type PromiseReading, readPromises, type Tried } from './promises';
import { BASICS, CLASSES, NESTED } from './witnesses';

export interface ProbeResult {
  readonly engine: Hello;
  readonly grammars: number;
  readonly inputs: number;
  readonly problems: readonly Problem[];
  readonly notes: readonly string[];
  /** Absent where the simplest grammars already went wrong. */
  readonly promises?: PromiseReading;
  readonly features?: ReadonlyMap<Feature, Standing>;
}

/** It never happened. No known cause should own it, and any adapter can write its reproduction. */
const MADE_UP: Divergence = {
  kind: 'false-reject',
  grammar: NESTED,
  input: ['c'],
  history: [],
  expected: { outcome: 'accepted', trees: [['S', 'c']], treeCount: 1 },
  actual: { outcome: 'rejected' },
};

async function sideProblems(client: ProbedClient): Promise<Problem[]> {
  await client.start();
  const advice: string[] = [];
  if (client.info.explains) {
    const causes = await client.explain([failingCase(client.info, expand(NESTED), MADE_UP)]);
    if (causes === undefined)
      advice.push('The test of known causes hangs or dies. Answer explain with {"causes":[…]}.');
    else if (causes[0])
      advice.push(
        `The known cause "${causes[0].id}" matches a made-up failure, so it would hide new faults. Narrow it.`,
      );
  }
  if (client.info.reproduces) {
    const { grammar, script } = (await reproductionOf(client, MADE_UP)) ?? {};
    if (!grammar && !script) advice.push('reproduce gives no file. Answer it with a "grammar", a "script" or both.');
  }
  return advice.map((each) => ({ advice: each }));
}

/** As deep as a campaign goes. Slowness is no fault there, and so none here. */
async function tryDepth(client: ProbedClient, attempts: Attempts): Promise<string[]> {
  const depth = DEFAULT_SETTINGS.maxDepth - 1;
  const input = [...Array(depth).fill('a'), 'c', ...Array(depth).fill('b')];
  const trial = await rerun(client, { grammar: NESTED, input, history: [] }, 'confirming');
  if (trial.divergences.some(({ kind }) => kind === 'timeout'))
    return [`An input of ${input.length} tokens ran out of time, so deep trees were not checked.`];
  await attempts.note(NESTED, trial);
  return [];
}

async function examine(client: ProbedClient): Promise<ProbeResult> {
  await client.start();
  const [engine, attempts, tried] = [client.declared, new Attempts(client), [] as Tried[]];
  const { problems } = attempts;
  const notes: string[] = [];
  const result = (more?: Partial<ProbeResult>): ProbeResult => {
    const known = [...attempts.known].map((id) => `It met the known cause ${id}.`);
    return {
      engine,
      grammars: attempts.grammars,
      inputs: attempts.inputs,
      problems,
      notes: [...notes, ...known],
      ...more,
    };
  };
  for (const grammar of BASICS) {
    tried.push({ grammar, trial: await attempts.run(grammar) });
    if (problems.length > 0) return result();
  }
  if (attempts.inputs === 0) {
    const { build } = tried[0].trial;
    const reason = build.type === 'refused' ? ` Its reason: ${build.reason}` : '';
    problems.push({ advice: `It builds none of the simplest grammars, so nothing can be tested.${reason}` });
    return result();
  }
  notes.push(...(await tryDepth(client, attempts)));
  problems.push(...(await sideProblems(client)));
  for (const grammar of CLASSES) tried.push({ grammar, trial: await attempts.run(grammar) });
  return result({ promises: readPromises(engine, tried), features: await probeFeatures(client, attempts) });
}

/** Throws a `UserError` where a campaign would stop: the engine does not start, or breaks the protocol. */
export async function probe(source: EngineSource, timeoutMs: number, signal?: AbortSignal): Promise<ProbeResult> {
  const client = new ProbedClient(source, timeoutMs);
  const stop = (): void => void client.close(false);
  signal?.addEventListener('abort', stop);
  try {
    const result = await examine(client);
    signal?.throwIfAborted();
    return result;
  } catch (error) {
    const advice = error instanceof UserError && breachAdvice(error.message);
    throw advice ? new UserError(`${error.message}\nTo mend it: ${advice}`) : error;
  } finally {
    signal?.removeEventListener('abort', stop);
    await client.close(true);
  }
}
