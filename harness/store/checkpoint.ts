/** `checkpoint.json`: all that `--resume` needs to go on with a run, and `merge` to join it to others. */
import path from 'node:path';
import { z } from 'zod';
import { engineSummarySchema, findingSchema, FORMAT, reportSchema } from '../../reports/result';
import { readChecked } from '../common/files';
import { packageVersion } from '../common/installation';
import { digest, type Range, type Settings, settingsOf } from '../common/settings';
import { baselineSchema } from '../findings/baseline';
import { samplingSchema, showingsSchema } from '../findings/frequency';
import type { Judging } from '../findings/report';
import type { Snapshot } from '../findings/snapshot';
import { gapSchema } from '../judge/gaps';

export const CHECKPOINT = 'checkpoint.json';

const count = z.int().nonnegative();
const { shape } = findingSchema;
const terminals = shape.input.unwrap();
const richInput = terminals.or(z.string());

const divergenceSchema = findingSchema
  .pick({
    kind: true,
    grammar: true,
    earlier: true,
    expected: true,
    actual: true,
    afterwards: true,
    cause: true,
  })
  .extend({
    input: richInput.nullable(),
    terminals: terminals.optional(),
    history: z.array(richInput),
    untested: z.boolean().optional(),
    inputs: count.optional(),
    buildsBefore: count.optional(),
  });

const sampleSchema = z.object({
  index: count,
  measure: z.array(count).optional(),
  result: z.object({
    status: z.enum(['minimal', 'halved', 'partial', 'unrepeatable', 'slow', 'pending']),
    divergence: divergenceSchema,
    reproduction: shape.reproduction,
  }),
});

const IDENTITY = {
  name: true,
  spec: true,
  version: true,
  class: true,
  promise: true,
  trees: true,
  features: true,
} as const;

const counts = z.record(z.string(), count).default({});

/** The defaults are for runs saved before these were counted. */
const engineTallySchema = engineSummarySchema
  .pick({ built: true, refused: true, valid: true, invalid: true, overLimit: true, skipped: true })
  .extend({
    duties: engineSummarySchema.shape.duties.unwrap().default({ build: 0, refuse: 0 }),
    unjudged: counts,
    byFeature: engineSummarySchema.shape.byFeature.unwrap().default({}),
    reasons: counts,
    broken: counts,
  });

const ledgerSchema = z.object({
  tally: reportSchema
    .pick({ grammars: true, classes: true, lengths: true, coverage: true, reference: true })
    .extend({ engines: z.array(engineTallySchema) }),
  buckets: z.array(
    z.object({ key: z.string(), engine: count, capacity: count, count, samples: z.array(sampleSchema).min(1) }),
  ),
  showings: z.record(z.string(), showingsSchema).default({}),
  gaps: z.array(gapSchema).default([]),
});

const checkpointSchema = z.object({
  format: z.literal(FORMAT),
  /** What two runs must share to be parts of one, by the name that a message gives it. */
  plan: z.record(z.string(), z.string()),
  shard: reportSchema.shape.shard,
  timeout: count,
  strict: z.boolean(),
  baseline: baselineSchema.optional(),
  snapshot: reportSchema
    .pick({ seed: true, status: true, error: true, seconds: true, cutShort: true })
    .extend({
      engines: z.array(engineSummarySchema.pick(IDENTITY)),
      ledger: ledgerSchema,
      sampling: samplingSchema.optional(),
    })
    .refine(
      ({ engines, ledger }) =>
        ledger.tally.engines.length === engines.length && ledger.buckets.every(({ engine }) => engine < engines.length),
      'the counts are not those of its engines',
    ),
});

export type Checkpoint = Omit<z.infer<typeof checkpointSchema>, 'snapshot'> & { readonly snapshot: Snapshot };

/** The part of a checkpoint that is known before the run starts. */
export function planOf(
  options: Partial<Settings> & Pick<Settings, 'seed'> & Range & Judging,
  specs: readonly string[],
): Omit<Checkpoint, 'snapshot'> {
  const { seed, timeout, features, profile, size, maxSize, maxLength, maxDepth, given, givenInputs } =
    settingsOf(options);
  const { grammars, only, seconds, shard, strict = false, baseline } = options;
  const parts = {
    'the version of gramdiff': packageVersion(),
    '--seed': seed,
    '--grammars': grammars ?? (seconds === undefined ? given.length || 500 : undefined),
    '--only': only,
    '--time': seconds && `${seconds}s`,
    '--engine': specs.join(', '),
    '--grammar': given.length > 0 ? digest(given) : undefined,
    '--inputs': givenInputs.flat().length > 0 ? digest(givenInputs) : undefined,
    '--timeout': timeout,
    '--features': features,
    '--profile': Object.entries(profile).map(([part, weight]) => `${part}=${weight}`),
    '--size': size,
    '--max-size': maxSize,
    '--max-length': maxLength,
    '--max-depth': maxDepth,
    '--strict': strict,
    '--baseline': baseline && digest(baseline),
  };
  const plan = Object.fromEntries(Object.entries(parts).map(([name, value]) => [name, String(value ?? 'none')]));
  return { format: FORMAT, plan, shard, timeout, strict, baseline };
}

export function readCheckpoint(folder: string): Checkpoint {
  return readChecked(path.join(folder, CHECKPOINT), checkpointSchema, 'checkpoint');
}

/** The first thing in which two plans differ, as "--seed (1, not 2)". */
export function differenceOf(ours: Checkpoint['plan'], theirs: Checkpoint['plan']): string | undefined {
  const name = Object.keys({ ...ours, ...theirs }).find((each) => ours[each] !== theirs[each]);
  return name && `${name} (${theirs[name]}, not ${ours[name]})`;
}

export function engineVersions({ engines }: Pick<Snapshot, 'engines'>): Checkpoint['plan'] {
  return Object.fromEntries(engines.map(({ spec, version }) => [`the version of ${spec}`, version]));
}
