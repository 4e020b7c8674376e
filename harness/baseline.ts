import { existsSync } from 'node:fs';
import { z } from 'zod';
import { UserError } from '../grammar/errors';
import { FORMAT, grammarSchema } from '../reports/result';
import { readChecked, writeAtomically } from './files';
import { extendsVariant, type Variant, variantsOf } from './results/causes';
import type { Snapshot } from './results/report';
import { compareCases } from './shrink/shrinker';

const entrySchema = z.object({
  engine: z.string(),
  symptom: z.string(),
  traits: z.array(z.string()),
  /** The smallest example seen. */
  grammar: grammarSchema,
  input: z.array(z.string()).readonly().nullable(),
});

export const baselineSchema = z.object({ format: z.literal(FORMAT), accepted: z.array(entrySchema) });

export type Baseline = z.infer<typeof baselineSchema>;

export function readBaseline(file: string, mayBeAbsent: boolean): Baseline {
  if (existsSync(file)) return readChecked(file, baselineSchema, 'baseline');
  if (mayBeAbsent) return { format: FORMAT, accepted: [] };
  throw new UserError(`there is no baseline ${file}; add --update-baseline to make it`);
}

export function writeBaseline(file: string, baseline: Baseline): void {
  writeAtomically(file, `${JSON.stringify(baseline, null, 2)}\n`);
}

const isListed = (entry: Baseline['accepted'][number], variant: Variant): boolean =>
  entry.symptom === variant.symptom && entry.traits.join() === variant.traits.join();

/**
 * Which of an engine's variants the baseline accepts: those it lists, and the shrinker's strays. A stray is a larger
 * form of a listed variant, and at most a tenth as frequent in this run as the listed ones with its symptom.
 */
export function acceptedVariants(baseline: Baseline, engine: string, variants: readonly Variant[]): Set<Variant> {
  const entries = baseline.accepted.filter((entry) => entry.engine === engine);
  const listed = variants.filter((variant) => entries.some((entry) => isListed(entry, variant)));
  const isStray = (variant: Variant): boolean => {
    const { status, divergence } = variant.sample.result;
    const usual = listed.reduce((sum, each) => sum + (each.symptom === variant.symptom ? each.count : 0), 0);
    const simpler = entries.filter((entry) =>
      status === 'minimal' ? extendsVariant(variant, entry) : entry.symptom === variant.symptom,
    );
    return (
      variant.count * 10 <= usual && simpler.some((entry) => compareCases({ ...entry, history: [] }, divergence) <= 0)
    );
  };
  return new Set([...listed, ...variants.filter(isStray)]);
}

/** Replaces the entries of the campaign's engines by their present variants. Other engines keep theirs. */
export function updatedBaseline(baseline: Baseline, { engines, ledger }: Snapshot): Baseline {
  const kept = baseline.accepted.filter((entry) => !engines.some(({ name }) => name === entry.engine));
  const present = engines.flatMap(({ name }, engine) =>
    variantsOf(ledger, engine).variants.flatMap(({ symptom, traits, sample }) => {
      const { grammar, input, cause } = sample.result.divergence;
      return cause ? [] : { engine: name, symptom, traits: [...traits], grammar, input };
    }),
  );
  return { ...baseline, accepted: [...kept, ...present] };
}
