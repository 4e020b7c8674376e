/** Whether an adapter and its corrections fit the version of the tool that they were given. */
import { existsSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { grammarOfRules } from '../../../grammar/grammar';
import type { Edit, Runner } from '../runner';
import type { Copies } from './copies';
import type { Copy, Limit, Observation } from './copy';
import type { Correction } from './fault';

/** In every class, and free of every known fault. */
const TRIVIAL = grammarOfRules([
  { lhs: 'S', rhs: ['a', 'A'] },
  { lhs: 'A', rhs: ['b'] },
  { lhs: 'A', rhs: ['c'] },
]);

/** Short, as a tool that hangs here must live to have that found by the campaign, not run out of memory. */
const LIMIT: Limit = { ms: 1000 };

export async function tryTrivialGrammar(copy: Copy): Promise<Observation> {
  const built = await copy.observe(TRIVIAL, null, LIMIT);
  const seen = built.type === 'built' ? await copy.observe(TRIVIAL, ['a', 'c'], LIMIT) : built;
  await copy.forget();
  return seen;
}

function applies({ file, before }: Edit, runner: Runner): boolean {
  if (runner.editsOutput) return true;
  const located = runner.locate?.(file);
  return located !== undefined && existsSync(located) && readFileSync(located, 'utf8').includes(before);
}

/**
 * The corrections whose edits all apply, and with which the tool still does what it did with the trivial grammar
 * (`uncorrected`). They are tried together first, so that loading usually costs one more copy.
 */
export async function fittingCorrections(
  corrections: readonly Correction[],
  runner: Runner,
  copies: Copies,
  uncorrected: Observation,
): Promise<Correction[]> {
  const applying = corrections.filter(({ edits = [] }) => edits.every((edit) => applies(edit, runner)));
  const work = async (applied: readonly Correction[]): Promise<boolean> => {
    const seen = await tryTrivialGrammar(copies.corrected(applied));
    // A hang here may be the machine's doing, and a copy that does hang excuses nothing later.
    return seen.type === 'hung' || isDeepStrictEqual(seen, uncorrected);
  };
  if (applying.length === 0 || uncorrected.type === 'hung' || (await work(applying))) return applying;
  const kept: Correction[] = [];
  for (const correction of applying) if (await work([...kept, correction])) kept.push(correction);
  return kept;
}
