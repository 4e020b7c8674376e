/** A lexer as a grammar file has it. It can say more than a grammar's `lexer`, which is what engines are given. */
import type { CharClass } from '../lexer';
import { bothCases, EVERY_CHARACTER, rangesOf } from './ranges';

/** A pattern is a sequence of these. Parts may be shared, so a reader checks its size with `sizeKeeper`. */
export type Piece =
  | string
  /** Its ranges are sorted and apart. */
  | CharClass
  | Repeat
  /** Another pattern of the lexicon, which may be recursive. */
  | { readonly fragment: string }
  | Look;

export type Pattern = readonly Piece[];

/** One of some alternatives, from `min` to `max` times. */
export interface Repeat {
  readonly of: readonly Pattern[];
  readonly min: number;
  readonly max: number;
  /** It stops as soon as it can. */
  readonly lazy?: boolean;
}

/** It reads nothing, and has no fragment in it. */
export interface Look {
  readonly look: 'ahead' | 'behind';
  readonly negated: boolean;
  readonly at: Pattern;
}

/** In `chars`, the end of the text, which ANTLR reads as one more character. */
export const END_OF_TEXT = -1;

export type ModeChange = { readonly push: string } | { readonly set: string } | 'pop';

export interface TokenRule {
  /** `null` for what is skipped. */
  readonly terminal: string | null;
  readonly match: Pattern;
  /** Those in which it applies. By default only the first. */
  readonly modes?: readonly string[];
  readonly changes?: readonly ModeChange[];
  /** Its text is the beginning of the next token. */
  readonly more?: boolean;
  /** The terminal is the text itself: as it is, or in one case. */
  readonly spelt?: 'exactly' | 'upper' | 'lower';
  /** It is another alternative of the rule before it, so a lazy loop in it ends once that one has matched. */
  readonly continues?: boolean;
  /** In a contextual lexer, a `keyword` goes before another rule of its priority that matches the same text. */
  readonly priority?: number;
  readonly keyword?: boolean;
}

export interface Lexicon {
  readonly rules: readonly TokenRule[];
  /**
   * Which rule gives the token.
   * - `longest`: the longest match, then the earlier rule.
   * - `first`: the first rule that matches.
   * - `contextual`: the first that matches among those that the parser can take, or else any that leads to a parse.
   */
  readonly choice: 'longest' | 'first' | 'contextual';
  /** A rule matches what a regular expression would: its first alternative that fits, not its longest. */
  readonly backtracks?: boolean;
  /** As in Jison: a rule cannot see the text before its token, and the last mode cannot be popped. */
  readonly jison?: boolean;
  readonly fragments?: ReadonlyMap<string, Pattern>;
  /** A terminal that the end of the text gives, as often as the rules ask for it. */
  readonly end?: string;
}

export const FIRST_MODE = 'INITIAL';

export const ANY_CHARACTER: Piece = { chars: EVERY_CHARACTER };

export function choiceOf(of: readonly Pattern[]): Pattern {
  return of.length === 1 ? of[0] : [{ of, min: 1, max: 1 }];
}

export function literal(text: string, caseless: boolean = false): Pattern {
  if (!caseless) return text === '' ? [] : [text];
  return [...text].map((each) =>
    each.toLowerCase() === each.toUpperCase() ? each : { chars: bothCases(rangesOf(each)) },
  );
}
