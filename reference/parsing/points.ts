/** Where a parse can go on from, and whether it can be finished from there. */
import { type Move, STOP } from './network';
import { NONE, type Recogniser, type Step } from './recogniser';

/** A call whose node is being made. */
export interface Frame<S> {
  readonly call: number;
  readonly from: number;
  /** The last place at which it may end. If it is `pinned`, that is the only one. */
  readonly reach: number;
  readonly pinned: boolean;
  /** Its children's ends were found before this one. That is asked only inside a cycle, and leads out of it. */
  readonly before: number;
  /** Where its caller goes on. The start symbol's has none. */
  readonly back?: { readonly frame: Frame<S>; readonly state: number };
  readonly points: Map<number, Point<S>>;
}

/** A state of a frame at a place. */
export interface Point<S> {
  readonly frame: Frame<S>;
  readonly state: number;
  readonly place: number;
  status: 'unknown' | 'open' | 'dead' | 'alive';
  /** For one that is alive. Following these always ends. */
  way: Link<S> | undefined;
  passed: boolean;
}

export interface Link<S> {
  readonly move: Move;
  /** Undefined where the parse is finished. */
  readonly to: Point<S> | undefined;
  /** For a terminal. */
  readonly step: S | undefined;
  /** For a nonterminal, its call and the number of that call's end. */
  readonly call: number;
  readonly end: number;
}

/** What one link costs of the recogniser's budget. */
const LINK = 60;

export function pointOf<S extends Step>(
  { network }: Recogniser<S>,
  frame: Frame<S>,
  state: number,
  place: number,
): Point<S> {
  const key = (place - frame.from) * network.stateCount + state;
  let point = frame.points.get(key);
  if (!point)
    frame.points.set(key, (point = { frame, state, place, status: 'unknown', way: undefined, passed: false }));
  return point;
}

/** The most liked move first, and a nonterminal's farthest end first. */
export function* linksOf<S extends Step>(
  chart: Recogniser<S>,
  { frame, state, place }: Point<S>,
): Generator<Link<S>, undefined> {
  const { network, entries, lastEnds, earlierEnds, endPlaces } = chart;
  const { reach, pinned, before, back } = frame;
  const { firstCall, look, steps } = chart.visits[place];
  const { level } = network.entries[entries.at[frame.call]];
  for (const move of network.movesOf(state, look)) {
    if (move.guard < level) continue;
    if (move.symbol === STOP) {
      const to = back && pointOf(chart, back.frame, back.state, place);
      const fits = to ? (pinned ? place === reach : !to.passed) : chart.accepting.includes(place);
      if (fits) yield { move, to, step: undefined, call: NONE, end: NONE };
    } else if (move.entry === NONE) {
      for (const step of steps)
        if (step.terminal === move.symbol && step.next <= reach)
          yield { move, to: pointOf(chart, frame, move.to, step.next), step, call: NONE, end: NONE };
    } else {
      const call = entries.at.indexOf(move.entry, firstCall);
      for (let end = lastEnds.at[call]; end !== NONE; end = earlierEnds.at[end]) {
        chart.spend(1);
        if (endPlaces.at[end] <= reach && end < before)
          yield { move, to: pointOf(chart, frame, move.to, endPlaces.at[end]), step: undefined, call, end };
      }
    }
  }
}

/** A search in depth, without recursion, that remembers its answers. */
export function canFinish<S extends Step>(chart: Recogniser<S>, first: Point<S>): boolean {
  if (first.status !== 'unknown') return first.status === 'alive';
  const path = [{ point: first, links: linksOf(chart, first) }];
  const exhausted: Point<S>[] = [];
  let looped = false;
  first.status = 'open';
  while (path.length > 0) {
    const { point, links } = path[path.length - 1];
    chart.spend(LINK);
    point.way = links.next().value;
    const to = point.way?.to;
    if (!point.way) {
      path.pop();
      exhausted.push(point);
      point.status = 'dead';
    } else if (!to || to.status === 'alive') {
      for (const each of path) each.point.status = 'alive';
      // A point that led back into the path was given up too early.
      if (looped) for (const each of exhausted) each.status = 'unknown';
      return true;
    } else if (to.status === 'unknown') {
      to.status = 'open';
      path.push({ point: to, links: linksOf(chart, to) });
    } else looped ||= to.status === 'open';
  }
  return false;
}
