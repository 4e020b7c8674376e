/** What a finding shows of positions. */
import { toJson } from '../../grammar/json';
import {
  isBetween,
  isExpected,
  isPlaces,
  isRightSpan,
  isSpans,
  type Reported,
  type RightPositions,
  type Span,
} from '../../grammar/positions';
import type { Outcome } from '../../reports/result';

/** The right answer that is nearest to the engine's, so that the two differ only where it is wrong. */
export function rightOutcome(positions: RightPositions, { errorAt, spans: said }: Reported): Partial<Outcome> {
  const { errors = [], spans, places } = positions;
  const agreed = errors.find(({ at }) => at && isBetween(errorAt, at));
  const error = agreed ?? errors[0];
  const given = isSpans(said) ? said : [];
  return {
    ...(error?.at && { errorAt: agreed ? (errorAt as number) : error.at[1] }),
    ...(error?.expected && { expected: error.expected }),
    ...(spans && {
      spans: spans.map((right, node): Span | null => {
        if (node < given.length && isRightSpan(given[node], right)) return given[node];
        return right.empty ? null : [right.start[1], right.end[0]];
      }),
    }),
    ...(places && { places }),
    positions,
  };
}

/** The fields that were judged. One of the wrong form is quoted in the message. */
export function reportedOutcome({ errors = [], spans, places }: RightPositions, reported: Reported): Partial<Outcome> {
  const fields = [
    ['errorAt', errors.some(({ at }) => at), Number.isSafeInteger],
    ['expected', errors.some(({ expected }) => expected), isExpected],
    ['spans', spans, isSpans],
    ['places', places, isPlaces],
  ] as const;
  const entries = fields.flatMap(([field, judged, isWellFormed]) => {
    const value = reported[field];
    if (!judged || value === undefined || value === null) return [];
    return [isWellFormed(value) ? [field, value] : ['message', `malformed ${field}: ${toJson(value).slice(0, 300)}`]];
  });
  return Object.fromEntries(entries);
}
