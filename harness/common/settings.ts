import { createHash } from 'node:crypto';
import { UserError } from '../../grammar/errors';
import { type Feature, FEATURES, NEEDS } from '../../grammar/features';
import type { RichGrammar, RichInput } from '../../grammar/grammar';

export const PROFILE_PARTS = ['coverage', 'near-misses', 'capacity', 'structure', 'history', 'names'] as const;

/** How much of the campaign goes to each part: 1 is the usual amount, and 0 none. */
export type Profile = Readonly<Record<(typeof PROFILE_PARTS)[number], number>>;

/** Everything that decides what grammar K of a campaign is, and what comes of it. */
export interface Settings {
  readonly seed: number;
  /** Milliseconds for an ordinary build or parse. Larger cases get more. */
  readonly timeout: number;
  readonly profile: Profile;
  /** What to test of the features that each engine lists. `plain` stands for grammars without any. */
  readonly features: readonly (Feature | 'plain')[];
  /** The longest description of an ordinary grammar, in tokens of the meta-grammar. */
  readonly size: number;
  /** The most terminals, nonterminals, rules or symbols in a rule that a large grammar aims for. */
  readonly maxSize: number;
  /** The longest input, and the deepest nesting, to aim for. */
  readonly maxLength: number;
  readonly maxDepth: number;
  /** Tested in turn instead of sampled grammars. */
  readonly given: readonly RichGrammar[];
  /** What a message calls each of them. */
  readonly givenNames: readonly string[];
  /** For each given grammar, inputs to try beside the planned ones. */
  readonly givenInputs: readonly (readonly RichInput[])[];
  /** Shrink every divergence, not only the first few alike. A baseline needs this to tell old from new. */
  readonly shrinkAll: boolean;
}

/** Which of a seed's grammars to test. */
export interface Range {
  /** By default 500, or each given grammar once, or with `seconds` as many as fit. */
  readonly grammars?: number;
  readonly only?: number;
  /** No grammar is started after this long. */
  readonly seconds?: number;
}

const uniform = (weight: number): Profile => Object.fromEntries(PROFILE_PARTS.map((part) => [part, weight])) as Profile;

export const DEFAULT_SETTINGS: Omit<Settings, 'seed'> = {
  timeout: 5000,
  // An engine's own code may well take names for identifiers, which is no fault of the generator behind it.
  profile: { ...uniform(1), names: 0 },
  features: ['plain', ...FEATURES],
  size: 36,
  maxSize: 300,
  maxLength: 4200,
  maxDepth: 2100,
  given: [],
  givenNames: [],
  givenInputs: [],
  shrinkAll: false,
};

/** The settings among `options`, with defaults for the rest. */
export function settingsOf(options: Partial<Settings> & Pick<Settings, 'seed'>): Settings {
  const entries = Object.entries(DEFAULT_SETTINGS).map(([key, usual]) => [
    key,
    options[key as keyof Settings] ?? usual,
  ]);
  return { ...Object.fromEntries(entries), seed: options.seed };
}

/** A short text that differs for different plain data. */
export function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 12);
}

/** `ebnf,precedence`, `none` or `all`. A feature brings along the one that it needs. */
export function parseFeatures(text: string): Settings['features'] {
  const all = DEFAULT_SETTINGS.features;
  if (text === 'all') return all;
  const names = text === 'none' ? ['plain'] : text.split(',').map((name) => name.trim());
  const unknown = names.find((name) => !all.includes(name as Feature));
  if (unknown !== undefined) {
    throw new UserError(`there is no feature "${unknown}"; give none, all, or some of ${all.join(', ')}`);
  }
  return all.filter((each) => names.some((name) => name === each || NEEDS[name as Feature] === each));
}

const PICKED_WEIGHT = 5;

/** `capacity=3,history=0` changes weights. A bare name picks a part: it gets weight 5, and unnamed parts get 0. */
export function parseProfile(text: string): Profile {
  if (text === 'default') return DEFAULT_SETTINGS.profile;
  const items = text.split(',').map((item) => item.trim());
  const profile = { ...(items.every((item) => item.includes('=')) ? DEFAULT_SETTINGS.profile : uniform(0)) };
  for (const item of items) {
    const [, name, weight = PICKED_WEIGHT] = /^([^=]*)(?:=(\d+(?:\.\d+)?))?$/.exec(item) ?? [];
    const part = PROFILE_PARTS.find((each) => each === name);
    if (part === undefined || Number(weight) > 100) {
      throw new UserError(
        `bad profile "${item}": give ${PROFILE_PARTS.join(', ')}, each alone or with =WEIGHT from 0 to 100`,
      );
    }
    profile[part] = Number(weight);
  }
  return profile;
}
