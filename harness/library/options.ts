/** A campaign's options as a library user gives them: the flags of `diff`, with values in place of file names. */
import { z } from 'zod';
import type { Engine } from '../../engines/engine';
import type { RichGrammar, RichInput } from '../../grammar/grammar';
import { grammarSchema } from '../../reports/result';
import type { CampaignEvent } from '../campaign/campaign';
import { parseFeatures, parseProfile } from '../common/settings';
import { readBaseline } from '../findings/baseline';
import { whole } from './checks';

export interface SamplerOptions {
  /** 1 by default. */
  readonly seed?: number;
  /** As `--profile` takes it, such as `capacity=3,history=0`. */
  readonly profile?: string;
  readonly size?: number;
  readonly maxSize?: number;
}

export interface CampaignOptions extends SamplerOptions {
  /** An `--engine` value runs in child processes. With an `Engine` object, the campaign runs in this thread. */
  readonly engines?: readonly (string | Engine<RichGrammar>)[];
  /** As `--features` takes it, such as `ebnf,precedence` or `none`. By default, all that each engine lists. */
  readonly features?: string;
  /** How many to test: by default 500, or each given grammar once, or with `seconds` as many as fit. */
  readonly grammars?: number;
  /** Tested instead of sampled grammars. */
  readonly given?: readonly RichGrammar[];
  /** For each given grammar, inputs to try beside the planned ones. A string is a text for the grammar's lexer. */
  readonly givenInputs?: readonly (readonly RichInput[])[];
  /** Every `count`-th grammar. The index counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  readonly only?: number;
  /** No grammar is started after this long. */
  readonly seconds?: number;
  readonly workers?: number;
  /** Milliseconds for an ordinary build or parse. */
  readonly timeout?: number;
  readonly maxLength?: number;
  readonly maxDepth?: number;
  readonly strict?: boolean;
  /** The file that `diff --update-baseline` wrote. */
  readonly baseline?: string;
  /** Ends the campaign early, with a report whose status is `interrupted`. */
  readonly signal?: AbortSignal;
  onEvent?(event: CampaignEvent): void;
}

export const samplerSchema = z.strictObject({
  seed: whole(0).default(1),
  profile: z.string().transform(parseProfile).optional(),
  features: z.string().transform(parseFeatures).optional(),
  size: whole(8, 200).optional(),
  maxSize: whole(8, 2000).optional(),
});

const having = <T>(method: string, message: string): z.ZodType<T> =>
  z.custom<T>((value) => typeof (value as Record<string, unknown> | null)?.[method] === 'function', message);

const engine = z.union(
  [z.string(), having<Engine>('build', '')],
  'expected a string, or an object with build(grammar)',
);

export const campaignSchema = samplerSchema
  .extend(
    z
      .object({
        engines: z.array(engine),
        grammars: whole(1),
        given: z.array(grammarSchema).min(1),
        givenInputs: z.array(
          z.array(z.union([z.array(z.string()), z.string()], 'expected an array of terminals, or a text')),
        ),
        shard: z
          .object({ index: whole(1), count: whole(1) })
          .refine(({ index, count }) => index <= count, 'the index is past the count'),
        only: whole(0),
        seconds: z.number().positive(),
        workers: whole(1, 256),
        timeout: whole(1, 86_400_000),
        maxLength: whole(1, 100_000),
        maxDepth: whole(1, 100_000),
        strict: z.boolean(),
        baseline: z.string().transform((file) => readBaseline(file, false)),
        signal: having<AbortSignal>('addEventListener', 'expected an AbortSignal'),
        onEvent: having<(event: CampaignEvent) => void>('call', 'expected a function'),
      })
      .partial().shape,
  )
  .refine(
    ({ given = [], givenInputs = [] }) => givenInputs.length <= given.length,
    'givenInputs has more lists than given has grammars',
  )
  .refine(({ only, shard }) => only === undefined || shard === undefined, 'give only or shard, not both');
