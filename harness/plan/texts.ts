import { indentedTexts, longTexts } from '../../generators/lexers/long-texts';
import { Speller } from '../../generators/lexers/speller';
import { TextMaker } from '../../generators/lexers/texts';
import type { Random } from '../../generators/random';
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

/** Deep and long token inputs are for the plain grammars. This still passes 1,024. */
const MOST_TOKENS = 1100;

/** A long gap or token has this many characters for each token of a long input: past 16 bits at the default length. */
const CHARACTERS_A_TOKEN = 16;

const LONGEST_SHORT = 20;

const shortestFirst = (inputs: readonly Candidate[]): Candidate[] =>
  inputs.toSorted((a, b) => a.tokens.length - b.tokens.length);

/** The token inputs to spell, and all short sentences. Every terminal is in one of the `chosen`. */
function chooseTokens(
  reference: Reference,
  settings: Settings,
  { scale, length }: Effort,
  random: Random,
): { chosen: Candidate[]; sentences: Candidate[] } {
  const effort = { scale: FOR_TOKENS * scale, length: Math.min(length, MOST_TOKENS * scale) };
  const all = random.shuffled(planInputs(reference, settings, effort, random).candidates.all);
  const [sentences, others, longSentences, longOthers] = [true, false].flatMap((isShort) =>
    [true, false].map((isValid) =>
      all.filter(({ tokens, derivation }) => tokens.length <= LONGEST_SHORT === isShort && !!derivation === isValid),
    ),
  );
  const some = (count: number, inputs: readonly Candidate[]): Candidate[] => inputs.slice(0, Math.ceil(count * scale));
  const { length: rules } = reference.grammar.rules;
  const chosen = [
    ...some(20 + rules / 4, sentences),
    ...some(20 + rules / 4, others),
    ...some(1, shortestFirst(longSentences).reverse()),
    ...some(1, longSentences),
    ...some(1, longOthers),
  ];
  const used = new Set(chosen.flatMap(({ tokens, derivation }) => (derivation ? tokens : [])));
  for (const sentence of [...sentences, ...shortestFirst(longSentences)]) {
    if (sentence.tokens.every((token) => used.has(token))) continue;
    chosen.push(sentence);
    for (const token of sentence.tokens) used.add(token);
  }
  return { chosen, sentences: shortestFirst(sentences.length > 0 ? sentences : longSentences) };
}

/** A grammar's texts, cut by the longest match: token inputs spelled out, what tries the lexer, and the user's `own`. */
export function planTexts(
  reference: Reference,
  settings: Settings,
  effort: Effort,
  own: readonly string[],
  random: Random,
): Candidate[] {
  const { grammar, expansion } = reference;
  const { profile, maxLength } = settings;
  const lexer = expansion.written.lexer!;
  const speller = new Speller(lexer, matcherOf(lexer), random);
  const { chosen, sentences } = chooseTokens(reference, settings, effort, random);
  const texts = new Map<string, Candidate>();
  const add = (text: string, meant: Candidate = { tokens: sentences[0]?.tokens ?? [] }): void => {
    if (texts.has(text)) return;
    const read = textCandidate(reference, text);
    // A text that falls into many more tokens than were meant may be more than a correct parser can take.
    if (read.tokens.length > Math.min(maxLength, Math.max(2 * LONGEST_SHORT, meant.tokens.length + 4))) return;
    const isAsMeant = read.cut!.stuckAt === undefined && compareTokens(read.tokens, meant.tokens) === 0;
    texts.set(text, isAsMeant ? { ...meant, ...read } : read);
  };

  add('');
  for (const meant of chosen) {
    const text = speller.spellAffordably(inputOf(grammar, meant.tokens), meant.derivation !== undefined);
    if (text !== undefined) add(text, meant);
  }
  const maker = new TextMaker(
    speller,
    sentences.map(({ tokens }) => inputOf(grammar, tokens)),
    random,
  );
  const [size, misses] = [lexerSize(lexer), profile['near-misses']];
  const budgets: [number, Iterable<string>][] = [
    [profile.coverage * (10 + size / 4), maker.covering()],
    [misses * (22 + size / 16), maker.nearMisses()],
    [misses * 18, maker.collisions()],
    [misses * 8, maker.strays()],
    [misses * 10, maker.mutants()],
    [
      profile.capacity > 0 ? Infinity : 0,
      longTexts(speller, maker, CHARACTERS_A_TOKEN * Math.min(maxLength, effort.length), random),
    ],
    [profile.capacity * 4, indentedTexts(speller, maker, random)],
  ];
  for (const [budget, source] of budgets) for (const text of take(source, Math.ceil(budget * effort.scale))) add(text);
  for (const text of own) texts.set(text, texts.get(text) ?? textCandidate(reference, text));
  return [...texts.values()];
}
