import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { renderBugReport } from '../../reports/bug-report';
import { scratch } from '../../testing/cli';
import { sampleFinding, sampleReport } from '../../testing/reports';
import { Store } from './store';

const [first, second] = ['mine-crash-00000001', 'mine-crash-00000002'].map((id) => sampleFinding({ id }));
const storeIn = (folder) => new Store(folder, 1, () => 'replay');

test('each finding has a bug report, which goes when a resumed run replaces the finding', () => {
  const folder = scratch();
  const [{ bugReport }] = storeIn(folder).saveReport(sampleReport({ findings: [first] })).findings;
  expect(readFileSync(path.join(folder, bugReport), 'utf8')).toBe(renderBugReport(first));
  writeFileSync(path.join(folder, `${bugReport}.draft`), 'cut short');
  const resumed = storeIn(folder);
  resumed.adopt();
  resumed.saveFindings([second]);
  expect(readdirSync(path.join(folder, 'bug-reports'))).toEqual([`${second.id}.md`]);
  expect(readdirSync(path.join(resumed.clear(), 'bug-reports'))).toEqual([`${second.id}.md`]);
});

test.each(['../../out', '..', '', 'x'.repeat(300)])(
  'a finding is saved inside the folder, whatever its id (%#)',
  (id) => {
    const folder = scratch();
    const reproduction = { script: { name: 'run.sh', text: '' } };
    const [saved] = storeIn(path.join(folder, 'a/b')).saveFindings([sampleFinding({ id, reproduction })]);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      /\.(md|json|sh)$/.test(name),
    );
    expect(files.sort().map((name) => name.replace(/(?<=s\/)[^/]+(?=\.md|\.json|\/)/, 'ID'))).toEqual([
      'a/b/bug-reports/ID.md',
      'a/b/findings/ID.json',
      'a/b/reproductions/ID/run.sh',
    ]);
    expect(saved.id).toBe(id);
  },
);
