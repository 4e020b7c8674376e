import { readdirSync } from 'node:fs';
import path from 'node:path';
import { readFinding } from '../harness/findings/replay';
import { caseOf } from '../harness/findings/stored-case';
import { EngineClient } from '../harness/isolation/engine-client';
import { rerun } from '../harness/shrink/rerun';
import { ROOT } from './cli';

const FOLDER = path.join(ROOT, 'fixtures/findings');

/** What one process of a copy of a tool does with each of the engine's fixtures: the kind, and the cause or `new`. */
export async function fixturesOn(engine: string, copy: string): Promise<Record<string, string>> {
  const client = new EngineClient(`${engine}@${copy}`, 1000);
  const seen: Record<string, string> = {};
  try {
    await client.start();
    // A cause that is left out would excuse nothing, whatever its test is.
    expect(client.info.version).not.toContain('do not fit');
    for (const file of readdirSync(FOLDER).filter((name) => name.startsWith(`${engine}-`))) {
      const finding = readFinding(path.join(FOLDER, file));
      const [now] = (await rerun(client, caseOf(finding), 'confirming')).divergences;
      seen[finding.cause!.id] = now
        ? `${now.kind === finding.kind ? 'same' : 'other'} kind, ${now.cause?.id ?? 'new'}`
        : 'right';
    }
  } finally {
    await client.close(true);
  }
  return seen;
}
