/** The result of a campaign, as it is saved. These schemas are the stored format: add to them, and remove nothing. */
import { z } from 'zod';
import { ASSOCIATIVITIES, type Item, OPERATORS, type RichGrammar, type Tree } from '../grammar/grammar';
import { DIVERGENCE_KINDS } from '../grammar/kinds';
import type { Pattern } from '../grammar/lexer';
import { OFFSET_UNITS } from '../grammar/offsets';
import { isTree } from '../grammar/tree';

export const FORMAT = 1;

/** How a reason in an engine's `skipped` begins when a user's grammar lost a feature. Saved reports hold these words. */
export const GIVEN_WITHOUT = 'grammars given without their';

const count = z.int().nonnegative();
const counts = z.record(z.string(), count);
const input = z.array(z.string()).readonly();
const sourceFile = z.object({ name: z.string(), text: z.string() });

export const treeSchema = z.custom<Tree>(isTree, 'expected a tree: [nonterminal, ...children]');

const itemSchema: z.ZodType<Item> = z
  .union([
    z.string(),
    z.object({
      op: z.enum(OPERATORS),
      of: z.array(z.array(z.lazy(() => itemSchema))),
      separator: z.string().optional(),
    }),
  ])
  .meta({ id: 'item' });

const pair = z.tuple([z.int(), z.int()]).readonly();

const patternSchema: z.ZodType<Pattern> = z
  .union([
    z.string(),
    z.object({ chars: z.array(pair) }),
    z.object({ op: z.enum(['?', '*', '+', '()']), of: z.array(z.array(z.lazy(() => patternSchema))) }),
  ])
  .meta({ id: 'pattern' });

export const grammarSchema: z.ZodType<RichGrammar> = z.object({
  start: z.string(),
  terminals: z.array(z.string()),
  rules: z.array(z.object({ lhs: z.string(), rhs: z.array(itemSchema), prec: z.string().optional() })),
  precedence: z.array(z.object({ assoc: z.enum(ASSOCIATIVITIES), symbols: z.array(z.string()) })).optional(),
  defaults: z.boolean().optional(),
  lexer: z.array(z.object({ terminal: z.string().nullable(), match: z.array(patternSchema) })).optional(),
});

const terminalsOrEnd = z.array(z.string().nullable()).readonly();
const places = z.array(z.tuple([z.int(), z.int(), z.int()]).readonly()).readonly();

/** Each pair is the lowest and the highest position that is right. */
const rightPositionsSchema = z.object({
  errors: z
    .array(z.object({ at: pair.optional(), expected: terminalsOrEnd.optional() }))
    .readonly()
    .optional(),
  spans: z
    .array(z.object({ start: pair, end: pair, empty: z.boolean().optional() }))
    .readonly()
    .optional(),
  places: places.optional(),
  offsets: z.enum(OFFSET_UNITS).optional(),
});

/** What should have happened, or what did. `answered` expects any answer but a crash or a hang. */
export const outcomeSchema = z.object({
  outcome: z.enum(['built', 'refused', 'accepted', 'rejected', 'answered', 'crash', 'timeout']),
  /** Why it is expected, or the engine's own words. */
  message: z.string().optional(),
  /** The first frames of a crash. */
  stack: z.array(z.string()).readonly().optional(),
  /** At most a few of the trees. */
  trees: z.array(treeSchema).optional(),
  /** How many trees there are, where it is finite. */
  treeCount: z.number().optional(),
  /** For `wrong-error` and `wrong-span`, as in a result. The spans are those of the first tree. */
  errorAt: z.int().optional(),
  expected: terminalsOrEnd.optional(),
  spans: z.array(pair.nullable()).readonly().optional(),
  places: places.optional(),
  /** All that would have been right, of which the fields above are one choice. */
  positions: rightPositionsSchema.optional(),
});

/** How often a symptom showed: on how many `grammars` `of` those tested, and on how many of their `inputs`. */
export const frequencySchema = z.object({ grammars: count, of: count, inputs: count });

export const findingSchema = z.object({
  /** Safe as a file name. */
  id: z.string(),
  /** The engine's name in the report. */
  engine: z.string(),
  /** The `--engine` value. Replay trusts it only when it names a built-in adapter and nothing else. */
  spec: z.string().optional(),
  version: z.string().optional(),
  kind: z.enum(DIVERGENCE_KINDS),
  /** The adapter knows the cause, or the baseline accepts the finding. */
  known: z.boolean(),
  cause: z.object({ id: z.string(), explanation: z.string(), link: z.string().optional() }).optional(),
  /** Kinds of divergence that the same known cause gave too, and that have no finding of their own. */
  otherKinds: z.array(z.enum(DIVERGENCE_KINDS)).optional(),
  baselined: z.boolean().optional(),
  /** The baseline lists it, but it is now clearly more frequent. */
  worse: z.object({ recorded: frequencySchema, now: frequencySchema }).optional(),
  /** The baseline's frequencies are of other sampling flags or an earlier format, so it could be worse unnoticed. */
  frequencyUnchecked: z.boolean().optional(),
  /** How many grammars showed it. */
  count,
  /** The index of the grammar that it was shrunk from, for `--only`. */
  index: count.optional(),
  grammar: grammarSchema,
  /** Null in the generation phase. For a text, the terminals that it is cut into, as far as any match. */
  input: input.nullable(),
  /** What the parser was given, if the grammar has a lexer. */
  text: z.string().optional(),
  /** Inputs that the same parser must see first. */
  history: z.array(input).optional(),
  /** The same for texts. */
  textHistory: z.array(z.string()).optional(),
  /** Grammars that the same process must build first. */
  earlier: z.array(grammarSchema).min(1).readonly().optional(),
  expected: outcomeSchema,
  actual: outcomeSchema,
  /** For a missed refusal: how many inputs its parser was given, and the shortest that it got wrong. */
  afterwards: z
    .object({
      inputs: count,
      wrong: z.object({ kind: z.enum(DIVERGENCE_KINDS), input: input.or(z.string()) }).optional(),
    })
    .optional(),
  /** It was seen once and did not happen again in a fresh process, so it is not shrunk. */
  flaky: z.boolean().optional(),
  /** The run ended before it could be shrunk. */
  unshrunk: z.boolean().optional(),
  /** `partly`: the time or the budget ended first. `by halving`: it needs its size, and few small steps were tried. */
  shrunk: z.enum(['partly', 'by halving']).optional(),
  /** The grammar in the tool's own syntax, and a script that needs only the tool. */
  reproduction: z
    .object({
      grammar: sourceFile.optional(),
      script: sourceFile.optional(),
      /** For a tool whose lexer has a file of its own. */
      lexer: sourceFile.optional(),
      /** Each symbol that has another name in those files, and that name. */
      names: z
        .array(z.tuple([z.string(), z.string()]).readonly())
        .readonly()
        .optional(),
      /** Those files add this start rule, which derives the grammar's own and then this token for the end. */
      wrapper: z.object({ rule: z.string(), token: z.string() }).optional(),
    })
    .optional(),
  /** Where the grammar, the script and the lexer are saved, from the run's folder. */
  files: z.array(z.string()).optional(),
  /** Where its bug report in Markdown is saved, from the run's folder. */
  bugReport: z.string().optional(),
  /** The command that replays it. */
  replay: z.string().optional(),
});

export const findingFileSchema = findingSchema.extend({ format: z.literal(FORMAT), seed: count.optional() });

const promiseSchema = z.object({ builds: z.array(z.string()), refuses: z.array(z.string()) });

export const engineSummarySchema = z.object({
  name: z.string(),
  spec: z.string(),
  version: z.string(),
  class: z.string(),
  /** Present where the engine replaces a half of its class. An empty list is nothing. */
  promise: promiseSchema.optional(),
  /** Present where the engine broke its promise, and this weaker one would fit all that it did. */
  weakerPromise: promiseSchema.optional(),
  trees: z.string(),
  features: z.array(z.string()).readonly().optional(),
  built: count,
  refused: count,
  /** For an engine with features, by each of them and by `plain`. A grammar is counted under all that it has. */
  byFeature: z.record(z.string(), z.object({ grammars: count, built: count, inputs: count })).optional(),
  /** How many grammars it had to build, and to refuse. */
  duties: z.object({ build: count, refuse: count }).optional(),
  /** Its commonest reasons for refusing, without the names and numbers that vary. */
  refusals: z.array(z.object({ reason: z.string(), count })).optional(),
  /** Inputs compared, by whether it had to accept them. */
  valid: count,
  invalid: count,
  /** Grammars and inputs that really passed a declared limit. */
  overLimit: z.object({ grammars: count, inputs: count }),
  /** What was not compared, by reason. Each reason is a phrase to show after its number. */
  skipped: counts,
  /** The same by kind of divergence: how many of the skipped cases could have shown it. */
  unjudged: counts.optional(),
});

const coverage = z.object({ covered: count, total: count });

export const reportSchema = z.object({
  format: z.literal(FORMAT),
  seed: count,
  /** Present where the run is one part of a campaign. */
  shard: z.object({ index: z.int().positive(), count: z.int().positive() }).optional(),
  /** Steps tested. At each, an engine with features gets a second grammar, with some of them. */
  grammars: count,
  /** `stopped` means that `error` ended the run early. */
  status: z.enum(['complete', 'interrupted', 'stopped']),
  /** Why the run exits 2. */
  error: z.string().optional(),
  strict: z.boolean(),
  seconds: z.number(),
  /** Present where `--time` ended the run: that time, and the indexes of the grammars that were given up. */
  cutShort: z.object({ seconds: z.number(), unfinished: z.array(count).readonly() }).optional(),
  engines: z.array(engineSummarySchema),
  /** Grammars by their narrowest class; each is counted once. */
  classes: counts,
  /** Inputs by length, keyed by the least length of a bucket: 0, 1, 2, 4, 8 and so on. */
  lengths: counts,
  /** What the inputs exercised, summed over the grammars, keyed by a phrase such as "rules". */
  coverage: z.record(z.string(), coverage),
  /** Inputs by who labelled them: nearley with the auditor, the auditor alone, or the oracle of precedence alone. */
  reference: z.object({ nearley: count, auditor: count, oracle: count.optional(), skipped: counts }),
  findings: z.array(findingSchema),
});

export type Outcome = z.infer<typeof outcomeSchema>;
export type Finding = z.infer<typeof findingSchema>;
export type SavedFile = z.infer<typeof sourceFile>;
export type FindingFile = z.infer<typeof findingFileSchema>;
export type EngineSummary = z.infer<typeof engineSummarySchema>;
export type Report = z.infer<typeof reportSchema>;

/** Whether a finding makes the run red. */
export function fails(finding: Finding, strict: boolean): boolean {
  return strict || !finding.known;
}

/** The files of a finding's reproduction, in the order of its `files`. */
export function reproductionFiles({ reproduction: { grammar, script, lexer } = {} }: Finding): SavedFile[] {
  return [grammar, script, lexer].filter((file) => file !== undefined);
}
