/** Nested lists of names, counts and nulls, as inputs, trees and positions are, in a form that is quicker than JSON and takes any depth in linear time. */

export interface Packed {
  readonly names: readonly string[];
  /** In base64, a number for each element in preorder: four times a name's place, a list's length or a count, plus its sort. */
  readonly codes: string;
}

const [NAME, LIST, COUNT, NULL] = [0, 1, 2, 3];

/** A list that contains itself ends up past these. */
const MOST_DEPTH = 2 ** 18;
const MOST_BYTES = 2 ** 26;

let bytes = Buffer.allocUnsafe(2 ** 16);

/** Undefined for a list that holds anything else, or is too large. */
export function pack(root: readonly unknown[]): Packed | undefined {
  const places = new Map<string, number>();
  const lists: (readonly unknown[])[] = [];
  const positions: number[] = [];
  let list: readonly unknown[] = [root];
  let used = 0;
  for (let at = 0; at < list.length || lists.length > 0;) {
    if (at === list.length) {
      list = lists.pop()!;
      at = positions.pop()!;
      continue;
    }
    const element = list[at++];
    let code: number;
    if (typeof element === 'string') {
      code = NAME + 4 * (places.get(element) ?? places.set(element, places.size).size - 1);
    } else if (Array.isArray(element) && lists.length < MOST_DEPTH) {
      code = LIST + 4 * element.length;
      lists.push(list);
      positions.push(at);
      list = element;
      at = 0;
    } else if (typeof element === 'number' && (element & 0xfffffff) === element) code = COUNT + 4 * element;
    else if (element === null) code = NULL;
    else return undefined;
    if (used > MOST_BYTES) return undefined;
    if (used + 5 > bytes.length) bytes = Buffer.concat([bytes], 2 * bytes.length);
    // Seven bits to a byte, the lowest first.
    for (; code > 127; code >>>= 7) bytes[used++] = code | 128;
    bytes[used++] = code;
  }
  return { names: [...places.keys()], codes: bytes.toString('base64', 0, used) };
}

export function unpack({ names, codes }: Packed): unknown[] {
  const data = Buffer.from(codes, 'base64');
  const top: unknown[] = Array(1);
  const lists: unknown[][] = [];
  const positions: number[] = [];
  let list = top;
  for (let read = 0, at = 0; read < data.length;) {
    let code = data[read] & 127;
    for (let shift = 7; data[read++] > 127; shift += 7) code |= (data[read] & 127) << shift;
    const sort = code & 3;
    if (sort !== LIST) list[at++] = sort === NAME ? names[code >> 2] : sort === COUNT ? code >> 2 : null;
    else {
      lists.push(list);
      positions.push(at + 1);
      list = list[at] = Array(code >> 2);
      at = 0;
    }
    while (at === list.length && lists.length > 0) {
      list = lists.pop()!;
      at = positions.pop()!;
    }
  }
  return top[0] as unknown[];
}
