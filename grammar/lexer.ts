/** A grammar's lexer, which cuts a text into terminals. */

/** Inclusive code points. */
export type CharRange = readonly [first: number, last: number];

export interface CharClass {
  readonly chars: readonly CharRange[];
}

export interface PatternOperator {
  readonly op: '?' | '*' | '+' | '()';
  /** Its alternatives. */
  readonly of: readonly (readonly Pattern[])[];
}

/** A string stands for itself. */
export type Pattern = string | CharClass | PatternOperator;

export interface LexerEntry {
  /** What a `null` terminal matches is skipped. */
  readonly terminal: string | null;
  /** A sequence, which never matches the empty text. */
  readonly match: readonly Pattern[];
}

export type Lexer = readonly LexerEntry[];

/**
 * Which entry an engine's lexer takes where several match.
 *
 * - `longest`: the longest match, and of those the earlier entry.
 * - `longest-regexp`: the same, but each entry's match is that of a backtracking regular expression.
 * - `first`: the earliest entry, however short its match.
 * - `contextual`: either of those, among the terminals that the parser can take there.
 * - `longest-expected`: as `longest`, among the terminals that the parser can take there. It reads each token once.
 * - `every`: each in turn, with its own longest match. The parser takes all the ways that fit.
 */
export const LEXINGS = ['longest', 'longest-regexp', 'first', 'contextual', 'longest-expected', 'every'] as const;
export type Lexing = (typeof LEXINGS)[number];

export const LAST_CODE_POINT = 0x10ffff;

/** Half of a surrogate pair is no character, so no text can hold it. */
export const hasLoneSurrogate = (text: string): boolean => /\p{Surrogate}/u.test(text);

export const isCharClass = (pattern: Pattern): pattern is CharClass =>
  typeof pattern !== 'string' && 'chars' in pattern;

/** Every pattern of a sequence, each operator before what is in it. */
export function allPatterns(sequence: readonly Pattern[]): Pattern[] {
  return sequence.flatMap((pattern) =>
    typeof pattern === 'string' || isCharClass(pattern) ? pattern : [pattern, ...pattern.of.flatMap(allPatterns)],
  );
}

export function matchesNothing(sequence: readonly Pattern[]): boolean {
  return sequence.every((pattern) => {
    if (typeof pattern === 'string' || isCharClass(pattern)) return pattern === '';
    return pattern.op === '?' || pattern.op === '*' || pattern.of.some(matchesNothing);
  });
}

/** A shortest text that a sequence matches. A class gives a printable character if it has one. */
export function shortestMatch(sequence: readonly Pattern[]): string {
  const shortest = (pattern: Pattern): string => {
    if (typeof pattern === 'string') return pattern;
    if (isCharClass(pattern)) {
      const ends = pattern.chars.flatMap(([first, last]) => [Math.min(Math.max(first, 0x21), last), last]);
      const characters = ends.map((point) => String.fromCodePoint(point));
      return (
        characters.find((each) => !/[\p{C}\p{Z}]/u.test(each)) ??
        characters.find((each) => !hasLoneSurrogate(each)) ??
        ''
      );
    }
    if (pattern.op === '?' || pattern.op === '*') return '';
    return pattern.of.map(shortestMatch).reduce((a, b) => (b.length < a.length ? b : a));
  };
  return sequence.map(shortest).join('');
}

/** The number of entries, characters, ranges and operators that are written in it. */
export function lexerSize(lexer: Lexer = []): number {
  const sizeOf = (pattern: Pattern): number =>
    typeof pattern === 'string' ? [...pattern].length : isCharClass(pattern) ? 1 + pattern.chars.length : 1;
  return lexer.flatMap(({ match }) => allPatterns(match)).reduce((sum, each) => sum + sizeOf(each), lexer.length);
}
