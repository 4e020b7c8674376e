/** `items` without one run of them, for runs of half the length, a quarter, and so on down to one. */
export function* withoutRuns<T>(items: readonly T[]): Generator<T[]> {
  for (let run = Math.ceil(items.length / 2); run >= 1; run = run === 1 ? 0 : Math.ceil(run / 2)) {
    for (let at = Math.floor((items.length - 1) / run) * run; at >= 0; at -= run) yield items.toSpliced(at, run);
  }
}

export function* take<T>(items: Iterable<T>, count: number): Generator<T> {
  for (const item of items) {
    if (count-- <= 0) return;
    yield item;
  }
}

/** As `Promise.all` of a map, with at most `most` calls under way at once. */
export async function mapBounded<T, U>(items: readonly T[], most: number, work: (item: T) => Promise<U>): Promise<U[]> {
  const results: U[] = [];
  const queue = items.entries();
  const drain = async (): Promise<void> => {
    for (const [at, item] of queue) results[at] = await work(item);
  };
  await Promise.all(Array.from({ length: most }, drain));
  return results;
}
