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
