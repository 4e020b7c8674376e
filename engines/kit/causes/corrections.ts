/**
 * Known causes by experiment. A divergence is known only if the tool as it is shows it again, and a corrected copy does
 * not. That copy has only the corrections that fit the case, so any other fault of the tool stays in it.
 */
import type { RichGrammar } from '../../../grammar/grammar';
import type { IndexedGrammar } from '../../../grammar/indexed';
import type { DivergenceKind } from '../../../grammar/kinds';
import type { FailingCase, KnownCause } from '../../engine';
import type { Copies } from './copies';
import type { Limit } from './copy';
import { canGive, type Correction } from './fault';
import { indexedGrammarOf } from './last-grammar';
import { kindSeen } from './seen';

/** What runs for ever ends as either, by whether the time or the memory gives out first. */
const isFailure = (kind?: DivergenceKind): boolean => kind === 'crash' || kind === 'timeout';

/** A parser that takes the wrong prefixes also puts its errors in the wrong place, and its correction mends both. */
function canMend(correction: Correction, failing: FailingCase<RichGrammar>): boolean {
  const kinds = failing.kind === 'wrong-error' ? (['false-reject', 'false-accept'] as const) : [];
  return [failing.kind, ...kinds].some((kind) => canGive(correction, { ...failing, kind }));
}

/** After this many hangs of the corrected copy, a grammar's other cases are called new without waiting for each. */
const MOST_HANGS = 3;

/** For a copy that lacks some of the corrections, and so may hang. */
const SHORT_MS = 250;

/** Corrections are added one by one, as a case may need several. Its cause is the one that first puts it right. */
export function causesByCorrection(corrections: readonly Correction[], copies: Copies): KnownCause<RichGrammar>[] {
  const hangs = new WeakMap<IndexedGrammar, number>();

  /** The tool ended on this input, so it does with these corrections too. */
  async function reportingCauseOf(failing: FailingCase<RichGrammar>): Promise<Correction | undefined> {
    const input = failing.text ?? failing.input;
    if (input === null || failing.kind === 'timeout') return undefined;
    const fitting = corrections.filter(
      (each) => each.onlyReports && canGive(each, failing) && each.fits(indexedGrammarOf(failing), failing),
    );
    const kindWith = async (count: number): Promise<DivergenceKind | undefined> =>
      kindSeen(await copies.corrected(fitting.slice(0, count)).observeUntimed(failing.grammar, input), failing);
    for (const [at, correction] of fitting.entries())
      if ((await kindWith(at + 1)) === undefined) return (await kindWith(0)) === failing.kind ? correction : undefined;
    return undefined;
  }

  async function causeOf(failing: FailingCase<RichGrammar>): Promise<Correction | undefined> {
    const reporting = await reportingCauseOf(failing);
    if (reporting) return reporting;
    const { kind } = failing;
    const grammar = indexedGrammarOf(failing);
    const fitting = corrections.filter((each) => each.fits(grammar, failing));
    if (!fitting.some((each) => canMend(each, failing)) || hangs.get(grammar) === MOST_HANGS) return undefined;
    const kindWith = async (count: number, limit?: Limit): Promise<DivergenceKind | undefined> =>
      kindSeen(
        await copies.corrected(fitting.slice(0, count)).observe(failing.grammar, failing.text ?? failing.input, limit),
        failing,
      );

    // Each copy has to build the grammar, and the commonest cause is listed first.
    const isPlainlyFirst = fitting.length > 1 && !isFailure(kind) && canMend(fitting[0], failing);
    if (isPlainlyFirst && (await kindWith(1, { ms: SHORT_MS })) === undefined)
      return (await kindWith(0)) === kind ? fitting[0] : undefined;

    const left = await kindWith(fitting.length);
    if (left === 'timeout') hangs.set(grammar, (hangs.get(grammar) ?? 0) + 1);
    if (left !== undefined) return undefined;

    // Copies that still hang are not waited for much longer than the one that does not, as they may fill the memory.
    const short = { ms: kind === 'timeout' ? 40 : SHORT_MS, extraMs: 4 * copies.corrected(fitting).tookMs };
    const again = await kindWith(0, isFailure(kind) ? short : undefined);
    if (again !== kind && !(isFailure(kind) && isFailure(again))) return undefined;
    let count = 1;
    let firstToChange: Correction | undefined;
    for (let seen; count < fitting.length && (seen = await kindWith(count, short)) !== undefined; count++)
      if (seen !== again) firstToChange ??= fitting[count - 1];
    // A fault may stand in front of one of another kind, as a hang in front of a crash.
    return [fitting[count - 1], firstToChange].find((each) => each && canMend(each, failing));
  }

  const causes = new WeakMap<FailingCase<RichGrammar>, Promise<Correction | undefined>>();
  return corrections.map((correction) => ({
    id: correction.id,
    explanation: correction.explanation,
    link: correction.link,
    async matches(failing) {
      if (!causes.has(failing)) causes.set(failing, causeOf(failing));
      return (await causes.get(failing)) === correction;
    },
  }));
}
