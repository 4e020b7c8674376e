/** Where an engine says that errors and nodes are, and whether that is right. Positions count tokens, or are offsets in a text. */
import type { Tree } from './grammar';
import type { OffsetUnit, Place } from './offsets';

export type Span = readonly [start: number, end: number];

/** Any position from the first to the last. */
export type Between = readonly [first: number, last: number];

/** Terminals, with `null` for the end of the input. */
export type Expected = readonly (string | null)[];

/** What a result says. It comes from an engine, so nothing is known of its form. */
export type Reported = { readonly [field in 'errorAt' | 'expected' | 'spans' | 'places']?: unknown };

/** One right account of an error. What is left out is not judged. */
export interface RightError {
  readonly at?: Between;
  readonly expected?: Expected;
}

export interface RightSpan {
  readonly start: Between;
  readonly end: Between;
  /** The node has no token, so its span may also be `null`. */
  readonly empty?: boolean;
}

/** All that a result's positions are judged by, as plain data that a standalone script can hold too. */
export interface RightPositions {
  /** Any of these is right. */
  readonly errors?: readonly RightError[];
  /** For the nodes of the engine's first tree, in preorder. */
  readonly spans?: readonly RightSpan[];
  /** For the offsets that the engine gave a line and a column for. */
  readonly places?: readonly Place[];
  /** The unit of the offsets, unless it is UTF-16. */
  readonly offsets?: OffsetUnit;
}

const isNumbers = (value: unknown, length: number): boolean =>
  Array.isArray(value) && value.length === length && value.every(Number.isInteger);
export const isSpans = (value: unknown): value is readonly (Span | null)[] =>
  Array.isArray(value) && value.every((span) => span === null || isNumbers(span, 2));
export const isPlaces = (value: unknown): value is readonly Place[] =>
  Array.isArray(value) && value.every((place) => isNumbers(place, 3));
export const isExpected = (value: unknown): value is Expected =>
  Array.isArray(value) && value.every((each) => each === null || typeof each === 'string');

export const isBetween = (position: unknown, range: Between): boolean =>
  Number.isInteger(position) && (position as number) >= range[0] && (position as number) <= range[1];

function errorProblem(errors: readonly RightError[], { errorAt, expected }: Reported): string | undefined {
  const placed = errors.filter(({ at }) => at === undefined || isBetween(errorAt, at));
  if (placed.length === 0)
    return Number.isInteger(errorAt) ? 'the error is elsewhere' : 'a rejection must come with "errorAt"';
  const said = isExpected(expected) ? new Set(expected) : undefined;
  const isSame = (right: Expected): boolean => right.length === said?.size && right.every((each) => said.has(each));
  if (placed.some((right) => right.expected === undefined || isSame(right.expected))) return undefined;
  return said ? 'other terminals could stand there' : 'a rejection must come with "expected"';
}

export function isRightSpan(span: Span | null, { start, end, empty = false }: RightSpan): boolean {
  return span === null ? empty : isBetween(span[0], start) && isBetween(span[1], end) && span[0] <= span[1];
}

function spanProblem(right: readonly RightSpan[], { spans }: Reported): string | undefined {
  if (!isSpans(spans) || spans.length !== right.length) return '"spans" must have a pair or null for each node';
  const wrong = right.findIndex((bounds, node) => !isRightSpan(spans[node], bounds));
  if (wrong < 0) return undefined;
  return right[wrong].empty
    ? 'an empty node lies between its neighbouring tokens'
    : 'a node spans from the start of its first token to the end of its last';
}

function placeProblem(right: readonly Place[], { places }: Reported): string | undefined {
  if (!isPlaces(places)) return '"places" must list an offset, a line and a column for each position';
  const byOffset = new Map(right.map((place) => [place[0], place]));
  const wrong = places.find((place) => String(byOffset.get(place[0]) ?? place) !== String(place));
  const [offset, line, column] = (wrong && byOffset.get(wrong[0])) ?? [];
  return wrong && `offset ${offset} is line ${line}, column ${column}`;
}

/** The rule that a result's positions break, if they do. */
export function positionProblem({ errors, spans, places }: RightPositions, reported: Reported): string | undefined {
  return (
    (errors && errorProblem(errors, reported)) ??
    (spans && spanProblem(spans, reported)) ??
    (places && placeProblem(places, reported))
  );
}

/** A tree's nodes in the order of `spans`. */
export function nodesOf(tree: Tree): Tree[] {
  const nodes: Tree[] = [];
  for (const pending = [tree]; pending.length > 0;) {
    const node = pending.pop()!;
    nodes.push(node);
    for (let at = node.length - 1; at > 0; at--) if (typeof node[at] !== 'string') pending.push(node[at] as Tree);
  }
  return nodes;
}
