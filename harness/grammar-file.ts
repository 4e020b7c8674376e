import { type GrammarFormat, readGrammarFrom } from '../grammar/formats/read';
import type { Grammar } from '../grammar/grammar';

/** The grammar alone. `readGrammarFrom` also gives the warnings. */
export function readGrammarFile(file: string, format?: GrammarFormat): Grammar {
  return readGrammarFrom(file, format).grammar;
}
