import path from 'node:path';
import { z } from 'zod';
import { readChecked } from '../common/files';

export const DEFAULT_CONFIG = 'gramdiff.config.json';

const whole = (min: number, what: string): z.ZodInt => z.int().min(min).describe(what);
const text = (what: string): z.ZodString => z.string().min(1).describe(what);
const several = (what: string): z.ZodType<string | string[]> =>
  z.union([z.string(), z.array(z.string())]).describe(what);

/** The flags of `diff`, in camel case. Each value is checked again as its flag is. */
export const configSchema = z
  .strictObject({
    $schema: z.string(),
    grammars: whole(1, 'How many grammars to test'),
    seed: whole(0, 'The seed of all randomness'),
    engine: several('The engines to test, as --engine takes them'),
    grammar: several('Grammar files to test instead of sampled grammars'),
    format: text("The grammar files' format, where their extension does not say"),
    start: text('The rule of the grammar files to start from'),
    inputs: several('Files of inputs to add, as text lines or JSON arrays'),
    inputsFrom: several('Generator files whose output is added to the inputs'),
    inputsCount: whole(1, 'How many inputs to take from each generator file'),
    only: whole(0, 'Test only this grammar of the seed'),
    workers: whole(1, 'Grammars to test at once'),
    timeout: whole(1, 'Milliseconds for an ordinary build or parse'),
    time: text('End the run after this long, with a grace of a tenth or 10 s').regex(/^\d+(\.\d+)?[smh]$/),
    shard: text('Test this part of the campaign, as I/N').regex(/^\d+\/\d+$/),
    resume: z.boolean().describe('Continue the run whose results are in the output folder'),
    strict: z.boolean().describe('Fail on known findings too'),
    baseline: text('The file of accepted findings'),
    updateBaseline: z.boolean().describe("Accept this run's findings in the baseline"),
    verbose: z.boolean().describe('Also print coverage, and why cases were not compared'),
    out: text('Where to write results'),
    features: text('The features to test, as in ebnf,precedence; or none'),
    profile: text('The parts of the campaign to pick or weight, as in capacity=3,history=0'),
    size: whole(8, 'The longest description of an ordinary grammar'),
    maxSize: whole(8, 'The most symbols or rules that a large grammar aims for'),
    maxLength: whole(1, 'The longest sentence to aim for'),
    maxDepth: whole(1, 'The deepest nesting to aim for'),
  })
  .partial();

export type Config = z.infer<typeof configSchema>;

const FILE_KEYS = ['grammar', 'inputs', 'inputsFrom', 'baseline', 'out'];

/** The settings in a config file, with its paths made relative to the working folder instead of to the file. */
export function readConfig(file: string): Config {
  const folder = path.dirname(file);
  const moved = (name: string): string => (path.isAbsolute(name) || folder === '.' ? name : path.resolve(folder, name));
  const movedEngine = (spec: string): string =>
    spec.replace(/^([\w-]+@)(.+)|^(?![\w-]{2,}(?::|$)).+/s, (all, name = '', copy = all) => name + moved(copy));
  const entries = Object.entries(readChecked(file, configSchema, 'config')).map(([key, value]) => {
    const move = key === 'engine' ? movedEngine : FILE_KEYS.includes(key) ? moved : undefined;
    return [key, move ? (Array.isArray(value) ? value.map(move) : move(value as string)) : value];
  });
  return Object.fromEntries(entries);
}
