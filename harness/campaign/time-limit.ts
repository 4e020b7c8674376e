/** What `--time` means. No grammar starts after it; the grace is for the work that is under way, and for shrinking. */

/** Shrinking stops at this share of the grace, which leaves the rest for confirming its results. */
const SHARE_FOR_SHRINKING = 0.6;

export const graceSeconds = (seconds: number): number => Math.max(10, seconds / 10);

/** Moments by `Date.now()`. */
export interface TimeLimit {
  readonly lastStart: number;
  readonly lastStep: number;
  readonly end: number;
}

/** `used` is the time that an earlier part of the run has taken. */
export function timeLimitOf(seconds: number = Infinity, used: number = 0): TimeLimit {
  const [lastStart, grace] = [Date.now() + 1000 * (seconds - used), 1000 * graceSeconds(seconds)];
  // Starting an engine or resuming late must not use up the grace.
  const from = Math.max(lastStart, Date.now());
  return { lastStart, lastStep: from + SHARE_FOR_SHRINKING * grace, end: from + grace };
}

/** Resolves at the limit's end, unless it is cancelled. */
export function expiryOf({ end }: TimeLimit): { expired: Promise<'late'>; cancel(): void } {
  let timer: NodeJS.Timeout | undefined;
  const expired = new Promise<'late'>((resolve) => {
    const check = (): void => {
      if (Date.now() >= end) resolve('late');
      else timer = setTimeout(check, Math.min(end - Date.now(), 2 ** 31 - 1));
    };
    if (end < Infinity) check();
  });
  return { expired, cancel: () => clearTimeout(timer) };
}
