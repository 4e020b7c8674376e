import { UserError } from '../grammar/errors';
import { firstProblem, inputsProblem } from '../grammar/problems';
import { type Finding, type FindingFile, findingFileSchema } from '../reports/result';
import { readChecked } from './files';
import { Driver, type EngineSource } from './isolation/driver';
import { isSelfContained } from './isolation/engine-spec';
import { rerun } from './rerun';
import { DEFAULT_SETTINGS } from './settings';
import { reproductionOf } from './shrink/shrink';

export interface ReplayOptions {
  /** Needed unless the finding is of a built-in adapter. */
  readonly engine?: EngineSource;
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

export function readFinding(file: string): FindingFile {
  const finding = readChecked(file, findingFileSchema, 'finding');
  const { grammar, input, history = [], earlier = [] } = finding;
  const problem =
    [grammar, ...earlier].map((each) => firstProblem(each)).find(Boolean) ??
    inputsProblem(grammar, [...history, input ?? []]);
  if (problem) throw new UserError(`${file}: ${problem}`);
  return finding;
}

/** The finding as it shows now, judged afresh by the reference, or undefined if the engine no longer diverges. */
export async function replay(
  finding: Finding,
  { engine, timeout, signal }: ReplayOptions = {},
): Promise<Finding | undefined> {
  const saved = finding.spec ?? finding.engine;
  if (engine === undefined && !isSelfContained(saved)) {
    throw new UserError(
      `a finding's file cannot make replay run ${JSON.stringify(saved)}; if you trust it, pass it as --engine`,
    );
  }
  const driver = new Driver(engine ?? saved, timeout ?? DEFAULT_SETTINGS.timeout);
  const stop = (): void => void driver.close(false);
  signal?.addEventListener('abort', stop);
  try {
    const { id, count, grammar, input, history = [], earlier } = finding;
    const { divergences, tally } = await rerun(driver, { grammar, input, history, earlier }, false);
    const [now] = divergences;
    const [reason] = Object.keys(tally.skipped);
    if (now === undefined && reason)
      throw new UserError(`finding ${JSON.stringify(id)} could not be judged; it is among the ${reason}`);
    if (now === undefined) return undefined;
    const { name, version } = driver.info;
    const known = now.cause !== undefined;
    const reproduction = await reproductionOf(driver, now);
    return { ...now, id, count, engine: name, version, history: [...now.history], known, reproduction };
  } finally {
    signal?.removeEventListener('abort', stop);
    await driver.close(true);
  }
}
