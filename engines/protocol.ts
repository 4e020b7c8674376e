/**
 * What an engine says, defined once. An `Engine` object returns these and a program prints them, so the types of both
 * come from here. Loading zod is slow, and an engine's own process imports only the types.
 */
import { z } from 'zod';
import { FEATURES, NEEDS } from '../grammar/features';
import type { Tree } from '../grammar/grammar';
import { LEXINGS } from '../grammar/lexer';
import { OFFSET_UNITS, type Place } from '../grammar/offsets';
import type { Expected, Span } from '../grammar/positions';
import { BUILDS, ENGINE_CLASSES, type Promises, REFUSES } from './promises';

const oneOf = <const T extends readonly string[]>(choices: T): z.ZodEnum<{ [value in T[number]]: value }> =>
  z.enum(choices, `must be one of ${choices.join(', ')}`);

function oneOrMore<const T extends readonly string[]>(choices: T): z.ZodType<OneOrMore<T>, OneOrMore<T>> {
  return z.union([z.enum(choices), z.array(z.enum(choices))], `must be one or a list of ${choices.join(', ')}`);
}

type OneOrMore<T extends readonly string[]> = T[number] | readonly T[number][];

const POSITIVE = 'must be a positive number';
const positive = z.custom<number>((value) => typeof value === 'number' && value > 0, POSITIVE).optional();

/** Only `true` is yes. */
const flag = z.custom<boolean>().transform((value) => value === true);

const LIMITS = {
  tokens: positive,
  stack: positive,
  symbols: positive,
  states: positive,
  terminals: positive,
  nonterminals: positive,
  rules: positive,
  ruleLength: positive,
};

const promises = {
  class: oneOf(ENGINE_CLASSES),
  builds: oneOrMore(BUILDS).optional(),
  refuses: oneOrMore(REFUSES).optional(),
  lookahead: z.int('must be from 1 to 8').min(1).max(8).optional(),
} satisfies Record<keyof Promises, z.ZodType>;

export const engineInfoSchema = z.object({
  name: z.string('must be a string').min(1),
  version: z.coerce.string<string>().default('unknown'),
  ...promises,
  trees: oneOf(['none', 'one', 'all']),
  /** Its trees leave out every node that spans no token, but for the root. */
  omitsEmptySubtrees: z.boolean('must be true or false').optional(),
  features: z.array(oneOf(FEATURES), 'must be a list').readonly().optional(),
  /** A PEG that caches its results, and so is also given inputs on which backtracking would take exponential time. */
  memoizes: z.boolean('must be true or false').optional(),
  /** For `precedence`: it cannot be told of a level without an associativity, so such a level comes with one. */
  needsAssociativity: z.boolean('must be true or false').optional(),
  /** For `ordered-choice`: the left recursion that it grows as the reference does. By default only the direct kind. */
  leftRecursion: oneOf(['direct', 'any']).optional(),
  /** For `text`: which entry its lexer takes where several match. By default the longest match, then the earlier entry. */
  lexing: oneOf(LEXINGS).optional(),
  /** For `text`: what its offsets count. By default UTF-16 units. */
  offsets: oneOf(OFFSET_UNITS).optional(),
  /** For `text`: what ends a line. With it, a result that has positions must also have `places`. */
  lineEnds: z.array(z.string().min(1), 'must be a list of strings').readonly().optional(),
  /**
   * The most that it can hold. `stack` counts entries of the parser's stack, and `states` those of the LR automaton of
   * its class. The others count what the grammar or input itself has.
   */
  limits: z.strictObject(LIMITS, `must be an object with some of ${Object.keys(LIMITS).join(', ')}`).optional(),
  /** Multiplies the time limit, for an engine that compiles or simulates. */
  slowness: positive,
  /** It is told of up to this many grammars before it is asked to build them, so that it can compile them together. */
  batch: z.int('must be a whole number above 1').min(2).optional(),
});

export const helloSchema = engineInfoSchema
  .extend({
    /** It takes `explain` and `reproduce` requests. */
    explains: z.coerce.boolean<boolean>().optional(),
    reproduces: z.coerce.boolean<boolean>().optional(),
    /** It keeps a request's `limitMs` itself, and past it answers `stalled` with any results that came before the hang. */
    interrupts: z.coerce.boolean<boolean>().optional(),
  })
  .refine((hello) => hello.class === 'peg' || !hello.features?.includes('ordered-choice'), {
    path: ['features'],
    error: 'may have ordered-choice only with the class peg',
  })
  .refine(({ features = [] }) => features.every((feature) => features.includes(NEEDS[feature] ?? feature)), {
    path: ['features'],
    error: 'may have separators only with ebnf, and predicates only with ordered-choice',
  })
  .refine(({ features, trees }) => trees !== 'none' || !features?.includes('spans'), {
    path: ['features'],
    error: 'may have spans only with trees',
  })
  .refine((hello) => hello.lexing !== 'every' || hello.class === 'cfg', {
    path: ['lexing'],
    error: 'may be every only with the class cfg',
  });

export const refusalSchema = z.object({
  ok: z.literal(false),
  reason: z.custom<string>().transform((reason) => String(reason ?? '')),
  /** The grammar passes one of the declared limits. */
  limit: flag.optional(),
});

/** The line and column that the tool itself gives for offsets in the result. */
const places = z.custom<readonly Place[]>().optional();

/** Trees and positions are not checked here: a malformed one is a finding, not a breach of the protocol. */
export const acceptanceSchema = z.object({
  accepted: z.literal(true),
  trees: z.custom<readonly Tree[]>().optional(),
  /** For the nodes of the first tree, in preorder. */
  spans: z.custom<readonly (Span | null)[]>().optional(),
  places,
});

export const rejectionSchema = z.object({
  accepted: z.literal(false),
  /** The input passes one of the declared limits. */
  limit: flag.optional(),
  errorAt: z.custom<number>().optional(),
  expected: z.custom<Expected>().optional(),
  places,
});

/** Either may stand in place of an answer or of one result. */
export const crashSchema = z.object({
  crash: z.string(),
  stack: z.array(z.coerce.string()).optional().catch(undefined),
});
export const hangSchema = z.object({ hang: z.string() });

export const causeSchema = z.object({
  id: z.string(),
  explanation: z.string(),
  link: z.string().optional().catch(undefined),
});

export const sourceFileSchema = z.object({
  /** A plain file name, such as `grammar.y`. */
  name: z.string(),
  text: z.string(),
});

/** What a maintainer needs to see a finding without gramdiff. */
export const reproductionSchema = z.object({
  /** The grammar in the tool's own syntax. */
  grammar: sourceFileSchema.optional(),
  /** Needs only the tool. It prints what it expected and what it got, and exits 1 while the fault shows. */
  script: sourceFileSchema.optional(),
  /** For a tool whose lexer has a file of its own. */
  lexer: sourceFileSchema.optional(),
  /** Each symbol that has another name in those files, and that name. */
  names: z
    .array(z.tuple([z.string(), z.string()]).readonly())
    .readonly()
    .optional(),
  /** Those files add this start rule, which derives the grammar's own and then this token for the end. */
  wrapper: z.object({ rule: z.string(), token: z.string() }).optional(),
});

export type EngineInfo = Readonly<z.input<typeof engineInfoSchema>>;
export type Limits = Readonly<NonNullable<EngineInfo['limits']>>;
export type Hello = Readonly<z.output<typeof helloSchema>>;
export type Refusal = Readonly<z.input<typeof refusalSchema>>;
export type ParseResult = Readonly<z.input<typeof acceptanceSchema>> | Readonly<z.input<typeof rejectionSchema>>;
export type Cause = Readonly<z.output<typeof causeSchema>>;
export type SourceFile = Readonly<z.output<typeof sourceFileSchema>>;
export type Reproduction = Readonly<z.output<typeof reproductionSchema>>;
