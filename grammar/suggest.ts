import { distance } from 'fastest-levenshtein';

/** Edits between two names, where a change of case is free and two neighbours that swapped places count once. */
function slips(name: string, other: string): number {
  const [a, b] = [name.toLowerCase(), other.toLowerCase()];
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] ? 1 : edits;
}

/** ` (did you mean "x"?)` for the nearest of `names` within `most` edits, or nothing. */
export function suggestion(name: string, names: Iterable<string>, most: number = Math.min(2, name.length / 2)): string {
  let best: { name: string; edits: number } | undefined;
  for (const other of names) {
    if (other === name || Math.abs(other.length - name.length) > most) continue;
    const edits = slips(name, other);
    if (edits <= most && edits < (best?.edits ?? Infinity)) best = { name: other, edits };
  }
  return best ? ` (did you mean ${JSON.stringify(best.name)}?)` : '';
}
