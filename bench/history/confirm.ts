/** Shows on the tool alone that a bug is in one release and not in the other. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { UserError } from '../../grammar/errors';
import { readGrammar } from '../../grammar/formats/read';
import { DEFAULT_SETTINGS } from '../../harness/common/settings';
import { EngineClient } from '../../harness/isolation/engine-client';
import { rerun } from '../../harness/shrink/rerun';
import { reproductionOf } from '../../harness/shrink/shrink';
import { type Bug, fits, type GrammarCase } from './bug';
import { engineOn, scriptRunner } from './releases';

const SCRIPT_MS = 120_000;

/** Throws unless the script ends with this status on the release. */
export function expectStatus(script: string, release: string, expected: 0 | 1): void {
  const scratch = mkdtempSync(path.join(tmpdir(), 'history-'));
  try {
    const { file, program, cwd, env } = scriptRunner(release, scratch);
    writeFileSync(file, script);
    const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8', timeout: SCRIPT_MS } as const;
    const { status, error, stdout, stderr } = spawnSync(program, [file], options);
    if (status === expected) return;
    const said = error?.message ?? (stdout + stderr).trim().slice(-600);
    throw new UserError(`its script ends with ${status} on ${release}, and not with ${expected}: ${said}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The adapter's standalone script. The case must also pass for this bug's, or no campaign could be credited with it. */
async function scriptFor(bug: Bug, { grammar, input }: GrammarCase, client: EngineClient): Promise<string> {
  const reading = readGrammar(grammar, 'bnf');
  const subject = { grammar: reading.rich ?? reading.grammar, input: input ?? null, history: [] };
  const [divergence] = (await rerun(client, subject, 'confirming')).divergences;
  if (divergence === undefined) throw new UserError(`${bug.old} gets its case right`);
  const { grammar: source, script } = (await reproductionOf(client, divergence))!;
  if (!fits(bug, { ...divergence, source: source!.text }))
    throw new UserError(`its own case, a ${divergence.kind}, lacks its kind or its sign: ${divergence.actual.message}`);
  return script!.text;
}

/** Throws a `UserError` unless the adapter loads the old release, and the bug's script fails there and passes on the next. */
export async function confirm(bug: Bug): Promise<void> {
  const client = new EngineClient(engineOn(bug.engine, bug.old), DEFAULT_SETTINGS.timeout);
  let script: string;
  try {
    await client.start();
    script = 'script' in bug.case ? bug.case.script : await scriptFor(bug, bug.case, client);
  } finally {
    await client.close(true);
  }
  expectStatus(script, bug.old, 1);
  expectStatus(script, bug.fixed, 0);
}
