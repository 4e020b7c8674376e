import type { EngineInfo } from '../../../engines/engine';
import type { Place } from '../../../grammar/offsets';

export interface Measure {
  offsetAt(index: number): number;
  placeAt(index: number): Place;
}

function widthOf(point: number, unit: EngineInfo['offsets']): number {
  if (unit === 'code-points') return 1;
  if (unit !== 'bytes') return point > 0xffff ? 2 : 1;
  return 1 + Number(point > 0x7f) + Number(point > 0x7ff) + Number(point > 0xffff);
}

/** Counts offsets, lines and columns in one pass. A lone CR ends a line only if `lineEnds` has it. */
export function measureOf(text: string, { offsets: unit, lineEnds = [] }: Partial<EngineInfo>): Measure {
  const [offsets, lines, columns] = [0, 1, 2].map(() => new Int32Array(text.length + 1));
  const endsAtReturn = lineEnds.includes('\r');
  let [offset, line, column] = [0, 1, 1];
  for (let index = 0; ;) {
    offsets[index] = offset;
    lines[index] = line;
    columns[index] = column;
    const point = text.codePointAt(index);
    if (point === undefined) break;
    const width = widthOf(point, unit);
    index += point > 0xffff ? 2 : 1;
    offset += width;
    column += width;
    const endsLine = point === 0x0a || (endsAtReturn && point === 0x0d && text[index] !== '\n');
    if (endsLine) [line, column] = [line + 1, 1];
  }
  return { offsetAt: (index) => offsets[index], placeAt: (index) => [offsets[index], lines[index], columns[index]] };
}
