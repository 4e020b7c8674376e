import path from 'node:path';
import type { Reading } from './assemble';
import { readBnf } from './bnf-reader';
import { readNearley } from './nearley-reader';
import { Source } from './source';
import { readYacc } from './yacc-reader';

const READERS = { bnf: readBnf, nearley: readNearley, yacc: readYacc };

export type TextFormat = keyof typeof READERS;

/** The text format that a file's extension names, if any. */
export function formatOf(file: string): TextFormat | undefined {
  const extension = path.extname(file).toLowerCase();
  if (extension === '.ne') return 'nearley';
  if (['.bnf', '.ebnf'].includes(extension)) return 'bnf';
  return ['.y', '.yy', '.jison'].includes(extension) ? 'yacc' : undefined;
}

export function readGrammar(text: string, format: TextFormat, file: string = 'grammar'): Reading {
  return READERS[format](new Source(text, file));
}
