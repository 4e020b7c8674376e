import { Option } from 'commander';
import { UserError } from '../../grammar/errors';
import { formatOf, isYacc } from '../../grammar/formats/read';
import type { Reading } from '../../grammar/formats/reading';
import type { TextOptions } from '../tools/text/lexicon-for';
import { readTokenFile } from '../tools/text/token-texts';
import type { GrammarFlags } from './grammar-argument';

export interface TextFlags extends GrammarFlags {
  readonly tokens?: string;
}

/** For `command.addOption`. */
export function tokensOption(): Option {
  return new Option('--tokens <FILE>', 'texts or patterns for terminals, in YAML or JSON: "NUM: /[0-9]+/"');
}

export function textOptionsOf(file: string, reading: Reading, { format, tokens }: TextFlags): TextOptions {
  const yacc = isYacc(format ?? formatOf(file));
  if (tokens === undefined) return { yacc };
  if (reading.scannerless) throw new UserError(`--tokens has no use for ${file}, whose terminals are characters`);
  return { yacc, tokens: readTokenFile(tokens, reading.grammar.terminals) };
}
