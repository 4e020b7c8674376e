import { existsSync } from 'node:fs';
import { z } from 'zod';
import { UserError } from '../../grammar/errors';
import { type Finding, FORMAT, grammarSchema } from '../../reports/result';
import { readChecked, writeAtomically } from '../common/files';
import { WRONG_PARSER } from '../judge/divergence';
import { compareCases } from '../shrink/measure';
import { frequencyOf, isClearlyWorse, showingsSchema } from './frequency';
import { extendsVariant, isShrunk, type Variant, variantsOf } from './grouping';
import type { Snapshot } from './snapshot';

const entrySchema = z.object({
  engine: z.string(),
  symptom: z.string(),
  traits: z.array(z.string()),
  /** The smallest example seen. */
  grammar: grammarSchema,
  input: z.array(z.string()).readonly().or(z.string()).nullable(),
});

/** How often a symptom showed in the recorded campaign, whose sampling flags `sampling` stands for. */
const seenSchema = showingsSchema.extend({
  engine: z.string(),
  symptom: z.string(),
  of: z.int().positive(),
  sampling: z.string(),
});

export const baselineSchema = z.object({
  format: z.literal(FORMAT),
  accepted: z.array(entrySchema),
  seen: z.array(seenSchema).optional(),
});

export type Baseline = z.infer<typeof baselineSchema>;

export function readBaseline(file: string, mayBeAbsent: boolean): Baseline {
  if (existsSync(file)) return readChecked(file, baselineSchema, 'baseline');
  if (mayBeAbsent) return { format: FORMAT, accepted: [] };
  throw new UserError(`there is no baseline ${file}; add --update-baseline to make it`);
}

export function writeBaseline(file: string, baseline: Baseline): void {
  writeAtomically(file, `${JSON.stringify(baseline, null, 2)}\n`);
}

type Entry = Baseline['accepted'][number];

const isListed = (entry: Entry, variant: Variant): boolean =>
  entry.symptom === variant.symptom && entry.traits.join() === variant.traits.join();

/** A baseline without frequencies was recorded before missed refusals were parsed, so its entry is for both symptoms. */
function entriesOf({ accepted, seen = [] }: Baseline, engine: string): Entry[] {
  const entries = accepted.filter((entry) => entry.engine === engine);
  if (seen.some((each) => each.engine === engine)) return entries;
  const missed = entries.filter(({ symptom }) => symptom === 'missed-refusal');
  return [...entries, ...missed.map((entry) => ({ ...entry, symptom: WRONG_PARSER }))];
}

/** What there is to say of how often a listed symptom now shows, for engine `at` of the campaign. */
export function frequencyNote(
  { seen = [] }: Baseline,
  snapshot: Snapshot,
  at: number,
  symptom: string,
): Pick<Finding, 'worse' | 'frequencyUnchecked'> {
  const { engines, ledger, sampling } = snapshot;
  const recorded = seen.find((each) => each.engine === engines[at].name && each.symptom === symptom);
  if (recorded === undefined || recorded.sampling !== sampling?.digest) return { frequencyUnchecked: true };
  const now = frequencyOf(ledger.showings, at, symptom, ledger.tally.grammars);
  if (!isClearlyWorse(recorded, now, sampling.given)) return {};
  const shown = ({ grammars, of, inputs }: typeof now): Omit<typeof now, 'weight'> => ({ grammars, of, inputs });
  return { worse: { recorded: shown(recorded), now: shown(now) } };
}

/**
 * Which of an engine's variants the baseline accepts: those it lists, and where shrinking stopped early, a larger
 * form of a listed variant that is at most a tenth as frequent in this run as the listed ones with its symptom.
 */
export function acceptedVariants(baseline: Baseline, engine: string, variants: readonly Variant[]): Set<Variant> {
  const entries = entriesOf(baseline, engine);
  const listed = variants.filter((variant) => entries.some((entry) => isListed(entry, variant)));
  const isRareLargerForm = (variant: Variant): boolean => {
    const { divergence } = variant.sample.result;
    const usual = listed.reduce((sum, each) => sum + (each.symptom === variant.symptom ? each.count : 0), 0);
    const simpler = entries.filter((entry) =>
      isShrunk(variant.sample) ? extendsVariant(variant, entry) : entry.symptom === variant.symptom,
    );
    return (
      variant.count * 10 <= usual && simpler.some((entry) => compareCases({ ...entry, history: [] }, divergence) <= 0)
    );
  };
  return new Set([...listed, ...variants.filter(isRareLargerForm)]);
}

/** Replaces the entries of the campaign's engines by their present variants. Other engines keep theirs. */
export function updatedBaseline(baseline: Baseline, { engines, ledger, sampling }: Snapshot): Baseline {
  const isKept = (entry: { engine: string }): boolean => !engines.some(({ name }) => name === entry.engine);
  const present = engines.flatMap(({ name }, engine) =>
    variantsOf(ledger, engine, true).variants.flatMap(({ symptom, traits, sample }) => {
      const { grammar, input, cause } = sample.result.divergence;
      return cause ? [] : { engine: name, symptom, traits: [...traits], grammar, input };
    }),
  );
  const seen = engines.flatMap(({ name }, at) => {
    const symptoms = new Set(present.flatMap(({ engine, symptom }) => (engine === name ? symptom : [])));
    return [...symptoms].map((symptom) => ({
      engine: name,
      symptom,
      ...frequencyOf(ledger.showings, at, symptom, ledger.tally.grammars),
      sampling: sampling!.digest,
    }));
  });
  return {
    ...baseline,
    accepted: [...baseline.accepted.filter(isKept), ...present],
    seen: [...(baseline.seen ?? []).filter(isKept), ...seen],
  };
}
