/** A text or some tokens as one line, in which an engine's positions can be found. A long one is cut down around them. */
import { writeSymbol } from '../grammar/formats/bnf-writer';
import { columnsOf, visible } from '../grammar/formats/visible';
import type { RichInput } from '../grammar/grammar';
import { offsetsIn, type OffsetUnit } from '../grammar/offsets';
import { figure } from './table';

/** A span, or without `to` the character or token at one position. */
export interface Mark {
  readonly from: number;
  readonly to?: number;
}

/** One character or token, or the `count` of them that are left out. */
interface Cell {
  readonly shown: string;
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export interface InputLine {
  readonly text: string;
  /** The line before the mark, within it and after it. An empty span, or the end, has nothing within it. */
  split(mark: Mark): [string, string, string];
  /** What is odd about a position, as a phrase to show after it. */
  oddity(position: number): string;
}

const WIDEST = 90;
/** Fewer cells than this take less room than the words that would stand for them. */
const FEWEST_LEFT_OUT = 12;
const RUN_ENDS = 3;

function cellsOf(input: RichInput, unit?: OffsetUnit): Cell[] {
  if (typeof input !== 'string')
    return input.map((token, at) => ({ shown: writeSymbol(token), from: at, to: at + 1, count: 1 }));
  const offsetOf = offsetsIn(input, unit);
  let index = 0;
  return Array.from(input, (character) => ({
    shown: visible(character),
    from: offsetOf(index),
    to: offsetOf((index += character.length)),
    count: 1,
  }));
}

/** Each long stretch of cells that are not `kept` becomes one. */
function leftOut(cells: readonly Cell[], quote: string, kept: (at: number) => boolean): Cell[] {
  const result: Cell[] = [];
  for (let at = 0, end = 0; at < cells.length; at = end) {
    for (end = at + 1; !kept(at) && end < cells.length && !kept(end);) end++;
    const stretch = cells.slice(at, end);
    const count = stretch.reduce((sum, cell) => sum + cell.count, 0);
    const words = `…${figure(count)} more…`;
    if (count < FEWEST_LEFT_OUT) result.push(...stretch);
    else result.push({ shown: quote ? `" ${words} "` : words, from: cells[at].from, to: cells[end - 1].to, count });
  }
  return result;
}

/** The inside of a run goes first, so that what lies between two long gaps stays. */
function abridged(all: readonly Cell[], quote: string, positions: readonly number[]): readonly Cell[] {
  const fits = (cells: readonly Cell[]): boolean =>
    cells.length <= WIDEST && columnsOf(cells.map(({ shown }) => shown).join(quote ? '' : ' ')) <= WIDEST;
  const near = (cells: readonly Cell[], reach: number): ((at: number) => boolean) => {
    const anchors = [0, cells.length - 1, ...positions.map((position) => cells.findIndex(({ to }) => to > position))];
    return (at) => anchors.some((anchor) => Math.abs(at - anchor) <= reach);
  };
  if (fits(all)) return all;
  const isMarked = near(all, RUN_ENDS);
  const endsRun = (at: number): boolean =>
    all.slice(Math.max(0, at - RUN_ENDS), at + RUN_ENDS + 1).some(({ shown }) => shown !== all[at].shown);
  let cells = leftOut(all, quote, (at) => isMarked(at) || endsRun(at));
  for (const reach of [30, 16, 8, 4, 2]) if (!fits(cells)) cells = leftOut(cells, quote, near(cells, reach));
  return cells;
}

/** `marks` are all that the line will be split at. Positions in a text are in `unit`. */
export function inputLine(input: RichInput, marks: readonly Mark[] = [], unit?: OffsetUnit): InputLine {
  const [quote, between] = typeof input === 'string' ? ['"', ''] : ['', ' '];
  const positions = marks.flatMap(({ from, to = from }) => [from, to]);
  const cells = abridged(cellsOf(input, unit), quote, positions);
  const text = quote + cells.map(({ shown }) => shown).join(between) + quote;
  const length = cells.at(-1)?.to ?? 0;
  const startOf = (cell: number): number =>
    cells.slice(0, cell).reduce((sum, { shown }) => sum + shown.length + between.length, quote.length);
  const cellAt = (position: number): number => cells.filter(({ to }) => to <= position).length;
  return {
    text: text || 'ε',
    split({ from, to = from + 1 }) {
      const [low, high] = [Math.min(from, to), Math.max(from, to)];
      const [first, after] = [cellAt(low), cells.filter((cell) => cell.from < high).length];
      const start = startOf(first);
      const end = low < high && after > first ? startOf(after) - between.length : start;
      return [text.slice(0, start).padEnd(start), text.slice(start, end), text.slice(end) || (text ? '' : 'ε')];
    },
    oddity(position) {
      if (position < 0 || position > length) return position < 0 ? 'before the start' : 'beyond the end';
      return position === length ? 'the end' : cells[cellAt(position)].from < position ? 'inside a character' : '';
    },
  };
}
