import type { Lexicon } from '../lexing/lexicon';
import { plainLexer } from '../lexing/plain-lexer';
import type { Reading } from './reading';

const MOST_LISTED = 5;

/** Some names for a message, each once. */
export function listed(names: Iterable<string>, most: number = MOST_LISTED): string {
  const all = [...new Set(names)];
  const shown = all.slice(0, most);
  const last = all.length > most ? `${all.length - most} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}

/** The rich form gets the lexer too, if it can hold it. */
export function withLexicon(reading: Reading, lexicon: Lexicon): Reading {
  const { grammar, rich = grammar } = reading;
  const lexer = plainLexer(lexicon, grammar.terminals);
  return { ...reading, lexicon, ...(lexer && { rich: { ...rich, lexer } }) };
}
