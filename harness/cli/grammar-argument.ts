import { inert } from '../../grammar/formats/bnf-writer';
import { formatOf, readGrammar } from '../../grammar/formats/read';
import type { Grammar } from '../../grammar/grammar';
import { readTextFile } from '../../grammar/text-file';
import { readGrammarFile } from '../grammar-file';

/** A grammar in the format that its extension names, or else in JSON. Warnings go to stderr. */
export function loadGrammar(file: string): Grammar {
  const format = formatOf(file);
  if (!format) return readGrammarFile(file);
  const { grammar, warnings } = readGrammar(readTextFile(file), format, file);
  for (const warning of warnings) process.stderr.write(`gramdiff: warning: ${inert(warning)}\n`);
  return grammar;
}
