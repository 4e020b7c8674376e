import path from 'node:path';
import type { Reading } from './assemble';
import { readBnf } from './bnf-reader';
import { Source } from './source';
import { readYacc } from './yacc-reader';

export type TextFormat = 'bnf' | 'yacc';

/** The text format that a file's extension names, if any. */
export function formatOf(file: string): TextFormat | undefined {
  const extension = path.extname(file).toLowerCase();
  if (['.bnf', '.ebnf'].includes(extension)) return 'bnf';
  return ['.y', '.yy', '.jison'].includes(extension) ? 'yacc' : undefined;
}

export function readGrammar(text: string, format: TextFormat, file: string = 'grammar'): Reading {
  return (format === 'bnf' ? readBnf : readYacc)(new Source(text, file));
}
