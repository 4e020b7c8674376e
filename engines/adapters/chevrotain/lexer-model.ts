/** A model of Chevrotain's lexer: which entries it tries, and which lines and columns it gives. */
import { allPatterns, type CharClass, isCharClass, type Lexer, type Pattern } from '../../../grammar/lexer';
import type { Place } from '../../../grammar/offsets';
import { regExpSource, utf16Classes } from '../../kit/regexp';

/** A token or a skip. */
interface Piece {
  readonly match: readonly Pattern[];
  readonly start: number;
  readonly image: string;
}

/** As the first entry that matches cuts the text, up to where none does. */
function piecesOf(lexer: Lexer, text: string): Piece[] {
  const regExps = lexer.map(({ match }) => new RegExp(regExpSource(match), 'y'));
  const pieces: Piece[] = [];
  for (let start = 0; start < text.length;) {
    const at = regExps.findIndex((regExp) => Object.assign(regExp, { lastIndex: start }).test(text));
    if (at < 0) break;
    pieces.push({ match: lexer[at].match, start, image: text.slice(start, regExps[at].lastIndex) });
    start = regExps[at].lastIndex;
  }
  return pieces;
}

const has = ({ chars }: CharClass, point: number): boolean =>
  chars.some(([first, last]) => first <= point && point <= last);

/** To Chevrotain, a group can be empty only if all of its alternatives can. */
const seemsOptional = (pattern: Pattern): boolean =>
  typeof pattern !== 'string' &&
  !isCharClass(pattern) &&
  (pattern.op === '?' || pattern.op === '*' || pattern.of.flat().every(seemsOptional));

function seemsToBeginWith(sequence: readonly Pattern[], point: number): boolean {
  const solid = sequence.findIndex((pattern) => !seemsOptional(pattern));
  return sequence.slice(0, solid < 0 ? undefined : solid + 1).some((pattern) => {
    if (typeof pattern === 'string') return pattern.codePointAt(0) === point;
    return isCharClass(pattern) ? has(pattern, point) : pattern.of.some((side) => seemsToBeginWith(side, point));
  });
}

/** Whether the entry that should win somewhere is not among those that Chevrotain tries for that first character. */
export function overlooksEntry(lexer: Lexer, text: string): boolean {
  return piecesOf(lexer, text).some(({ match, image }) => !seemsToBeginWith(match, image.codePointAt(0)!));
}

/** A class that is written by what it lacks seems to hold no line end once it lacks CR or LF. */
function seemsToHoldLineEnds(match: readonly Pattern[]): boolean {
  return allPatterns(match).some((pattern) => {
    if (typeof pattern === 'string') return /[\r\n]/.test(pattern);
    if (!isCharClass(pattern)) return false;
    const [lf, cr] = [has(pattern, 10), has(pattern, 13)];
    return utf16Classes(pattern.chars)[0][0].startsWith('[^') ? lf && cr : lf || cr;
  });
}

/** In the order in which the model takes them on. The first is that each piece's line ends are counted alone. */
export const LINE_FAULTS = ['split', 'unseen', 'end-column'] as const;
export type LineFault = (typeof LINE_FAULTS)[number];

/** By offset, the places of the first and last character of each piece, with the faults up to `last`. */
export function modelledPlaces(lexer: Lexer, text: string, last: LineFault): Map<number, Place> {
  const places = new Map<number, Place>();
  const seen = new Map(lexer.map(({ match }) => [match, last === 'split' || seemsToHoldLineEnds(match)]));
  let [line, lineStart] = [1, 0];
  for (const { match, start, image } of piecesOf(lexer, text)) {
    const end = start + image.length - 1;
    const lineEnds = seen.get(match) ? [...image.matchAll(/\r\n?|\n/g)] : [];
    places.set(start, [start, line, 1 + start - lineStart]);
    for (const { 0: lineEnd, index } of lineEnds) {
      const next = start + index + lineEnd.length;
      const losesColumn = last === 'end-column' && lineEnds.length > 1;
      if (next > end) places.set(end, [end, line, losesColumn ? 1 : 1 + end - lineStart]);
      [line, lineStart] = [line + 1, next];
    }
    if (lineStart <= end) places.set(end, [end, line, 1 + end - lineStart]);
  }
  return places;
}
