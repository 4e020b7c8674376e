import { readdirSync } from 'node:fs';
import path from 'node:path';
import { readFinding, replay } from '../../harness/findings/replay';
import { needsOf, runScript } from '../../testing/adapters';
import { ROOT } from '../../testing/cli';
import { describeWith } from '../../testing/tools';

const FOLDER = path.join(ROOT, 'fixtures/findings');

for (const file of readdirSync(FOLDER)) {
  const finding = readFinding(path.join(FOLDER, file));
  describeWith(needsOf(finding.engine), file, () => {
    test('still diverges under its own cause, and its standalone script shows the fault', async () => {
      const now = await replay(finding, { timeout: 1000 });
      // What grows without end is stopped by the time or by the memory, whichever gives out first.
      const kind = finding.kind === 'timeout' && /allocate memory/.test(now?.actual.message) ? 'crash' : finding.kind;
      expect(now).toMatchObject({ kind, cause: { id: finding.cause.id }, expected: finding.expected });
      expect(runScript(now.reproduction.script).status).toBe(1);
    });
  });
}
