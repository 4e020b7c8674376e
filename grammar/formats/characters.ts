import { type CharRange } from '../lexer';
import {
  charactersIn,
  codeOf,
  type CodeRanges,
  difference,
  hasCode,
  LAST_UNIT,
  merged,
  sizeOf,
  SURROGATES,
} from './code-ranges';
import type { Draft } from './draft';
import type { Mention, Place } from './mention';
import type { Reading } from './reading';

/** Beyond ASCII, this many characters that no rule tells apart are listed. More get one terminal between them. */
const MOST_LISTED = 256;
const MAX_CLASSES = 2000;
const MAX_RANGES = 200_000;
/** Enough to get past the surrogates and the characters for private use that follow them. */
const MOST_CONSIDERED = 9000;

let allUnits: string | undefined;

function unitsMatching({ source }: RegExp): CodeRanges {
  allUnits ??= [...charactersIn([[0, LAST_UNIT]])].join('');
  const runs = allUnits.matchAll(new RegExp(`(?:${source})+`, 'g'));
  return Array.from(runs, ({ 0: run, index }) => [index, index + run.length - 1]);
}

/**
 * A grammar's character classes. Each becomes a nonterminal with a rule for each character, so that classes and literals
 * that overlap share their terminals.
 */
export class CharacterClasses {
  private readonly classes = new Map<string, { ranges: CodeRanges; place: Place }>();
  private ranges = 0;

  constructor(private readonly characters: 'code units' | 'code points' = 'code units') {}

  /** `name` is the class's nonterminal. A pattern matches one UTF-16 code unit. */
  add(name: string, members: RegExp | CodeRanges, place: Place): Mention {
    if (!this.classes.has(name)) {
      const ranges = 'source' in members ? unitsMatching(members) : merged(members);
      if (ranges.length === 0) throw place.source.error(place.at, `no character is in ${name}`);
      if (this.classes.set(name, { ranges, place }).size > MAX_CLASSES)
        throw place.source.error(place.at, `the grammar has more than ${MAX_CLASSES} character classes`);
      if ((this.ranges += ranges.length) > MAX_RANGES)
        throw place.source.error(place.at, `the character classes have more than ${MAX_RANGES} ranges`);
    }
    return { source: place.source, at: place.at, name, role: 'nonterminal' };
  }

  match(character: string): boolean {
    return [...this.classes.values()].some(({ ranges }) => hasCode(ranges, codeOf(character) ?? -1));
  }

  /** Adds the classes' rules. `literals` are the other terminals, and no stand-in speaks for one of them. */
  define(draft: Draft, literals: ReadonlySet<string>): Pick<Reading, 'standIns' | 'wideStandIns'> {
    if (this.classes.size === 0) return {};
    const codes = new Set([...Array(128).keys(), ...[...literals].flatMap((each) => codeOf(each) ?? [])]);
    const { pieces, piecesOf } = this.cut(codes);
    const cells = new Map<number, CharRange[]>();
    const terminals = new Map<CharRange, string[]>();
    for (const { range, cell } of pieces.filter((piece) => piece.cell > 0)) {
      if (codes.has(range[0])) terminals.set(range, [...charactersIn([range])]);
      else if (cells.has(cell)) cells.get(cell)!.push(range);
      else cells.set(cell, [range]);
    }
    const standIns = new Map<string, string>();
    const wideStandIns = new Map<string, CodeRanges>();
    for (const cell of cells.values()) {
      if (this.isOnlySpanned(cell)) continue;
      if (sizeOf(cell) <= MOST_LISTED) {
        for (const range of cell) terminals.set(range, [...charactersIn([range])]);
        continue;
      }
      const standIn = spokesman(charactersIn(cell));
      const wide = difference(cell, [[0, LAST_UNIT]]);
      standIns.set(standIn, [...charactersIn(difference(cell, wide))].join(''));
      if (wide.length > 0) wideStandIns.set(standIn, wide);
      terminals.set(
        cell.find((range) => hasCode([range], codeOf(standIn)!))!,
        [standIn],
      );
    }
    for (const [lhs, { ranges, place }] of this.classes) {
      for (const name of piecesOf(ranges).flatMap(({ range }) => terminals.get(range) ?? []))
        draft.add(lhs, { rhs: [{ ...place, name, role: 'terminal' }] }, place);
      if (this.characters === 'code units' && /[\ud800-\udfff]/.test(lhs))
        draft.warn(place, `${lhs} matches one UTF-16 code unit, which is half of a character beyond U+FFFF`, lhs);
    }
    return standIns.size > 0 ? { standIns, ...(this.characters === 'code points' && { wideStandIns }) } : {};
  }

  /** Cuts the codes at every end of a range, and round each of `single`. Pieces in the same classes share a cell. */
  private cut(single: ReadonlySet<number>): { pieces: Piece[]; piecesOf: (ranges: CodeRanges) => Piece[] } {
    const sets = [...this.classes.values()].map(({ ranges }) => ranges);
    const ends = [...sets.flat(), ...[...single].map((code) => [code, code])].flatMap(([low, high]) => [low, high + 1]);
    const cuts = [...new Set(ends)].sort((a, b) => a - b);
    const places = new Map(cuts.map((code, at) => [code, at]));
    const pieces = cuts.slice(1).map((next, at): Piece => ({ range: [cuts[at], next - 1], cell: 0 }));
    const piecesOf = (ranges: CodeRanges): Piece[] =>
      ranges.flatMap(([low, high]) => pieces.slice(places.get(low), places.get(high + 1)));
    let [cells, visits] = [0, 0];
    for (const { ranges, place } of this.classes.values()) {
      const [own, parts] = [piecesOf(ranges), new Map<number, number>()];
      if ((visits += own.length) > 50 * MAX_RANGES)
        throw place.source.error(place.at, 'the character classes overlap in too many ways');
      for (const piece of own) {
        if (!parts.has(piece.cell)) parts.set(piece.cell, ++cells);
        piece.cell = parts.get(piece.cell)!;
      }
    }
    return { pieces, piecesOf };
  }

  /** No text has a surrogate as a code point, so a range that only passes over them does not get a terminal for them. */
  private isOnlySpanned(cell: CodeRanges): boolean {
    if (this.characters === 'code units' || difference(cell, SURROGATES).length > 0) return false;
    return ![...this.classes.values()].some(({ ranges }) => ranges.flat().some((end) => hasCode(SURROGATES, end)));
  }
}

interface Piece {
  readonly range: CharRange;
  /** 0 for a piece that is in no class. */
  cell: number;
}

/** The most readable of some characters, which come in ascending order. */
export function spokesman(characters: Iterable<string>): string {
  const preferences = [/é/, /\p{L}/u, /[^\p{C}\p{Z}]/u, /\P{Cs}/u, /[^]/];
  let best = { character: '', rank: preferences.length };
  let left = MOST_CONSIDERED;
  for (const character of characters) {
    const rank = preferences.findIndex((pattern, at) => at >= best.rank || pattern.test(character));
    if (rank < best.rank) best = { character, rank };
    if (--left === 0 || (best.rank <= 1 && character > 'é')) break;
  }
  return best.character;
}
