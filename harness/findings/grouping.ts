/** From shrunk samples to findings. Nothing can see into an engine, so one fault is told from another by symptom and traits. */
import { UNREPEATED_HANGS } from '../isolation/time-policy';
import { symptomOf } from '../judge/divergence';
import { DECISIVE_TRAITS, isOutsized, traitsOf } from '../judge/traits';
import { compareCases } from '../shrink/measure';
import { type Bucket, examined, type Ledger, mayBeExcused, type Sample } from './ledger';

/** The samples that shrank to one symptom with the same traits. */
export interface Variant {
  readonly symptom: string;
  readonly traits: readonly string[];
  /** The smallest of them. */
  sample: Sample;
  count: number;
}

/** A variant that stands for a fault, and those that are the same fault less well shrunk. */
export type Group = readonly [Variant, ...Variant[]];

const STANDING = { minimal: 0, halved: 0, partial: 1, unrepeatable: 2, pending: 3, slow: 4 };

/** Whether shrinking came to its end, so that the case's traits say what the fault needs. */
export const isShrunk = ({ result }: Sample): boolean => STANDING[result.status] === 0;

function compareSamples(a: Sample, b: Sample): number {
  const [first, second] = [a.result, b.result];
  return (
    STANDING[first.status] - STANDING[second.status] ||
    compareCases(first.divergence, second.divergence) ||
    a.index - b.index
  );
}

const isUnrepeatedHang = ({ result }: Sample): boolean =>
  result.status === 'unrepeatable' && result.divergence.kind === 'timeout';

const unrepeatedHangsIn = (bucket: Bucket): number =>
  examined(bucket).some(isUnrepeatedHang)
    ? bucket.count - examined(bucket).filter((sample) => !isUnrepeatedHang(sample)).length
    : 0;

/** A timeout that nobody checked may be slowness or the machine's doing, unless several small cases gave it. */
function isUnexamined({ result: { status, divergence } }: Sample, { count }: Bucket): boolean {
  return status === 'pending' && mayBeExcused(divergence) && (isOutsized(divergence) || count < UNREPEATED_HANGS);
}

/**
 * One engine's variants, best first, and how many grammars timed out without being evidence of a hang. Once the run
 * `isOver`, a sample that still waits will never be checked.
 */
export function variantsOf(
  { buckets }: Ledger,
  engine: number,
  isOver: boolean = false,
): { variants: Variant[]; excused: number; unexamined: number } {
  const variants = new Map<string, Variant>();
  let [excused, unexamined] = [0, 0];
  // By key, so that ties fall the same way in a whole run and in merged shards.
  const own = buckets.filter((each) => each.engine === engine).sort((a, b) => (a.key < b.key ? -1 : 1));
  const hangsOften = own.reduce((sum, bucket) => sum + unrepeatedHangsIn(bucket), 0) >= UNREPEATED_HANGS;
  const isEvidence = (sample: Sample): boolean =>
    sample.result.status !== 'slow' && (hangsOften || !isUnrepeatedHang(sample));
  for (const bucket of own) {
    const samples = examined(bucket);
    const checked = samples.filter((sample) => !isOver || !isUnexamined(sample, bucket));
    const evidence = checked.filter(isEvidence).sort(compareSamples);
    const left = evidence.length === 0 ? bucket.count : samples.length - evidence.length;
    if (checked.length < samples.length) unexamined += left;
    else excused += left;
    evidence.forEach((sample, rank) => {
      const { divergence } = sample.result;
      const [symptom, traits] = [symptomOf(divergence), divergence.cause ? [] : traitsOf(divergence)];
      const key = JSON.stringify([symptom, traits]);
      const variant = variants.get(key) ?? { symptom, traits, sample, count: 0 };
      variant.count += 1 + (rank === 0 ? bucket.count - samples.length : 0);
      if (compareSamples(sample, variant.sample) < 0) variant.sample = sample;
      variants.set(key, variant);
    });
  }
  return { variants: [...variants.values()].sort((a, b) => compareSamples(a.sample, b.sample)), excused, unexamined };
}

/** Whether `variant` has all that `simpler` needs, and nothing more but shapes. */
export function extendsVariant(
  variant: Pick<Variant, 'symptom' | 'traits'>,
  simpler: Pick<Variant, 'symptom' | 'traits'>,
): boolean {
  const extra = variant.traits.filter((trait) => !simpler.traits.includes(trait));
  return (
    variant.symptom === simpler.symptom &&
    simpler.traits.every((trait) => variant.traits.includes(trait)) &&
    !extra.some((trait) => DECISIVE_TRAITS.includes(trait))
  );
}

export const MOST_PER_CAUSE = 3;

/** `variants` must come best first. One that is not fully shrunk proves no fault of its own beside one that is. */
export function groupsOf(variants: readonly Variant[]): Group[] {
  const groups: [Variant, ...Variant[]][] = [];
  const decisive = ({ traits }: Variant): string => traits.filter((trait) => DECISIVE_TRAITS.includes(trait)).join();
  for (const variant of variants) {
    const alike = groups.filter(([head]) => head.symptom === variant.symptom);
    const related = ([head]: Group): boolean =>
      extendsVariant(variant, head) ||
      extendsVariant(head, variant) ||
      (decisive(head) !== '' && decisive(head) === decisive(variant));
    const crowded = !isShrunk(variant.sample) || alike.length >= MOST_PER_CAUSE;
    const home = alike.find(related) ?? (crowded ? alike[0] : undefined);
    if (home) home.push(variant);
    else groups.push([variant]);
  }
  return groups;
}
