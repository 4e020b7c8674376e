import { counted } from './table';

export interface Progress {
  readonly done: number;
  /** Absent when the run is bounded by time. */
  readonly total?: number;
  readonly findings: number;
  readonly seconds: number;
}

/** One line that fits in `columns`. */
export function renderProgress({ done, total, findings, seconds }: Progress, columns: number): string {
  const text = `${done}${total ? `/${total}` : ''} grammars, ${counted(findings, 'finding')}, ${seconds.toFixed(0)} s`;
  const width = total ? Math.max(0, Math.min(30, columns - text.length - 2)) : 0;
  const filled = Math.floor((width * done) / (total || 1));
  return `${'█'.repeat(filled)}${'░'.repeat(width - filled)} ${text}`.trimStart().slice(0, columns - 1);
}
