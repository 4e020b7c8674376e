/** Judges where an engine says that an error is, what it expected there, and where its nodes lie. */
import type { EngineInfo } from '../../engines/engine';
import { usefulnessOf } from '../../grammar/analysis';
import type { Feature } from '../../grammar/features';
import type { Tree } from '../../grammar/grammar';
import { offsetsIn, placesOf } from '../../grammar/offsets';
import {
  type Between,
  isPlaces,
  positionProblem,
  type Reported,
  type RightError,
  type RightPositions,
  type Span,
} from '../../grammar/positions';
import type { Oracle, Ruling, Stop } from '../../reference/oracle';
import type { Labelled } from '../../reference/reference';
import { rightSpans } from '../../reference/spans';
import { AGREES, type Verdict } from './verdict';

/** An input in the unit that the engine counts in. */
interface Layout {
  readonly tokens: readonly Span[];
  readonly length: number;
  readonly stuckAt?: number;
}

function layoutOf({ offsets }: EngineInfo, { tokens, cut }: Labelled): Layout {
  if (!cut) return { tokens: tokens.map((_, at) => [at, at + 1]), length: tokens.length };
  const offsetOf = offsetsIn(cut.text, offsets);
  return {
    tokens: offsets ? cut.spans.map(([start, end]) => [offsetOf(start), offsetOf(end)]) : cut.spans,
    length: offsetOf(cut.text.length),
    stuckAt: cut.stuckAt && offsetOf(cut.stuckAt),
  };
}

function rangeOf({ at, inGap }: Stop, { tokens, length, stuckAt }: Layout): Between {
  if (inGap && at !== 'no match') return [tokens[at - 1]?.[1] ?? 0, tokens[at]?.[0] ?? stuckAt ?? length];
  const start = at === 'no match' ? stuckAt : tokens[at]?.[0];
  return start === undefined ? [tokens.at(-1)?.[1] ?? 0, length] : [start, start];
}

/** What only a text has: its unit, and the lines and columns of an engine that says what ends a line. */
function ofText({ offsets, lineEnds }: EngineInfo, { cut }: Labelled, { places }: Reported): RightPositions {
  const given = isPlaces(places) ? places.map((place) => place[0]) : [];
  return {
    ...(cut && lineEnds && { places: placesOf(given, cut.text, lineEnds, offsets) }),
    ...(cut && offsets && offsets !== 'utf-16' && { offsets }),
  };
}

function verdictOf(kind: 'wrong-error' | 'wrong-span', positions: RightPositions, reported: Reported): Verdict {
  const why = positionProblem(positions, reported);
  return why ? { type: 'diverges', kind, why, positions } : AGREES;
}

const USELESS = 'positions not judged, as the grammar has useless rules';
const DISPUTED: Verdict = {
  type: 'unplaced',
  kind: 'wrong-error',
  reason: 'errors not fully judged, as correct parsers differ on them',
};

/** For an input that was rightly rejected. `judged` are the engine's features that the campaign tests. */
export function judgeError(
  engine: EngineInfo,
  judged: readonly Feature[],
  { reference }: Oracle,
  labelled: Labelled,
  ruling: Ruling,
  reported: Reported,
): Verdict {
  const [where, what] = [judged.includes('error-position'), judged.includes('expected')];
  if (!where && !what) return AGREES;
  if (!usefulnessOf(reference.grammar).reduced) return { type: 'unplaced', kind: 'wrong-error', reason: USELESS };
  const stops = ruling.must === 'reject' ? ruling.stops?.() : undefined;
  if (!stops) return DISPUTED;
  const layout = layoutOf(engine, labelled);
  const errors = stops.map((stop): RightError => ({
    ...(where && { at: rangeOf(stop, layout) }),
    ...(what && stop.expected && { expected: stop.expected() }),
  }));
  const verdict = verdictOf('wrong-error', { errors, ...ofText(engine, labelled, reported) }, reported);
  // Nothing is expected where no token matches. Anywhere else, a list that goes unread is counted.
  const exact = errors.filter(({ expected }, i) => !what || expected || stops[i].at === 'no match');
  const wasSpared = exact.length < errors.length && verdict === AGREES && positionProblem({ errors: exact }, reported);
  return wasSpared ? DISPUTED : verdict;
}

/** For an input that was rightly accepted, with right trees. */
export function judgeSpans(
  engine: EngineInfo,
  judged: readonly Feature[],
  { reference, form }: Oracle,
  labelled: Labelled,
  ruling: Ruling,
  reported: Reported & { readonly trees?: readonly Tree[] },
): Verdict {
  if (!judged.includes('spans')) return AGREES;
  if (!usefulnessOf(reference.grammar).reduced) return { type: 'unplaced', kind: 'wrong-span', reason: USELESS };
  const [tree] = reported.trees!;
  const several = ruling.must === 'accept' && ruling.readings?.filter((each) => form.derives(tree, each));
  const verdicts = (several || [labelled]).map((reading) => {
    const { tokens, length } = layoutOf(engine, reading);
    const spans = rightSpans(tree, tokens, length, form.hiddenEdges);
    return verdictOf('wrong-span', { spans, ...ofText(engine, reading, reported) }, reported);
  });
  return verdicts.includes(AGREES) ? AGREES : verdicts[0];
}
