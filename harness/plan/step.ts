/** Step K of a campaign: plain grammar K, and for an engine with features also grammar K of those features. */
import { cardAt, type GrammarSettings } from '../../generators/grammars/deck';
import { featureCardAt, hasFeatureGrammars } from '../../generators/grammars/feature-deck';
import { type FeatureOracles, sampleFeatureGrammar } from '../../generators/grammars/feature-sampler';
import { inPegOrder } from '../../generators/grammars/ordered-choice';
import { sampleGrammar } from '../../generators/grammars/sampler';
import { Random } from '../../generators/random';
import { type Feature, FEATURES, isAboutPositions } from '../../grammar/features';
import type { Grammar, RichGrammar } from '../../grammar/grammar';
import { conflictingRules } from '../../reference/classify';
import { settle } from '../../reference/precedence/resolve';
import { matcherOf } from '../../reference/text/matches';
import { type Settings, settingsOf } from '../common/settings';

export const ORACLES: FeatureOracles = { findConflict: conflictingRules, settle, matcherOf };

const samplerSettings = ({ size, maxSize, profile }: Settings): GrammarSettings => ({ size, maxSize, ...profile });

export function plainGrammarAt(settings: Settings, index: number): Grammar {
  return sampleGrammar(settings.seed, index, samplerSettings(settings), conflictingRules);
}

/** `features` must be ones for which there are grammars. */
export function featureGrammarAt(settings: Settings, index: number, features: readonly Feature[]): RichGrammar {
  return sampleFeatureGrammar(settings.seed, index, samplerSettings(settings), features, ORACLES);
}

/** Those of an engine's features that the campaign tests. */
export function testedFeatures(settings: Settings, listed: readonly Feature[] = []): Feature[] {
  return FEATURES.filter((feature) => listed.includes(feature) && settings.features.includes(feature));
}

/** One of a step's grammars. Two with the same `key` are the same, whichever engine they are for. */
export interface Slot {
  readonly key: string;
  grammar(): RichGrammar;
}

/** An engine that has none of the campaign's features gets plain grammars, even where they were not asked for. */
export function slotsAt(settings: Settings, index: number, listed: readonly Feature[] = []): Slot[] {
  const { seed } = settings;
  const plain: Slot = listed.includes('ordered-choice')
    ? { key: 'in order', grammar: () => inPegOrder(plainGrammarAt(settings, index), new Random(seed, index, 3)) }
    : { key: 'plain', grammar: () => plainGrammarAt(settings, index) };
  const features = testedFeatures(settings, listed).filter((feature) => !isAboutPositions(feature));
  if (!hasFeatureGrammars(features)) return [plain];
  const featured: Slot = { key: features.join(), grammar: () => featureGrammarAt(settings, index, features) };
  if (!settings.features.includes('plain')) return [featured];
  // A twin is made to follow the grammar before it at once, which a grammar of the other sort must not spoil.
  const isTwin = (at: number): boolean => cardAt(seed, at, samplerSettings(settings)) === 'twin';
  const leads = isTwin(index + 1) || featureCardAt(seed, index, samplerSettings(settings), features) === 'twin';
  return leads && !isTwin(index) ? [featured, plain] : [plain, featured];
}

/** The grammars of a campaign's first steps, for an engine that lists just the `features` that are asked for. */
export function* listedGrammars(
  options: Partial<Settings> & Pick<Settings, 'seed'>,
  steps: number,
): Generator<{ index: number; grammar: RichGrammar }> {
  const settings = settingsOf(options);
  const listed = FEATURES.filter((feature) => options.features?.includes(feature));
  for (let index = 0; index < steps; index++) {
    for (const slot of slotsAt(settings, index, listed)) yield { index, grammar: slot.grammar() };
  }
}
