/** Two characters change places, in a lexer and in its texts. A right parser then gives the same results. */
import { difference, hasCode } from '../../../grammar/formats/code-ranges';
import { type CharRange, isCharClass, type Lexer, type Pattern } from '../../../grammar/lexer';

/** Of equal length in UTF-8, so that offsets stay. */
export type Pair = readonly [number, number];

export function exchangedText(text: string, pair: Pair): string {
  const [one, other] = pair.map((point) => String.fromCodePoint(point));
  return text.replace(new RegExp(`[${one}${other}]`, 'g'), (found) => (found === one ? other : one));
}

export function exchangedLexer(lexer: Lexer, pair: Pair): Lexer {
  const singles = pair.map((point): CharRange => [point, point]);
  function exchanged(pattern: Pattern): Pattern {
    if (typeof pattern === 'string') return exchangedText(pattern, pair);
    if (!isCharClass(pattern)) return { ...pattern, of: pattern.of.map((side) => side.map(exchanged)) };
    const gained = singles.filter((_, at) => hasCode(pattern.chars, pair[1 - at]));
    return { chars: [...difference(pattern.chars, singles), ...gained] };
  }
  return lexer.map((entry) => ({ ...entry, match: entry.match.map(exchanged) }));
}
