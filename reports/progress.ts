import { inert } from '../grammar/formats/bnf-writer';
import type { DivergenceKind } from '../grammar/kinds';
import { counted, figure } from './table';

/** A case that is being shrunk, and how small it is by now. */
export interface Shrinking {
  readonly engine: string;
  readonly kind: DivergenceKind;
  readonly symbols: number;
  readonly tries: number;
}

export interface Progress {
  /** Absent when no grammars are being tested. */
  readonly done?: number;
  /** Absent when the run is bounded by time. */
  readonly total?: number;
  readonly findings: number;
  readonly seconds: number;
  readonly shrinking?: Shrinking;
}

export function seenLine(engine: string, kind: DivergenceKind, index: number): string {
  return `${inert(engine)}: a possible ${kind} on grammar ${index}; checking and shrinking it`;
}

export function shrinkingText({ engine, kind, symbols, tries }: Shrinking): string {
  return `shrinking ${inert(engine)}'s ${kind}: ${counted(symbols, 'symbol')} at try ${figure(tries)}`;
}

/** One line that fits in `columns`. */
export function renderProgress({ done, total, findings, seconds, shrinking }: Progress, columns: number): string {
  const grammars = total ? `${figure(done ?? 0)}/${counted(total, 'grammar')}` : counted(done ?? 0, 'grammar');
  const counts =
    done === undefined ? [] : [grammars, ...(shrinking && !findings ? [] : [counted(findings, 'finding')])];
  const text = [...counts, `${seconds.toFixed(0)} s`, ...(shrinking ? [shrinkingText(shrinking)] : [])].join(', ');
  const width = total && !shrinking ? Math.max(0, Math.min(30, columns - text.length - 2)) : 0;
  const filled = Math.floor((width * (done ?? 0)) / (total || 1));
  return `${'█'.repeat(filled)}${'░'.repeat(width - filled)} ${text}`.trimStart().slice(0, columns - 1);
}
