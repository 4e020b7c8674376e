import { Random } from '../../generators/random';
import { UserError } from '../../grammar/errors';
import type { RichInput } from '../../grammar/grammar';
import type { Settings } from '../common/settings';
import { generateInputs, generateTexts, readInputs, readTexts } from '../tools/input-files';
import { type GrammarFlags, loadReading } from './grammar-argument';

export interface GivenFlags extends GrammarFlags {
  readonly grammar?: string[];
  readonly inputs?: string[];
  readonly inputsFrom?: string[];
  readonly inputsCount: number;
}

/** Reads the user's grammars now, and gives what adds their inputs once the seed is known. */
export function readGiven(flags: GivenFlags): (seed: number) => Pick<Settings, 'given' | 'givenNames' | 'givenInputs'> {
  const { grammar: files = [], inputs = [], inputsFrom = [], inputsCount } = flags;
  if (files.length === 0 && inputs.length + inputsFrom.length > 0) {
    throw new UserError(`${inputs.length > 0 ? '--inputs' : '--inputs-from'} needs --grammar FILE`);
  }
  if (files.length === 0 && flags.start !== undefined) throw new UserError('--start needs --grammar FILE');
  const readings = files.map((file) => loadReading(file, flags));
  return (seed) => ({
    given: readings.map(({ grammar, rich }) => rich ?? grammar),
    givenNames: files,
    givenInputs: readings.map((reading) => [
      ...inputs.flatMap((file) => (reading.rich?.lexer ? readTexts : readInputs)(file, reading)),
      ...inputsFrom.flatMap((file, at): RichInput[] => {
        const random = new Random(seed, at, 2);
        return reading.rich?.lexer
          ? generateTexts(file, inputsCount, random)
          : generateInputs(file, reading, inputsCount, random);
      }),
    ]),
  });
}
