/** Character classes for lexers that read bytes. */
import { LAST_CODE_POINT, type CharRange } from './lexer';

/** Inclusive bytes. */
export type ByteRange = readonly [first: number, last: number];

/** The code points of each length in UTF-8, without the surrogates. `lead` has the first byte's fixed bits. */
const BLOCKS = [
  { first: 0, last: 0x7f, lead: 0, following: 0 },
  { first: 0x80, last: 0x7ff, lead: 0xc0, following: 1 },
  { first: 0x800, last: 0xd7ff, lead: 0xe0, following: 2 },
  { first: 0xe000, last: 0xffff, lead: 0xe0, following: 2 },
  { first: 0x10000, last: LAST_CODE_POINT, lead: 0xf0, following: 3 },
] as const;

/** The numbers from `first` to `last`, as one byte with the bits `lead` and then `following` bytes of six bits each. */
function sequences(first: number, last: number, lead: number, following: number): ByteRange[][] {
  if (following === 0) return [[[lead | first, lead | last]]];
  const size = 64 ** following;
  const [low, high] = [Math.floor(first / size), Math.floor(last / size)];
  const under = (from: number, to: number, restFirst: number, restLast: number): ByteRange[][] =>
    from > to
      ? []
      : sequences(restFirst, restLast, 0x80, following - 1).map((rest) => [[lead | from, lead | to], ...rest]);
  if (low === high) return under(low, low, first % size, last % size);
  // Only the lowest and the highest first byte can be followed by less than everything.
  const wholeFrom = first % size === 0 ? low : low + 1;
  const wholeTo = last % size === size - 1 ? high : high - 1;
  return [
    ...under(low, wholeFrom - 1, first % size, size - 1),
    ...under(wholeFrom, wholeTo, 0, size - 1),
    ...under(wholeTo + 1, high, 0, last % size),
  ];
}

/**
 * Alternatives that match exactly the UTF-8 of these code points, each with one range for each byte. U+007F to U+0100
 * gives `7F`, `C2-C3 80-BF` and `C4 80`. Surrogates have no UTF-8, so a class of nothing else gives no alternative.
 */
export function utf8Ranges(chars: readonly CharRange[]): ByteRange[][] {
  return chars.flatMap(([first, last]) =>
    BLOCKS.flatMap((block) => {
      const [from, to] = [Math.max(first, block.first), Math.min(last, block.last)];
      return from > to ? [] : sequences(from, to, block.lead, block.following);
    }),
  );
}
