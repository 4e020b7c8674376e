/** What the entries of a lexer find at one place in a text. */

export interface Match {
  readonly terminal: string | null;
  /** Where its longest match ends. */
  readonly end: number;
  /**
   * Where it ends for a backtracking matcher, which stops at the first way that it finds: `a|ab` takes only the `a`.
   * Where such matchers differ among themselves, it is where the match begins.
   */
  readonly firstEnd: number;
}

export interface Matches {
  /** In the order of the entries. */
  readonly matches: readonly Match[];
  /** How often a search came to where it had been. For a backtracking matcher, each time may double the work. */
  readonly repeats: number;
  /** The index of the last character that was looked at, which may be the text's length. */
  readonly reach: number;
}

export type Matcher = (text: string, at: number) => Matches;
