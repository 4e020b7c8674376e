import { UserError } from '../../grammar/errors';
import { type Feature, featuresOf, takes } from '../../grammar/features';
import { firstProblem, inputsProblem } from '../../grammar/problems';
import { hasPlainNames } from '../../grammar/rename';
import { type Finding, type FindingFile, findingFileSchema } from '../../reports/result';
import { readChecked } from '../common/files';
import { DEFAULT_SETTINGS } from '../common/settings';
import { EngineClient, type EngineSource } from '../isolation/engine-client';
import { isSelfContained } from '../isolation/engine-spec';
import { briefly } from '../judge/refusal-reasons';
import type { Trial } from '../judge/trial';
import type { Watch } from '../shrink/descent';
import { rerun } from '../shrink/rerun';
import { reproductionOf, shrink, type Shrunk } from '../shrink/shrink';
import { caseOf, shrinkingMark, storedCase } from './stored-case';

export interface ReplayOptions {
  /** Needed unless the finding is of a built-in adapter. */
  readonly engine?: EngineSource;
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

export function readFinding(file: string): FindingFile {
  const finding = readChecked(file, findingFileSchema, 'finding');
  const { grammar, input, history, earlier = [] } = caseOf(finding);
  const inputs = input === null ? history : [...history, input];
  const problem =
    [grammar, ...earlier].map((each) => firstProblem(each)).find(Boolean) ??
    inputsProblem(grammar, inputs) ??
    (grammar.lexer &&
      inputs.some(Array.isArray) &&
      'the grammar has a lexer, so the finding needs "text" and "textHistory"');
  if (problem) throw new UserError(`${file}: ${problem}`);
  return finding;
}

/** An engine that stops listing these has not mended its positions. */
const NEEDED: Partial<Record<Finding['kind'], readonly Feature[]>> = {
  'wrong-error': ['error-position', 'expected'],
  'wrong-span': ['spans'],
};

/** What came of a replay: the finding as it shows now, or why it no longer does. */
export type Replayed = { readonly now: Finding } | { readonly gone: string };

function whyGone({ build, duty }: Trial, hasInput: boolean): string {
  if (build.type !== 'refused')
    return hasInput ? 'the engine now gets the input right' : 'the engine now builds the grammar';
  const standing = duty.must === 'refuse' ? `as it must (${duty.why})` : 'which it is allowed to do';
  const unrun = hasInput ? ', so the input was not run' : '';
  return `the engine now refuses the grammar, ${standing}${unrun}; its reason: ${briefly(build.reason)}`;
}

/**
 * Judges the case afresh. A refusal counts as a fix only where the engine's promise allows it. With
 * `shrinking`, a case that still diverges is then shrunk as far as it goes.
 */
export async function replayed(
  finding: Finding,
  { engine, timeout, signal }: ReplayOptions = {},
  shrinking?: Watch,
): Promise<Replayed> {
  const saved = finding.spec ?? finding.engine;
  if (engine === undefined && !isSelfContained(saved)) {
    throw new UserError(
      `a finding's file cannot make replay run ${JSON.stringify(saved)}; if you trust it, pass it as --engine`,
    );
  }
  const client = new EngineClient(engine ?? saved, timeout ?? DEFAULT_SETTINGS.timeout);
  const stop = (): void => void client.close(false);
  signal?.addEventListener('abort', stop);
  try {
    const { id, count, kind, grammar, input, earlier } = finding;
    await client.start();
    const lacking = [grammar, ...(earlier ?? [])].find((each) => !takes(client.info.features ?? [], each));
    if (lacking) {
      throw new UserError(
        `finding ${JSON.stringify(id)} needs ${featuresOf(lacking).join(', ')}, which ${client.info.name} does not list`,
      );
    }
    const needed = NEEDED[kind];
    if (needed && !needed.some((feature) => client.judged.includes(feature)))
      throw new UserError(
        `finding ${JSON.stringify(id)} needs ${needed.join(' or ')}, which ${client.info.name} does not list`,
      );
    const trial = await rerun(client, caseOf(finding), 'confirming');
    const { divergences, tally } = trial;
    const [now] = divergences;
    const [reason] = Object.keys(tally.skipped);
    if (now === undefined && reason)
      throw new UserError(`finding ${JSON.stringify(id)} could not be judged; it is among the ${reason}`);
    if (now === undefined) return { gone: whyGone(trial, input !== null) };
    const { name, version } = client.info;
    const options = { watch: shrinking, rename: hasPlainNames(grammar), thorough: true, predecessors: () => [] };
    const { status, divergence, reproduction }: Shrunk = shrinking
      ? await shrink(client, now, options)
      : { status: 'minimal', divergence: now, reproduction: await reproductionOf(client, now) };
    const shown = { history: [], ...storedCase(divergence), ...shrinkingMark(status) };
    return { now: { ...shown, id, count, engine: name, version, known: now.cause !== undefined, reproduction } };
  } finally {
    signal?.removeEventListener('abort', stop);
    await client.close(true);
  }
}

/** The finding as it shows now, or undefined if the engine no longer diverges. */
export async function replay(finding: Finding, options?: ReplayOptions): Promise<Finding | undefined> {
  const result = await replayed(finding, options);
  return 'now' in result ? result.now : undefined;
}
