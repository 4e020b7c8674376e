import { Speller } from '../../generators/lexers/speller';
import { TextMaker } from '../../generators/lexers/texts';
import type { Random } from '../../generators/random';
import type { RichInput } from '../../grammar/grammar';
import { compareTokens, inputOf } from '../../grammar/indexed';
import { lexerSize } from '../../grammar/lexer';
import type { Candidate, Reference } from '../../reference/reference';
import { matcherOf } from '../../reference/text/matches';
import { textCandidate } from '../../reference/text/semantics';
import { take } from '../common/sequences';
import type { Settings } from '../common/settings';
import { type Effort, planInputs } from './inputs';

/** The share of a plain grammar's effort that goes to choosing tokens. */
const FOR_TOKENS = 0.3;

/** A long gap or token has this many characters for each token of a long input: past 16 bits at the default length. */
const CHARACTERS_A_TOKEN = 16;

const LONGEST_SHORT = 20;

/** A grammar's texts, cut by the longest match: token inputs spelled out, then what tries the lexer, then the user's `own`. */
export function planTexts(
  reference: Reference,
  settings: Settings,
  effort: Effort,
  own: readonly RichInput[],
  random: Random,
): Candidate[] {
  const { grammar, expansion } = reference;
  const { profile, maxLength } = settings;
  const lexer = expansion.written.lexer!;
  const speller = new Speller(lexer, matcherOf(lexer), random);
  const texts = new Map<string, Candidate>();
  /** A text that falls into more tokens than were meant may be more than a correct parser can take. */
  const add = (text: string, meant?: Candidate): void => {
    if (texts.has(text)) return;
    const candidate = textCandidate(reference, text);
    if (candidate.tokens.length > Math.min(maxLength, Math.max(LONGEST_SHORT, 4 + (meant?.tokens.length ?? 0)))) return;
    const isAsMeant =
      meant && candidate.cut!.stuckAt === undefined && compareTokens(candidate.tokens, meant.tokens) === 0;
    texts.set(text, isAsMeant ? { ...meant, ...candidate } : candidate);
  };
  const some = <T>(count: number, items: Iterable<T>): Iterable<T> => take(items, Math.ceil(count * effort.scale));
  const spell = (count: number, inputs: readonly Candidate[]): void => {
    for (const meant of some(count, random.shuffled(inputs)))
      add(speller.spell(inputOf(grammar, meant.tokens), meant.derivation !== undefined).join(''), meant);
  };

  const inputs = planInputs(reference, settings, { ...effort, scale: FOR_TOKENS * effort.scale }, random).candidates
    .all;
  const short = inputs.filter(({ tokens }) => tokens.length <= LONGEST_SHORT);
  const long = inputs.filter(({ tokens }) => tokens.length > LONGEST_SHORT);
  const sentences = short.filter(({ derivation }) => derivation).sort((a, b) => a.tokens.length - b.tokens.length);
  const others = short.filter(({ derivation }) => !derivation);
  const [size, misses] = [lexerSize(lexer), profile['near-misses']];
  add('');
  spell(24 + grammar.rules.length / 2, sentences);
  spell(22 + grammar.rules.length / 4, others);
  spell(4, long);
  spell(
    1,
    long
      .filter(({ derivation }) => derivation)
      .sort((a, b) => b.tokens.length - a.tokens.length)
      .slice(0, 1),
  );

  const maker = new TextMaker(
    speller,
    sentences.map(({ tokens }) => inputOf(grammar, tokens)),
    random,
  );
  const made = [
    some(profile.coverage * (10 + size / 4), maker.covering()),
    some(misses * (22 + size / 8), maker.nearMisses()),
    some(misses * 18, maker.collisions()),
    some(misses * 9, maker.strays()),
    some(misses * 12, maker.mutants()),
    profile.capacity > 0 ? maker.long(CHARACTERS_A_TOKEN * Math.min(maxLength, effort.length)) : [],
  ];
  for (const source of made) for (const text of source) add(text);
  for (const input of own) {
    const text = typeof input === 'string' ? input : speller.spell(input).join('');
    texts.set(text, texts.get(text) ?? textCandidate(reference, text));
  }
  return [...texts.values()];
}
