/** Pearson's statistic for draws that should be uniform over `kinds` values. */
export function chiSquare(draws: readonly string[], kinds: number): number {
  const seen = new Map<string, number>();
  for (const draw of draws) seen.set(draw, (seen.get(draw) ?? 0) + 1);
  if (seen.size > kinds) return Infinity;
  const expected = draws.length / kinds;
  return [...seen.values()].reduce(
    (sum, count) => sum + (count - expected) ** 2 / expected,
    (kinds - seen.size) * expected,
  );
}
