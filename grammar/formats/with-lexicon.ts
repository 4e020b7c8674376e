import type { Lexicon } from '../lexing/lexicon';
import { plainLexer } from '../lexing/plain-lexer';
import type { Reading } from './reading';

/** The rich form gets the lexer too, if it can hold it. */
export function withLexicon(reading: Reading, lexicon: Lexicon): Reading {
  const { grammar, rich = grammar } = reading;
  const lexer = plainLexer(lexicon, grammar.terminals);
  return { ...reading, lexicon, ...(lexer && { rich: { ...rich, lexer } }) };
}
