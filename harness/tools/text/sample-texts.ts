import { followerTest, writeText } from '../../../generators/lexemes/text-writer';
import { Vocabulary } from '../../../generators/lexemes/vocabulary';
import { Random } from '../../../generators/random';
import { reduceGrammar, withoutUnusedTerminals } from '../../../grammar/analysis';
import { UserError } from '../../../grammar/errors';
import { writeSymbol } from '../../../grammar/formats/bnf-writer';
import type { Reading } from '../../../grammar/formats/reading';
import type { Input } from '../../../grammar/grammar';
import { Scanner } from '../../../grammar/lexing/scanner';
import { listed } from '../../../grammar/listed';
import { counted } from '../../../reports/table';
import { avoiding, type Language } from '../language';
import { type Form, type Request, sampledInputs } from '../sample-stream';
import { endingLast } from './ending';
import { lexiconFor, ownLexicon, type TextOptions } from './lexicon-for';
import { textParser } from './text-parser';

/** How many inputs in a row may turn out to have no text. */
const MOST_MISSES = 300;

const usedBy = ({ grammar }: Language): readonly string[] => withoutUnusedTerminals(reduceGrammar(grammar)).terminals;
const names = (terminals: readonly string[]): string => listed(terminals.map(writeSymbol));

function formOf(
  reading: Reading,
  { warn, invalid }: Request,
  { tokens = [], yacc }: TextOptions,
  any: Vocabulary,
  shown: Vocabulary,
): Form {
  const { end } = any.scanner.lexicon;
  const given = new Set(tokens.map(({ terminal }) => terminal));
  const narrowed = (language: Language): Language => {
    const used = usedBy(language);
    const isNamed = (terminal: string): boolean =>
      !(reading.aliases?.has(terminal) ?? !yacc) && /^\w*[A-Z_]\w+$/.test(terminal);
    const named = ownLexicon(reading) ? [] : used.filter((terminal) => isNamed(terminal) && !given.has(terminal));
    if (named.length > 0)
      warn(`the grammar has no text for ${names(named)}, so names are written; --tokens gives texts`);
    const phrases = used
      .flatMap((each) => (given.has(each) ? [] : (reading.aliases?.get(each) ?? [])))
      .filter((alias) => /\w \w/.test(alias));
    if (phrases.length > 0) warn(`aliases are written as they are, even ${names(phrases)}; --tokens gives other texts`);
    const textless = new Set(language.grammar.terminals.filter((terminal) => terminal !== end && !any.has(terminal)));
    const refused = [...textless].filter((terminal) => given.has(terminal));
    if (refused.length > 0)
      throw new UserError(`the lexer does not read the texts that are given for ${names(refused)} back as that`);
    const left = avoiding(language, [...textless]);
    const missed = used.filter((terminal) => textless.has(terminal));
    const problem = `found no text that the lexer reads as ${names(missed)}`;
    if (missed.length > 0 && reduceGrammar(left.grammar).rules.length === 0)
      throw new UserError(`${problem}, which every sentence needs; --tokens gives texts`);
    if (missed.length > 0)
      warn(`${problem}, so inputs with ${missed.length > 1 ? 'those' : 'it'} are left out; --tokens gives texts`);
    if (end === undefined || any.has(end)) return left;
    return invalid ? left : endingLast(left, end);
  };
  return { narrowed, fitsLine: (terminal) => terminal === end || shown.has(terminal) };
}

/** Texts that the grammar's lexer reads back as the sampled terminals. */
export function* sampledTexts(reading: Reading, given: Request, options: TextOptions): Generator<string> {
  if (reading.scannerless) {
    for (const input of sampledInputs(reading, given)) yield input.join('');
    return;
  }
  const said = new Set<string>();
  const request = {
    ...given,
    warn: (warning: string) => said.has(warning) || (said.add(warning), given.warn(warning)),
  };
  const scanner = new Scanner(lexiconFor(reading, options));
  const any = new Vocabulary(scanner, () => true, options.tokens);
  const shown = request.line ? new Vocabulary(scanner, request.line.fits, options.tokens) : any;
  const { end } = scanner.lexicon;
  const silent = end === undefined || shown.has(end) ? undefined : end;
  const parse = request.invalid ? textParser(reading, options) : undefined;
  const random = new Random(request.seed, 1);
  const canFollow = followerTest(shown);
  const allows = (at: number, terminal: string): boolean => terminal === silent || canFollow(at, terminal);
  let [misses, cause] = [0, ''];
  const textOf = (sampled: Input): string | undefined => {
    const input = sampled.slice(0, sampled.findLastIndex((terminal) => terminal !== silent) + 1);
    const text = writeText(shown, input, random);
    if (typeof text === 'string' && !parse?.(text).accepted) return text;
    const pair = typeof text === 'number' && input.slice(Math.max(text - 1, 0), text + 1).map(writeSymbol);
    cause = pair ? `none was found for ${pair.reverse().join(' after ')}` : 'the text is valid all the same';
    return undefined;
  };
  for (const input of sampledInputs(reading, { ...request, allows }, formOf(reading, request, options, any, shown))) {
    const text = textOf(input);
    if (text !== undefined) yield text;
    misses = text === undefined ? misses + 1 : request.cover ? misses : 0;
    if (misses === MOST_MISSES && !request.cover)
      throw new UserError(
        `found no text for ${MOST_MISSES} inputs in a row (in the last, ${cause}); try a shorter --length${request.line ? ', or --out' : ''}`,
      );
  }
  if (misses > 0)
    request.warn(
      `found no text for ${counted(misses, 'covering input')} (in the last, ${cause}), so some rules go unused`,
    );
}
