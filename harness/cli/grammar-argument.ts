import { Option } from 'commander';
import { inert } from '../../grammar/formats/bnf-writer';
import {
  GRAMMAR_EXTENSIONS,
  GRAMMAR_FORMATS,
  type GrammarFormat,
  readGrammarFrom,
  type ReadOptions,
} from '../../grammar/formats/read';
import type { Reading } from '../../grammar/formats/reading';

export const GRAMMAR_FILE = `a grammar: ${GRAMMAR_EXTENSIONS.join(', ')}`;

export interface GrammarFlags extends ReadOptions {
  readonly format?: GrammarFormat;
}

/** For `command.addOption`. */
export function formatOption(): Option {
  return new Option('--format <F>', 'the format of the grammar (default: by its extension)').choices(GRAMMAR_FORMATS);
}

/** For `command.addOption`. */
export function startOption(): Option {
  return new Option('--start <RULE>', "the rule to start from (default: the file's own start)");
}

export function warn(warning: string): void {
  process.stderr.write(`gramdiff: warning: ${inert(warning)}\n`);
}

/** Reads a grammar file, and prints its warnings. */
export function loadReading(file: string, { format, start }: GrammarFlags): Reading {
  const reading = readGrammarFrom(file, format, { start });
  reading.warnings.forEach(warn);
  return reading;
}
