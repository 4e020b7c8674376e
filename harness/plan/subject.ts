import { Random } from '../../generators/random';
import { expand, type Expansion, TOP_DOWN } from '../../grammar/expansion';
import type { Input, RichGrammar } from '../../grammar/grammar';
import { tokensOf } from '../../grammar/indexed';
import type { Lexing } from '../../grammar/lexer';
import { isInClass } from '../../reference/classify';
import { type Candidate, type Labelled, Reference } from '../../reference/reference';
import type { Settings } from '../common/settings';
import { addTally, count, type Tally } from '../common/tally';
import { type Effort, planInputs } from './inputs';
import { labelledTexts } from './labelled-texts';
import { ownInputs } from './own-inputs';
import { inParsingOrder } from './parsing-order';
import { planTexts } from './texts';

/**
 * A user's grammar gets ten times the work. Of the sampled ones, a steady share get inputs of each greater length, and
 * more of the LL(1) ones, as they are all that a top-down engine builds.
 */
function effortAt(
  { given, maxLength, profile }: Settings,
  index: number,
  { written, grammar, helpers }: Expansion,
): Effort {
  if (given.length > 0) return { scale: 10, length: profile.capacity > 0 ? maxLength : 40 };
  // Multiples of the golden ratio spread evenly over any run of indexes.
  const place = ((index + 1) * 0.6180339887498949) % 1;
  const share =
    (isInClass(helpers.size > 0 ? expand(written, TOP_DOWN).grammar : grammar, 'll1') ? 0.08 : 0.04) * profile.capacity;
  return { scale: 1, length: place < share ? maxLength : place < 0.2 * profile.capacity ? 300 : 40 };
}

/** Labels what the reference can, and counts the rest in `skipped`. */
export function labelWithinBudget(
  reference: Reference,
  candidates: readonly Candidate[],
  skipped: Record<string, number>,
): Labelled[] {
  const labelled = reference.labelAll(candidates);
  count(skipped, "inputs past the auditor's budget", candidates.length - labelled.length);
  return labelled;
}

/** One grammar of a campaign, with what is right for its inputs. */
export interface Subject {
  readonly reference: Reference;
  /** Planned on the first call, as no engine may build the grammar. That call adds to the tally. */
  inputs(lexing?: Lexing): readonly Labelled[];
}

export function subjectOf(written: RichGrammar, settings: Settings, index: number, tally: Tally): Subject {
  const reference = new Reference(expand(written));
  const { expansion, grammar } = reference;
  const label = (candidates: readonly Candidate[]): Labelled[] => {
    const labelled = labelWithinBudget(reference, candidates, tally.reference.skipped);
    for (const { tokens, judge } of labelled) {
      tally.reference[judge] = (tally.reference[judge] ?? 0) + 1;
      count(tally.lengths, tokens.length === 0 ? 0 : 1 << (31 - Math.clz32(tokens.length)));
    }
    return labelled;
  };
  const plan = (): Subject['inputs'] => {
    const random = new Random(settings.seed, index, 1);
    const effort = effortAt(settings, index, expansion);
    const own = ownInputs(settings, index, written);
    count(
      tally.reference.skipped,
      `given inputs that the lexer cannot ${written.lexer ? 'spell' : 'cut into tokens'}`,
      own.lost,
    );
    if (written.lexer) {
      const texts = planTexts(reference, settings, effort, own.inputs as string[], random);
      return labelledTexts(reference, inParsingOrder(texts, settings.profile.history, random), label);
    }
    const { candidates, coverage } = planInputs(reference, settings, effort, random);
    addTally(tally.coverage, coverage);
    for (const input of own.inputs as Input[]) candidates.add({ tokens: tokensOf(grammar, input) });
    const labelled = label(inParsingOrder(candidates.all, settings.profile.history, random));
    return () => labelled;
  };
  let planned: Subject['inputs'] | undefined;
  return { reference, inputs: (lexing) => (planned ??= plan())(lexing) };
}
