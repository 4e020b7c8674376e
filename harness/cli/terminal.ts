import { type Progress, renderProgress } from '../../reports/progress';
import type { TerminalOptions } from '../../reports/terminal';

export function terminalOptions(): TerminalOptions {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return { color: !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY === true && TERM !== 'dumb') };
}

/** A line on stderr that redraws itself, on a terminal only. */
export class ProgressBar {
  private drawnAt = -Infinity;

  draw(progress: Progress): void {
    if (!process.stderr.isTTY || performance.now() - this.drawnAt < 100) return;
    this.drawnAt = performance.now();
    process.stderr.write(`\r${renderProgress(progress, process.stderr.columns || 80)}\x1b[K`);
  }

  erase(): void {
    if (this.drawnAt > -Infinity) process.stderr.write('\r\x1b[K');
  }
}

/** Aborted by Ctrl-C or a request to terminate. npm passes Ctrl-C on a second time, so repeats change nothing. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => controller.abort());
  return controller.signal;
}
