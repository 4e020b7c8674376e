/** Whether a run of names spells some rules, by Thompson's construction and a subset construction made on demand. */
import type { Item } from './grammar';

/** A place in the rules. It leads to others by reading its `name`, or without one for nothing. */
interface Place {
  readonly id: number;
  readonly name?: string;
  readonly next: Place[];
}

/** What is left of the rules after some names. */
export interface Reading {
  readonly isWhole: boolean;
  after(name: unknown): Reading;
}

/** The reading before any name. A predicate reads nothing, and a name that `mayLack` takes may be left out. */
export function readerOf(sides: readonly (readonly Item[])[], mayLack: (name: string) => boolean): Reading {
  let places = 0;
  const place = (next: Place[], name?: string): Place => ({ id: places++, name, next });
  const anyOf = (of: readonly (readonly Item[])[], then: Place): Place =>
    place(of.map((side) => side.reduceRight((next, item) => before(item, next), then)));
  function before(item: Item, then: Place): Place {
    if (typeof item === 'string') return mayLack(item) ? place([place([then], item), then]) : place([then], item);
    const { op, of, separator } = item;
    if (op === '&' || op === '!') return then;
    const afterRound = place([then]);
    const round = anyOf(of, afterRound);
    if (op === '*' || op === '+') afterRound.next.push(separator === undefined ? round : before(separator, round));
    return op === '?' || op === '*' ? place([round, then]) : round;
  }

  const end = place([]);
  const readings = new Map<string, Reading>();
  function readingAt(starts: readonly Place[]): Reading {
    const key = starts.map(({ id }) => id).join();
    if (readings.has(key)) return readings.get(key)!;
    const reached = new Set(starts);
    const moves = new Map<unknown, Place[]>();
    for (const { name, next } of reached) {
      if (name === undefined) for (const each of next) reached.add(each);
      else (moves.get(name) ?? moves.set(name, []).get(name)!).push(...next);
    }
    const known = new Map<unknown, Reading>();
    const after = (name: unknown): Reading =>
      known.get(name) ?? known.set(name, readingAt([...new Set(moves.get(name))])).get(name)!;
    return readings.set(key, { isWhole: reached.has(end), after }).get(key)!;
  }
  return readingAt([anyOf(sides, end)]);
}
