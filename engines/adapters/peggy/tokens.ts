/**
 * A grammar's tokens, each a rule with a display name, so that an error is at the start of a token and expects tokens.
 * A PEG tries only the token that it wants. Each therefore begins by refusing the earlier entries that could match in
 * its place, as an identifier refuses keywords, and the lexing is `first`.
 */
import type { Lexer } from '../../../grammar/lexer';
import { rivalsIn } from '../../kit/overlaps';
import { quoted } from '../../kit/words';
import { writePattern } from './patterns';

export interface Tokens {
  /** The expression for a terminal, or with `null` for one piece of skipped text. */
  expressionOf(terminal: string | null): string;
  /** Those that the expressions call. */
  readonly rules: readonly string[];
}

export const WORDS: Tokens = { expressionOf: (terminal) => `${quoted(terminal!)} " "`, rules: [] };

export function tokensOf(lexer: Lexer, stem: string, unicode: boolean): Tokens {
  const rivals = rivalsIn(lexer);
  const rules: string[] = [];
  const guarded = lexer.map(({ match }, at) => {
    const written = writePattern(match, stem + at, unicode);
    const isRefused = rivals[at].some((other) => other > at);
    rules.push(...(isRefused ? [`${stem}${at} = ${written.expression}\n`] : []), ...written.rules);
    const guards = rivals[at].filter((other) => other < at).map((other) => `!${stem}${other} `);
    return guards.join('') + (isRefused ? stem + at : written.expression);
  });
  return {
    expressionOf(terminal) {
      const ways = guarded.filter((_, at) => lexer[at].terminal === terminal);
      return ways.length === 1 ? ways[0] : `(${ways.join(' / ')})`;
    },
    rules,
  };
}
