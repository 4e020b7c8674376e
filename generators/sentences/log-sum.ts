/** The logarithm of no way at all. */
export const NONE = -Infinity;
/** A term this far below the largest is lost in a double's rounding. */
const NEGLIGIBLE = 40;

/** The logarithm of the sum of the first `count` numbers, which are given as their logarithms. */
export function logSum(terms: ArrayLike<number>, count: number): number {
  let most = NONE;
  for (let at = 0; at < count; at++) if (terms[at] > most) most = terms[at];
  if (most === NONE) return NONE;
  let sum = 0;
  for (let at = 0; at < count; at++) if (terms[at] > most - NEGLIGIBLE) sum += Math.exp(terms[at] - most);
  return most + Math.log(sum);
}
