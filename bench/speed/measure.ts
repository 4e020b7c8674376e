/** One comparison. The ratio is ours over the peer's, and must be at `least` or at `most` so much. */
export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly peer: string;
  readonly ratio: number;
  readonly least?: number;
  readonly most?: number;
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');

export function secondsOf(work: () => void): number {
  const began = performance.now();
  work();
  return (performance.now() - began) / 1000;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
