/** The inputs that `sample` gives for a file. */
import { Random } from '../../generators/random';
import { UserError } from '../../grammar/errors';
import type { Reading } from '../../grammar/formats/reading';
import type { Input } from '../../grammar/grammar';
import { counted } from '../../reports/table';
import { avoiding, judgeOf, type Language, languageOf, usedRules, withSilentDefaults } from './language';
import { isSlow } from './sample-cost';
import { coveringInputs, type InputKind, inputSampler, MAX_EXACT_LENGTH, NoSentence } from './sample-inputs';

/** What one line of output can hold. */
export interface Line {
  fits(text: string): boolean;
  readonly reason: string;
}

export interface Request extends InputKind {
  readonly cover?: boolean;
  readonly seed: number;
  /** Conflicts go to Yacc's defaults, even where the file does not ask for that. */
  readonly yacc?: boolean;
  /** Present where each input must be one line. */
  readonly line?: Line;
  warn(warning: string): void;
}

/** The form in which inputs will be given. */
export interface Form {
  /** The inputs that have that form. */
  narrowed(language: Language): Language;
  fitsLine(terminal: string): boolean;
}

export const COVER_LENGTH = 100;

export function oneLine({ scannerless }: Reading, isText: boolean = false): Line {
  const pattern = scannerless || isText ? /(?!\t)[\p{Cc}\p{Zl}\p{Zp}]/u : /[\r\n]/;
  const reason = `a line cannot hold a line break${scannerless || isText ? ' or a control character' : ''}`;
  return { fits: (text) => !pattern.test(text), reason };
}

function* inputsOf(language: Language, request: Request): Generator<Input> {
  const { length, boltzmann, invalid, warn } = request;
  if (request.cover) {
    const cover = coveringInputs(language, length ?? COVER_LENGTH);
    const kept = language.wider ? cover.filter(language.judge()) : cover;
    if (kept.length < cover.length)
      warn(
        `the PEG rejects ${cover.length - kept.length} of ${counted(cover.length, 'covering input')}, so some rules go unused`,
      );
    return yield* kept;
  }
  if (!boltzmann && length !== undefined && length > MAX_EXACT_LENGTH)
    throw new UserError(`an exact length is at most ${MAX_EXACT_LENGTH}; try --boltzmann`);
  if (isSlow(language, request))
    warn(
      `a length of exactly ${length} may take minutes; ${invalid ? 'for valid inputs, ' : ''}--boltzmann gives one within a tenth of it in seconds`,
    );
  const [draw, random] = [inputSampler(language, request), new Random(request.seed)];
  for (;;) yield draw(random);
}

/** The inputs that can be given in the form that was asked for, with a word on what that leaves out. */
function* showableInputs(reading: Reading, request: Request, form?: Form): Generator<Input> {
  const { line, warn } = request;
  const valid = avoiding(languageOf(reading), reading.errorToken === undefined ? [] : [reading.errorToken]);
  valid.warnings.forEach(warn);
  const spoken = form?.narrowed(valid) ?? valid;
  const unfit = line ? spoken.grammar.terminals.filter((each) => !(form?.fitsLine ?? line.fits)(each)) : [];
  const shown = avoiding(spoken, unfit);
  const refusal = new UserError(`${line?.reason}, which these inputs need; use --json or --out`);
  if (request.cover) {
    const [all, left] = [spoken, shown].map(usedRules);
    const [needed, reached] = [all, left].map((rules) => new Set(rules.map(({ lhs }) => lhs)).size);
    if (reached < needed) throw refusal;
    const { length } = spoken.written;
    const causes = valid.origins ? 'useless, ruled out by precedence, or left out' : 'useless, or left out';
    if (left.length < length) warn(`no input uses ${counted(length - left.length, 'rule')} of ${length}: ${causes}`);
  }
  if (unfit.length > 0) warn(`${line!.reason}, so inputs with one are left out; --json and --out give them`);
  try {
    yield* inputsOf(shown, request);
  } catch (error) {
    if (!(error instanceof NoSentence) || unfit.length === 0) throw error;
    // Where the whole grammar has no such sentence either, that is the error to give.
    inputsOf(spoken, { ...request, seed: 0 }).next();
    throw refusal;
  }
}

/**
 * A cover, or else inputs without end. A Yacc file without precedence is sampled by its rules for as long as Yacc's
 * parser accepts what they give.
 */
export function* sampledInputs(reading: Reading, request: Request, form?: Form): Generator<Input> {
  const strict = request.yacc && !request.invalid ? withSilentDefaults(reading) : undefined;
  const inputs = showableInputs(reading, request, form);
  if (!strict) return yield* inputs;
  const judge = judgeOf(strict);
  for (const batch of request.cover ? [[...inputs]] : singly(inputs)) {
    if (!batch.every(judge)) {
      request.warn("the grammar has conflicts, and only inputs that Yacc's defaults leave are given");
      return yield* showableInputs(strict, request, form);
    }
    yield* batch;
  }
}

function* singly(inputs: Iterable<Input>): Generator<Input[]> {
  for (const input of inputs) yield [input];
}
