/** A lexicon as the lexer that engines are given, where that can say just the same. */
import type { Lexer, Pattern as Plain } from '../lexer';
import { lexerProblems } from '../lexer-problems';
import type { Lexicon, Pattern, Piece } from './lexicon';
import { complement } from '../formats/code-ranges';
import { EVERY_CHARACTER, rangesOf } from './ranges';

/** Fragments are written out, so a recursive one passes any depth. */
const MOST_DEPTH = 50;
const MOST_PARTS = 100_000;

function isLazyAnything(piece: Piece | undefined): boolean {
  if (typeof piece !== 'object' || !('of' in piece) || !piece.lazy || piece.min > 0 || piece.max < Infinity)
    return false;
  return JSON.stringify(piece.of) === JSON.stringify([[{ chars: EVERY_CHARACTER }]]);
}

/** The usual comment or string, such as `'(*' .*? '*)'`, without its lazy loop, if it ends with one character or two unlike ones. */
function withoutLazyLoop(match: Pattern): Pattern {
  const [opener, loop, closer] = match;
  if (match.length !== 3 || typeof opener !== 'string' || typeof closer !== 'string' || !isLazyAnything(loop))
    return match;
  const [first, second, third] = closer;
  const [other, neither] = [first, closer].map((text) => ({ chars: complement(rangesOf(text)) }));
  if (second === undefined) return [opener, { of: [[other]], min: 0, max: Infinity }, closer];
  if (third !== undefined || first === second) return match;
  const run = { of: [[first]], min: 1, max: Infinity };
  return [opener, { of: [[other], [run, neither]], min: 0, max: Infinity }, run, second];
}

export function plainLexer(lexicon: Lexicon, terminals: readonly string[]): Lexer | undefined {
  const { rules, choice, backtracks, fragments } = lexicon;
  const given = rules.flatMap(({ terminal }) => terminal ?? []);
  if (choice !== 'longest' || backtracks || new Set(given).size < given.length) return undefined;
  if (rules.some(({ modes, changes, more, spelt, continues }) => modes || changes || more || spelt || continues))
    return undefined;
  let [fits, parts] = [true, 0];
  const plain = (pattern: Pattern, depth: number): Plain[] =>
    pattern.flatMap((piece): Plain | Plain[] => {
      parts += typeof piece !== 'string' && 'chars' in piece ? piece.chars.length : 1;
      fits &&= depth < MOST_DEPTH && parts < MOST_PARTS;
      if (!fits) return [];
      if (typeof piece === 'string' || 'chars' in piece) return piece;
      if ('fragment' in piece) return plain(fragments!.get(piece.fragment)!, depth + 1);
      fits = 'of' in piece && !piece.lazy && piece.min <= 1 && (piece.max === 1 || piece.max === Infinity);
      if (!fits || !('of' in piece)) return [];
      const op = piece.max === 1 ? (piece.min === 0 ? '?' : '()') : piece.min === 0 ? '*' : '+';
      return { op, of: piece.of.map((side) => plain(side, depth + 1)) };
    });
  const lexer = rules.map(({ terminal, match }) => ({ terminal, match: plain(withoutLazyLoop(match), 0) }));
  return fits && lexerProblems({ start: '', rules: [], terminals, lexer }).next().done ? lexer : undefined;
}
