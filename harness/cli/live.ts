/** What a campaign says on stderr while it runs. */
import { type Progress, renderProgress, seenLine, type Shrinking, shrinkingText } from '../../reports/progress';

const REDRAW_MS = 200;
/** In a log, long shrinking gets a line this often. */
const LOG_MS = 10_000;

/** On a terminal, a line that redraws itself. Elsewhere, only lines that are worth keeping. */
export class LiveStatus {
  private readonly began = performance.now();
  private readonly announced = new Set<string>();
  private readonly timer = setInterval(() => this.draw(), process.stderr.isTTY ? REDRAW_MS : LOG_MS).unref();
  private progress: Omit<Progress, 'seconds'> = { findings: 0 };
  private isDrawn = false;

  /** `before` is the seconds that a resumed run has already taken. */
  constructor(private readonly before: number = 0) {}

  update(change: Partial<Progress>): void {
    this.progress = { ...this.progress, ...change };
    if (!this.isDrawn && process.stderr.isTTY) this.draw();
  }

  /** Tells of the first divergence of each kind on each engine. */
  seen(engine: string, kind: Shrinking['kind'], index: number): void {
    const key = JSON.stringify([engine, kind]);
    if (this.announced.has(key)) return;
    this.announced.add(key);
    this.erase();
    process.stderr.write(`${seenLine(engine, kind, index)}\n`);
  }

  close(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private draw(): void {
    const { progress } = this;
    const seconds = this.before + (performance.now() - this.began) / 1000;
    this.isDrawn = process.stderr.isTTY;
    if (this.isDrawn)
      process.stderr.write(`\r${renderProgress({ ...progress, seconds }, process.stderr.columns || 80)}\x1b[K`);
    else if (progress.shrinking) process.stderr.write(`${shrinkingText(progress.shrinking)}\n`);
  }

  private erase(): void {
    if (this.isDrawn) process.stderr.write('\r\x1b[K');
    this.isDrawn = false;
  }
}
