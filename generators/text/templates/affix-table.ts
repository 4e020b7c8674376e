/** Calyx's paired mappings. A `%` on one side stands for any text, which takes the place of the `%` on the other. */
export type AffixTable = readonly (readonly [string, string])[];

/** The other side of the first pair that matches: `>` goes from key to value, and `<` back. */
export function mapped(table: AffixTable, direction: string, text: string): string | undefined {
  for (const pair of table) {
    const [from, to] = direction === '>' ? pair : [pair[1], pair[0]];
    const [prefix, suffix] = from.split('%');
    if (suffix === undefined) {
      if (from === text) return to;
    } else if (text.length >= from.length - 1 && text.startsWith(prefix) && text.endsWith(suffix))
      return to.replace('%', () => text.slice(prefix.length, text.length - suffix.length));
  }
  return undefined;
}
