/** A PEG never goes back into a loop or a choice that has matched, so as a parsing expression `[a-z]* "x"` matches nothing. */
import { type CharRange, isCharClass, matchesNothing, type Pattern } from '../../../grammar/lexer';
import { firstChars, shareChar } from '../overlaps';

/** `after` has the first characters of what must follow the sequence, and is absent if the token may end there. */
export function neverGoesBack(sequence: readonly Pattern[], after?: readonly CharRange[]): boolean {
  return sequence.every((pattern, at) => {
    if (typeof pattern === 'string' || isCharClass(pattern)) return true;
    const { op, of } = pattern;
    const [rest, loops] = [sequence.slice(at + 1), op === '*' || op === '+'];
    const next = matchesNothing(rest) ? after && [...firstChars(rest), ...after] : firstChars(rest);
    if ((loops || next) && of.some(matchesNothing)) return false;
    if (!next) return of.every((side) => neverGoesBack(side));
    const ways = [...of.map(firstChars), ...(op === '()' ? [] : [next])];
    const isDecided = ways.every((way, place) => ways.slice(0, place).every((other) => !shareChar(way, other)));
    return isDecided && of.every((side) => neverGoesBack(side, loops ? ways.flat() : next));
  });
}
