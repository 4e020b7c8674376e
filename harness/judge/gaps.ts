/** What a trial of a user's own grammar left undone. */
import { z } from 'zod';
import { allAdapters } from '../../engines/registry';
import type { RichGrammar } from '../../grammar/grammar';
import type { Settings } from '../common/settings';
import { ownInputs } from '../plan/own-inputs';
import { dutyForUsefulPart, givenForm } from './given-form';
import { briefly } from './refusal-reasons';
import type { Trial } from './trial';

/** For one engine and one given grammar: `nothing` was judged, or only the user's `inputs` went unused. */
export const gapSchema = z.object({
  engine: z.int().nonnegative(),
  given: z.int().nonnegative(),
  name: z.string(),
  undone: z.enum(['nothing', 'inputs']),
  why: z.string(),
  /** The built-in engines that promise to build the grammar. */
  takers: z.array(z.string()),
});

export type Gap = z.infer<typeof gapSchema>;

function takersOf(written: RichGrammar): string[] {
  return allAdapters().flatMap(([name, { promises, features = [] }]) => {
    const form = promises && givenForm(promises, features, written);
    return form?.lost.length === 0 && dutyForUsefulPart(promises!, form.grammar).must === 'build' ? name : [];
  });
}

export function gapOf(
  settings: Settings,
  index: number,
  form: RichGrammar,
  trial: Trial,
): Omit<Gap, 'engine'> | undefined {
  const given = index % settings.given.length;
  const { build, tally, compared } = trial;
  const own = new Set(ownInputs(settings, index, form).inputs.map((input) => JSON.stringify(input)));
  const unused = settings.givenInputs[given]?.length > 0 && !compared.some((input) => own.has(JSON.stringify(input)));
  const judged = compared.length + tally.duties.build + tally.duties.refuse + trial.divergences.length > 0;
  if (judged && !unused) return undefined;
  const skipped = Object.entries({ ...tally.skipped, 'inputs over a declared limit': tally.overLimit.inputs });
  const why =
    build.type === 'built'
      ? `not compared: ${skipped.flatMap(([reason, count]) => (count > 0 ? `${count} ${reason}` : [])).join('; ') || (unused && own.size === 0 ? 'the lexer cannot turn them into what it takes' : 'the reference could not label them')}`
      : build.type === 'refused'
        ? `it refuses the grammar: ${briefly(build.reason)}`
        : `its build ends in a ${build.type}`;
  const name = settings.givenNames[given] ?? `given grammar ${given + 1}`;
  return { given, name, undone: judged ? 'inputs' : 'nothing', why, takers: takersOf(settings.given[given]) };
}
