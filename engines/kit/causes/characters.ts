/** For the faults of a tool's lexer that need a certain character. */
import type { RichGrammar } from '../../../grammar/grammar';
import { allPatterns, type CharRange, isCharClass } from '../../../grammar/lexer';

/** What a parser can do with a text that it cuts wrongly. */
export const MISREAD = ['false-reject', 'false-accept', 'wrong-tree', 'wrong-span'] as const;

/** Whether a literal has one of these characters, or a range ends in one. Without a lexer, each terminal is a literal. */
export function mentions({ lexer, terminals }: RichGrammar, [first, last]: CharRange): boolean {
  const patterns = lexer?.flatMap(({ match }) => allPatterns(match)) ?? terminals;
  return patterns
    .flatMap((pattern) => {
      if (typeof pattern === 'string') return [...pattern].map((character) => character.codePointAt(0)!);
      return isCharClass(pattern) ? pattern.chars.flat() : [];
    })
    .some((point) => point >= first && point <= last);
}
