/** Which patterns can match at the same place, for a tool that must be told the order of just those. */
import { type CharRange, isCharClass, type Lexer, matchesNothing, type Pattern } from '../../grammar/lexer';

/** The characters with which a match of the sequence can begin. */
export function firstChars(sequence: readonly Pattern[]): CharRange[] {
  const solid = sequence.findIndex((pattern) => !matchesNothing([pattern]));
  return sequence.slice(0, solid < 0 ? undefined : solid + 1).flatMap((pattern): readonly CharRange[] => {
    if (typeof pattern === 'string') return [[pattern.codePointAt(0)!, pattern.codePointAt(0)!]];
    return isCharClass(pattern) ? pattern.chars : pattern.of.flatMap(firstChars);
  });
}

export function shareChar(some: readonly CharRange[], others: readonly CharRange[]): boolean {
  return some.some(([first, last]) => others.some((other) => first <= other[1] && other[0] <= last));
}

/** By entry, the others that may match where it does. It can list too many, but never too few. */
export function rivalsIn(lexer: Lexer): number[][] {
  const starts = lexer.map(({ match }) => firstChars(match));
  const heads = lexer.map(({ match: [head] }) => (typeof head === 'string' ? head : ''));
  const mayMeet = (a: number, b: number): boolean =>
    (heads[a].startsWith(heads[b]) || heads[b].startsWith(heads[a])) && shareChar(starts[a], starts[b]);
  return lexer.map((_, entry) => [...lexer.keys()].filter((other) => other !== entry && mayMeet(entry, other)));
}
