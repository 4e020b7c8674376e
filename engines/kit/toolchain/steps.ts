import path from 'node:path';
import { UserError } from '../../../grammar/errors';
import type { Refusal } from '../../engine';
import { toolEnvironment } from '../install/installed';
import { howItEnded, NotStarted, run } from '../processes/run';
import type { Source } from '../runner';
import { overlookedStatuses, type Step, type Toolchain } from './toolchain';

export function missing({ install }: Toolchain, program: string, why: string): UserError {
  return new UserError(`cannot run ${program} (${why}); to install it, run: ${install}`);
}

/** Programs that could not be started, and are not tried again. */
const absent = new Set<string>();

export async function succeeds(argv: readonly string[], cwd: string, ms?: number): Promise<boolean> {
  if (absent.has(argv[0])) return false;
  try {
    return (await run({ argv, cwd, env: toolEnvironment() }, { title: argv[0], ms })).status === 0;
  } catch (error) {
    if (error instanceof NotStarted) absent.add(argv[0]);
    return false;
  }
}

export async function runStep(
  chain: Toolchain,
  step: Step,
  source: Source,
  cwd: string,
  ms?: number,
): Promise<Refusal | undefined> {
  const { argv, quicker, refusal } = step;
  if (quicker && (await succeeds(quicker, cwd, ms))) return undefined;
  const title = path.basename(argv[0]);
  const ended = await run({ argv, cwd, env: toolEnvironment() }, { title, ms }).catch((error) => {
    throw error instanceof NotStarted ? missing(chain, argv[0], error.message) : error;
  });
  const printed = `${ended.stderr}\n${ended.stdout}`.trim();
  const reason = refusal?.statuses.includes(ended.status!) && new RegExp(refusal.pattern).exec(printed)?.[0];
  if (reason) return overlookedStatuses(step, source).includes(ended.status!) ? undefined : { ok: false, reason };
  if (ended.status !== 0) throw new Error(`${title} ${howItEnded(ended)}: ${printed}`);
  return undefined;
}
