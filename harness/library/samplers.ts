/** What `grammars`, `sample`, `count`, `check` and `compare` do, on plain data. The same seed gives what the command prints. */
import { z } from 'zod';
import { Random } from '../../generators/random';
import { DerivationCounter } from '../../generators/sentences/counting';
import { UserError } from '../../grammar/errors';
import { asReading, type Reading, tabledForm } from '../../grammar/formats/reading';
import type { Grammar, Input, RichGrammar } from '../../grammar/grammar';
import { indexGrammar } from '../../grammar/indexed';
import { listedGrammars } from '../plan/step';
import { describeReading, type GrammarDescription } from '../tools/describe-grammar';
import { judgeOf, languageOf } from '../tools/language';
import { inputSampler, MAX_EXACT_LENGTH } from '../tools/sample-inputs';
import { compareGrammars as compare, type CompareOptions, type Comparison } from '../tools/search/difference';
import { checked, checkedGrammar, checkedReading, whole } from './checks';
import { type SamplerOptions, samplerSchema } from './options';

type GrammarOptions = SamplerOptions & { readonly count: number };

/** With `features`, as `--features` takes it, the grammars are those with features. */
export function sampleGrammars(options: GrammarOptions): Grammar[];
export function sampleGrammars(options: GrammarOptions & { readonly features: string }): RichGrammar[];
export function sampleGrammars(options: GrammarOptions): RichGrammar[] {
  const { count, ...rest } = checked('options', samplerSchema.extend({ count: whole(0) }), options);
  return [...listedGrammars(rest, count)].map(({ grammar }) => grammar);
}

export interface InputOptions {
  /** In tokens. */
  readonly length: number;
  /** 1 by default, as is the seed. */
  readonly count?: number;
  readonly seed?: number;
  /** Inputs that the grammar rejects. */
  readonly invalid?: boolean;
  /** Sentences within a tenth of the length, in linear time. */
  readonly boltzmann?: boolean;
  /** Sentences that head for unused rules, instead of uniform ones. */
  readonly varied?: boolean;
}

const inputSchema = z
  .strictObject({
    length: whole(0, 10_000_000),
    count: whole(0).default(1),
    seed: whole(0).default(1),
    invalid: z.boolean().optional(),
    boltzmann: z.boolean().optional(),
    varied: z.boolean().optional(),
  })
  .refine((each) => !(each.invalid && each.boltzmann), 'give invalid or boltzmann, not both')
  .refine((each) => !(each.varied && each.boltzmann), 'give varied or boltzmann, not both')
  .refine(
    (each) => each.boltzmann || each.length <= MAX_EXACT_LENGTH,
    `an exact length is at most ${MAX_EXACT_LENGTH}`,
  );

export function sampleInputs(grammar: RichGrammar, options: InputOptions): Input[] {
  const { count, seed, ...kind } = checked('options', inputSchema, options);
  const draw = inputSampler(languageOf(checkedReading(grammar)), kind);
  const random = new Random(seed);
  return Array.from({ length: count }, () => draw(random));
}

/** Those that precedence allows. Predicates are ignored. */
export function countDerivations(grammar: RichGrammar, length: number): bigint {
  const counter = new DerivationCounter(indexGrammar(languageOf(checkedReading(grammar)).grammar));
  if (counter.isInfinite(checked('length', whole(0, MAX_EXACT_LENGTH), length)))
    throw new UserError(`a cycle gives infinitely many derivations of length ${length}`);
  return counter.count(length);
}

export function describeGrammar(grammar: RichGrammar): GrammarDescription {
  const reading = checkedReading(grammar);
  return describeReading(reading, indexGrammar(tabledForm(reading)));
}

/** The reference's verdict, or for a grammar with precedence or predicates that of their oracle. */
export function accepts(grammar: RichGrammar, input: Input): boolean {
  const verdict = judgeOf(checkedReading(grammar))(checked('input', z.array(z.string()), input));
  if (verdict === undefined) throw new UserError("the input is past the reference's budget, or its parser loops on it");
  return verdict;
}

/** Looks for a short input that only one of two grammars accepts. */
export function compareGrammars(a: Grammar | Reading, b: Grammar | Reading, options: CompareOptions = {}): Comparison {
  for (const each of [a, b]) checkedGrammar(asReading(each).grammar);
  return compare(
    a,
    b,
    checked('options', z.strictObject({ seed: whole(0), effort: whole(1, 1000) }).partial(), options),
  );
}
