import type { Pattern, Piece } from './lexicon';

export interface Measure {
  /** The fewest and the most characters that it matches. A fragment counts as any number. */
  readonly least: number;
  readonly most: number;
  /** Its parts, once repeats and what is shared have been written out. */
  readonly size: number;
  readonly depth: number;
}

/** Walks over a pattern are recursive, so readers refuse one that is deeper. */
export const MAX_DEPTH = 800;

const known = new WeakMap<Pattern, Measure>();
const times = (count: number, each: number): number => (count === 0 || each === 0 ? 0 : count * each);

function measurePiece(piece: Piece, room: number): Measure {
  if (typeof piece === 'string') return { least: piece.length, most: piece.length, size: piece.length, depth: 0 };
  if ('chars' in piece) return { least: 1, most: 1, size: 1, depth: 0 };
  if ('fragment' in piece) return { least: 0, most: Infinity, size: 1, depth: 0 };
  if ('look' in piece) return { ...measure(piece.at, room), least: 0, most: 0 };
  const sides = piece.of.map((side) => measure(side, room));
  const copies = piece.max === Infinity ? Math.max(piece.min, 1) : piece.max;
  return {
    least: times(
      piece.min,
      sides.reduce((least, side) => Math.min(least, side.least), Infinity),
    ),
    most: times(
      piece.max,
      sides.reduce((most, side) => Math.max(most, side.most), 0),
    ),
    size: times(
      copies,
      sides.reduce((sum, side) => sum + side.size, 2),
    ),
    depth: sides.reduce((depth, side) => Math.max(depth, side.depth), 0),
  };
}

/** Past `MAX_DEPTH` the depth is Infinity, and the rest means nothing. */
export function measure(pattern: Pattern, room: number = MAX_DEPTH): Measure {
  if (room === 0) return { least: 0, most: 0, size: 0, depth: Infinity };
  if (!known.has(pattern)) {
    const total = { least: 0, most: 0, size: 1, depth: 1 };
    for (const piece of pattern) {
      const { least, most, size, depth } = measurePiece(piece, room - 1);
      total.least += least;
      total.most += most;
      total.size += size;
      total.depth = Math.max(total.depth, depth + 1);
    }
    known.set(pattern, total);
  }
  return known.get(pattern)!;
}

/** Counted repeats and shared parts are written out. */
export const MAX_LEXER_SIZE = 500_000;

/** Gives what keeps a lexer's patterns, taken together, within the limits. */
export function sizeKeeper(): (pattern: Pattern, fail: (problem: string) => Error) => Pattern {
  let total = 0;
  return (pattern, fail) => {
    const { size, depth } = measure(pattern);
    if (depth > MAX_DEPTH) throw fail(`patterns nest more than ${MAX_DEPTH} deep`);
    if ((total += size) > MAX_LEXER_SIZE)
      throw fail(`the lexer has more than ${MAX_LEXER_SIZE} parts, once its repeats are written out`);
    return pattern;
  };
}
