/** What `parse` and `sample --text` do. */
import { z } from 'zod';
import { UserError } from '../../grammar/errors';
import type { Reading } from '../../grammar/formats/reading';
import type { RichGrammar } from '../../grammar/grammar';
import type { TextOptions } from '../tools/text/lexicon-for';
import { sampledTexts } from '../tools/text/sample-texts';
import { type ParsedText, textParser } from '../tools/text/text-parser';
import { tokenRules, type TokenTexts } from '../tools/text/token-texts';
import { checked, checkedReading, whole } from './checks';
import type { InputOptions } from './samplers';

export interface ParseOptions {
  readonly tokens?: TokenTexts;
  /** Conflicts go to Yacc's defaults, as the commands have it for a Yacc file. */
  readonly yacc?: boolean;
}

/** Without a length, the texts are varied and short. */
export interface TextSampleOptions extends ParseOptions, Partial<InputOptions> {
  /** Hears what the command would warn of, such as terminals that have no text. */
  readonly onWarning?: (warning: string) => void;
}

const text = z.union([z.string(), z.instanceof(RegExp)]);
const flag = z.boolean().optional();
const parseSchema = z.strictObject({
  tokens: z.record(z.string(), z.union([text, z.array(text)])).optional(),
  yacc: flag,
});
const sampleSchema = parseSchema.extend({
  length: whole(0, 10_000_000).optional(),
  count: whole(0).default(1),
  seed: whole(0).default(1),
  invalid: flag,
  boltzmann: flag,
  varied: flag,
  onWarning: z.custom<(warning: string) => void>((value) => typeof value === 'function', 'give a function').optional(),
});

const readingOf = (grammar: Reading | RichGrammar): Reading =>
  'grammar' in grammar ? grammar : checkedReading(grammar);

function textOptions({ grammar }: Reading, { tokens, yacc }: ParseOptions): TextOptions {
  return { tokens: tokens && tokenRules(tokens, grammar.terminals), yacc };
}

/** Those without `tokens`, by whether they are Yacc's, so that many texts need only one. */
const parsers = [false, true].map(() => new WeakMap<object, (text: string) => ParsedText>());

export function parseText(grammar: Reading | RichGrammar, input: string, options: ParseOptions = {}): ParsedText {
  const { tokens, yacc = false } = checked('options', parseSchema, options);
  const kept = tokens ? undefined : parsers[Number(yacc)];
  let parser = kept?.get(grammar);
  if (!parser) {
    const reading = readingOf(grammar);
    parser = textParser(reading, textOptions(reading, options));
    kept?.set(grammar, parser);
  }
  return parser(checked('text', z.string(), input));
}

export function sampleTexts(grammar: Reading | RichGrammar, options: TextSampleOptions = {}): string[] {
  const { count, onWarning: warn = () => {}, ...kind } = checked('options', sampleSchema, options);
  if (kind.length === undefined && (kind.invalid || kind.boltzmann)) throw new UserError('bad options: give a length');
  if (kind.boltzmann && (kind.invalid || kind.varied))
    throw new UserError('bad options: boltzmann goes with neither invalid nor varied');
  const reading = readingOf(grammar);
  const texts = sampledTexts(reading, { ...kind, warn }, textOptions(reading, kind));
  return Array.from({ length: count }, () => texts.next().value);
}
