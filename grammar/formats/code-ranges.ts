/** Sets of characters, as inclusive ranges of their codes. Functions give them sorted and apart. */
import { type CharRange, LAST_CODE_POINT } from '../lexer';

export type CodeRanges = readonly CharRange[];

export const LAST_UNIT = 0xffff;
export const SURROGATES: CodeRanges = [[0xd800, 0xdfff]];

export function merged(ranges: CodeRanges): CodeRanges {
  const result: [number, number][] = [];
  for (const [low, high] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && low <= last[1] + 1) last[1] = Math.max(last[1], high);
    else result.push([low, high]);
  }
  return result;
}

export function complement(ranges: CodeRanges): CodeRanges {
  const sorted = merged(ranges);
  return [[-1, -1], ...sorted]
    .map(([, high], at): CharRange => [high + 1, (sorted[at]?.[0] ?? LAST_CODE_POINT + 1) - 1])
    .filter(([low, high]) => low <= high);
}

export function difference(ranges: CodeRanges, taken: CodeRanges): CodeRanges {
  return complement([...complement(ranges), ...taken]);
}

export function hasCode(ranges: CodeRanges, code: number): boolean {
  return ranges.some(([low, high]) => low <= code && code <= high);
}

export function sizeOf(ranges: CodeRanges): number {
  return ranges.reduce((sum, [low, high]) => sum + high - low + 1, 0);
}

export function* charactersIn(ranges: CodeRanges): Generator<string> {
  for (const [low, high] of ranges) for (let code = low; code <= high; code++) yield String.fromCodePoint(code);
}

/** The code of a text that is one character. */
export function codeOf(text: string): number | undefined {
  const code = text.codePointAt(0);
  return code !== undefined && text.length === (code > LAST_UNIT ? 2 : 1) ? code : undefined;
}

export function rangesOfUnits(text: string): CodeRanges {
  return merged(text.split('').map((unit) => [unit.charCodeAt(0), unit.charCodeAt(0)]));
}

/** A regular expression's class, in ASCII. */
export function classOf(ranges: CodeRanges): string {
  const end = (code: number): string => {
    const [character, hex] = [String.fromCodePoint(code), code.toString(16)];
    return /\w/.test(character) ? character : code > LAST_UNIT ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
  };
  return `[${ranges.map(([low, high]) => (high > low ? `${end(low)}-${end(high)}` : end(low))).join('')}]`;
}

/** Characters beyond U+FFFF in UTF-16: each entry is any unit of its first range, then any of its second. */
export function surrogatePairs(ranges: CodeRanges): [CharRange, CharRange][] {
  const lead = (code: number): number => 0xd7c0 + (code >> 10);
  const trail = (code: number): number => 0xdc00 + (code & 0x3ff);
  return ranges.flatMap(([low, high]) => {
    const cuts = [low, Math.min((low + 0x3ff) & ~0x3ff, high + 1), Math.max((high + 1) & ~0x3ff, low), high + 1];
    const starts = [...new Set(cuts)].sort((a, b) => a - b);
    return starts.slice(1).map((next, at): [CharRange, CharRange] => [
      [lead(starts[at]), lead(next - 1)],
      [trail(starts[at]), trail(next - 1)],
    ]);
  });
}
