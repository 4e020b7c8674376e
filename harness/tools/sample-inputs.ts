import { mutate, randomTokens, withImpossiblePair } from '../../generators/invalid/mutants';
import type { Random } from '../../generators/random';
import { boltzmannSampler } from '../../generators/sentences/boltzmann';
import { DerivationCounter } from '../../generators/sentences/counting';
import { ExactSampler } from '../../generators/sentences/exact-sampler';
import { LogCounter } from '../../generators/sentences/log-counter';
import { coverRules } from '../../generators/sentences/rule-cover';
import { VariedSampler } from '../../generators/sentences/varied-sampler';
import { UserError } from '../../grammar/errors';
import type { Input } from '../../grammar/grammar';
import { type IndexedGrammar, indexGrammar, inputOf, type Tokens } from '../../grammar/indexed';
import { shortestOf } from '../../grammar/shortest';
import type { Judge, Language } from './language';

/** Exact counts take memory quadratic in the length. */
export const MAX_EXACT_LENGTH = 50_000;

/** How far above a length without sentences the next one is looked for. */
const SEARCHED = 256;
/** Up to here, exact counts are cheap enough to explain why an approximate length failed. */
const EXPLAINED = 1000;
const ATTEMPTS = 2000;
/** Where no length is given, how much longer than the shortest a sentence may be. */
const SHORT = 30;
/** How many inputs a PEG is asked about before the search for a sentence ends. */
const LISTED = 20_000;

type Draw = (random: Random) => Tokens;

/** The grammar has no sentence of the length that was asked for. */
export class NoSentence extends UserError {}

/** The sentences of a grammar by length. */
interface Lengths {
  has(length: number): boolean;
  sample(length: number, random: Random): Tokens | undefined;
}

function exactLengths(counter: DerivationCounter): Lengths {
  return {
    has: (length) => counter.count(length) > 0n,
    sample: (length, random) => counter.sample(length, random)?.tokens,
  };
}

function noSentence(grammar: IndexedGrammar, lengths: Lengths, length: number, problem: string): NoSentence {
  const shortest = shortestOf(grammar).length[grammar.start];
  if (shortest === Infinity) return new NoSentence('the grammar has no sentence at all');
  const has = (each: number): boolean => lengths.has(each);
  const below = shortest < length ? Array.from({ length }, (_, i) => i).findLast(has) : undefined;
  const above = shortest > length ? shortest : Array.from({ length: SEARCHED }, (_, i) => length + 1 + i).find(has);
  const nearby = [below, above].filter((each) => each !== undefined);
  return new NoSentence(nearby.length > 0 ? `${problem}; try ${nearby.join(' or ')}` : problem);
}

function exactSentences(grammar: IndexedGrammar, lengths: Lengths, length: number): Draw {
  if (shortestOf(grammar).length[grammar.start] > length || !lengths.has(length))
    throw noSentence(grammar, lengths, length, `the grammar has no sentence of length ${length}`);
  return (random) => lengths.sample(length, random)!;
}

function shortSentences(grammar: IndexedGrammar, lengths: Lengths): Draw {
  const shortest = shortestOf(grammar).length[grammar.start];
  if (shortest > MAX_EXACT_LENGTH) throw noSentence(grammar, lengths, 0, 'the grammar has no short sentence');
  const possible = Array.from({ length: SHORT + 1 }, (_, more) => shortest + more).filter((each) => lengths.has(each));
  const wanted = possible.length > 1 ? possible.filter((each) => each > 0) : possible;
  return (random) => lengths.sample(random.pick(wanted), random)!;
}

function approximateSentences(grammar: IndexedGrammar, lengthsOf: () => Lengths, target: number): Draw {
  const sample = boltzmannSampler(grammar, { target });
  let known: Lengths | undefined;
  const lengths = (): Lengths => (known ??= lengthsOf());
  return (random) => {
    const tokens = sample(random)?.tokens ?? (target <= EXPLAINED ? lengths().sample(target, random) : undefined);
    if (tokens) return tokens;
    const problem = `found no sentence within a tenth of length ${target}`;
    throw noSentence(grammar, lengths(), Math.min(target, EXPLAINED), problem);
  };
}

/** Inputs of exactly `length` tokens that the judge rejects: mutants of sentences about as long, or random ones. */
function invalidInputs(grammar: IndexedGrammar, lengths: Lengths, length: number, judge: Judge): Draw {
  const near = [length - 1, length, length + 1].filter((each) => each >= 0 && lengths.has(each));
  const propose = (random: Random): Tokens | undefined => {
    if (near.length === 0 || random.chance(0.05)) return randomTokens(grammar, length, random);
    const tokens = lengths.sample(random.pick(near), random)!;
    return random.chance(0.8)
      ? mutate(grammar, tokens, random)
      : withImpossiblePair(grammar, tokens, random.int(0, tokens.length), random);
  };
  return (random) => {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const tokens = propose(random);
      if (tokens?.length === length && judge(inputOf(grammar, tokens)) === false) return tokens;
    }
    throw new UserError(
      `found no invalid input of length ${length} in ${ATTEMPTS} attempts; the grammar may accept them all`,
    );
  };
}

/** Keeps the draws that the judge accepts. */
function sifted(draw: Draw, accepts: (tokens: Tokens) => boolean): Draw {
  return (random) => {
    for (let attempt = 0; attempt < LISTED; attempt++) {
      const tokens = draw(random);
      if (accepts(tokens)) return tokens;
    }
    throw new NoSentence(`the predicates and the order of choices forbid all of ${LISTED} inputs that were tried`);
  };
}

/** Where a length has few derivations, each is judged. Otherwise undefined. */
function listedSentences(
  grammar: IndexedGrammar,
  length: number,
  accepts: (tokens: Tokens) => boolean,
): Draw | undefined {
  const counter = new DerivationCounter(grammar);
  const count = Number(counter.count(length));
  if (count * (length + 1) > LISTED * 20) return undefined;
  const all = Array.from({ length: count }, (_, at) => counter.sentenceAt(length, BigInt(at)).tokens).filter(accepts);
  if (all.length === 0) throw new NoSentence(`the grammar has no sentence of length ${length}`);
  return (random) => random.pick(all);
}

/** By rule, the written rule that it is a copy of. */
function kindsOf({ grammar, origins }: Language): number[] | undefined {
  return origins && grammar.rules.map((rule) => origins.get(rule)!);
}

export interface InputKind {
  /** Without it, sentences are varied and short. */
  readonly length?: number;
  readonly invalid?: boolean;
  readonly boltzmann?: boolean;
  readonly varied?: boolean;
  /** Whether a terminal can follow the last that were allowed at the positions before it. Varied sentences heed it. */
  allows?(position: number, terminal: string): boolean;
}

export function inputSampler(
  language: Language,
  { length, invalid, boltzmann, varied, allows }: InputKind,
): (random: Random) => Input {
  const grammar = indexGrammar(language.grammar);
  const variety = (): Lengths =>
    new VariedSampler(grammar, kindsOf(language), allows && ((at, terminal) => allows(at, grammar.names[terminal])));
  // A grammar that precedence has split is too large for exact counts of any but short lengths.
  const lengths = (): Lengths =>
    language.origins ? new LogCounter(grammar) : exactLengths(new DerivationCounter(grammar));
  const repeated = (): Lengths => {
    const counter = new DerivationCounter(grammar);
    const sampler = new ExactSampler(counter);
    return { ...exactLengths(counter), sample: (each, random) => sampler.sample(each, random)?.tokens };
  };
  let draw: Draw;
  if (length === undefined) draw = shortSentences(grammar, variety());
  else if (invalid) draw = invalidInputs(grammar, varied ? variety() : lengths(), length, language.judge());
  else if (varied) draw = exactSentences(grammar, variety(), length);
  else if (boltzmann) draw = approximateSentences(grammar, lengths, length);
  else draw = exactSentences(grammar, language.origins ? lengths() : repeated(), length);
  if (language.wider && !invalid) {
    const judge = language.judge();
    const accepts = (tokens: Tokens): boolean => judge(inputOf(grammar, tokens)) === true;
    draw =
      (boltzmann || length === undefined ? undefined : listedSentences(grammar, length, accepts)) ??
      sifted(draw, accepts);
  }
  return (random) => inputOf(grammar, draw(random));
}

/** A few sentences that use every written rule that a sentence can use. */
export function coveringInputs(language: Language, maxLength: number): Input[] {
  const grammar = indexGrammar(language.grammar);
  const sentences = coverRules(grammar, maxLength, kindsOf(language));
  if (sentences.length === 0) throw new NoSentence('the grammar has no sentence at all');
  return sentences.map(({ tokens }) => inputOf(grammar, tokens));
}
