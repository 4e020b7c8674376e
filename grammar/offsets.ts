/** Offsets in a text. gramdiff counts UTF-16 units, as JavaScript does, and an engine may count others. */

export const OFFSET_UNITS = ['utf-16', 'code-points', 'bytes'] as const;
export type OffsetUnit = (typeof OFFSET_UNITS)[number];

/** An offset with its line and column, both from 1. The column is in the same unit as the offset. */
export type Place = readonly [offset: number, line: number, column: number];

const bytesOf = (point: number): number => (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4);

/** Turns an index of `text` into an offset in `unit`. Bytes are those of UTF-8. */
export function offsetsIn(text: string, unit: OffsetUnit = 'utf-16'): (index: number) => number {
  if (unit === 'utf-16') return (index) => index;
  const offsets = [0];
  for (const character of text) {
    const before = offsets.at(-1)!;
    if (character.length > 1) offsets.push(before);
    offsets.push(before + (unit === 'bytes' ? bytesOf(character.codePointAt(0)!) : 1));
  }
  return (index) => offsets[index];
}

/** The right places of some offsets. One that is inside a line end such as CR LF, or outside the text, has none. */
export function placesOf(
  offsets: readonly number[],
  text: string,
  lineEnds: readonly string[],
  unit?: OffsetUnit,
): Place[] {
  const [wanted, offsetOf] = [new Set(offsets), offsetsIn(text, unit)];
  const longestFirst = lineEnds.toSorted((a, b) => b.length - a.length);
  const leads = lineEnds.map((each) => each[0]).join('');
  const places: Place[] = [];
  for (let index = 0, line = 1, lineStart = 0; index <= text.length && wanted.size > 0;) {
    const offset = offsetOf(index);
    if (wanted.delete(offset)) places.push([offset, line, 1 + offset - lineStart]);
    const end = leads.includes(text[index]) ? longestFirst.find((each) => text.startsWith(each, index)) : undefined;
    index += end?.length ?? 1;
    if (end) [line, lineStart] = [line + 1, offsetOf(index)];
  }
  return places;
}
