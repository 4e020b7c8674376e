import { UserError } from '../../grammar/errors';
import type { Report } from '../../reports/result';
import { renderSummary, renderConclusion } from '../../reports/terminal';
import { exitStatusOf } from '../findings/report';
import { appendStepSummary } from '../store/step-summary';
import { Store } from '../store/store';
import { replayCommand } from './replay-command';
import { terminalOptions } from './terminal';

export const VERBOSE_HELP = 'also print coverage, and why cases were not compared';

export function storeIn(folder: string, seed: number, timeout: number): Store {
  return new Store(folder, seed, (file, finding) => replayCommand(file, finding, timeout));
}

export function makeRoomIn(store: Store): void {
  const moved = store.clear();
  if (moved) process.stderr.write(`an earlier run's results were moved to ${moved}\n`);
}

/** Saves and prints a run's report, and sets the exit status. What cannot be saved is still printed. */
export function conclude(store: Store, report: Report, saveFirst: () => void, verbose?: boolean): void {
  process.exitCode = exitStatusOf(report);
  let shown = report;
  try {
    saveFirst();
    shown = store.saveReport(report);
  } finally {
    process.stdout.write(renderSummary(shown, { ...terminalOptions(), verbose }));
    if (shown !== report) process.stderr.write(`results are in ${store.folder}\n`);
    process.stdout.write(renderConclusion(shown, terminalOptions()));
  }
  appendStepSummary(shown);
  if (report.error !== undefined) throw new UserError(report.error);
}
