/**
 * The tree that a backtracking parser would find first, without the backtracking: from the left, each choice is the most
 * liked one from which the recogniser's chart shows that the input can be finished.
 */
import type { Tree } from '../../grammar/grammar';
import { STOP, UNGUARDED } from './network';
import { canFinish, type Frame, type Link, linksOf, type Point, pointOf } from './points';
import type { Recogniser, Step } from './recogniser';

interface Open {
  node: [string, ...(Tree | string)[]];
  /** The reach of the frame of the same call that was open before it. */
  readonly outer: number | undefined;
}

/** Undefined where every way on has been passed, as in a loop over nothing. */
function bestLink<S extends Step>(chart: Recogniser<S>, point: Point<S>): Link<S> | undefined {
  for (const link of linksOf(chart, point))
    if (!link.to || ((link.move.symbol === STOP || !link.to.passed) && canFinish(chart, link.to))) return link;
  return undefined;
}

/** For an input that was accepted. `steps` are those of the tree's leaves. */
export function preferredTree<S extends Step>(chart: Recogniser<S>): { tree: Tree; steps: S[] } {
  const { names, start } = chart.network.grammar;
  const root: Frame<S> = {
    call: 0,
    from: 0,
    reach: chart.accepting.at(-1)!,
    pinned: false,
    before: Infinity,
    points: new Map(),
  };
  const reaches = new Map([[root.call, root.reach]]);
  const opened: Open[] = [{ node: [names[start]], outer: undefined }];
  const steps: S[] = [];
  for (let point = pointOf(chart, root, start, 0); ;) {
    const { frame, place } = point;
    const top = opened.at(-1)!;
    point.passed = true;
    const best = bestLink(chart, point);
    const { move, to, step, call, end } = best ?? point.way!;
    if (!to) return { tree: top.node, steps };
    if (move.guard !== UNGUARDED && move.symbol !== STOP) top.node = [top.node[0], top.node];
    point = to;
    if (move.symbol === STOP) {
      if (top.outer === undefined) reaches.delete(frame.call);
      else reaches.set(frame.call, top.outer);
      opened.pop();
      opened.at(-1)!.node.push(top.node);
    } else if (step) {
      steps.push(step);
      top.node.push(names[move.symbol]);
    } else {
      const inCycle = frame.before < Infinity || reaches.get(call) === to.place;
      const limits = { reach: to.place, pinned: inCycle || !best, before: inCycle ? end : Infinity };
      opened.push({ node: [names[move.symbol]], outer: reaches.get(call) });
      reaches.set(call, to.place);
      point = pointOf(
        chart,
        { call, from: place, ...limits, back: { frame, state: move.to }, points: new Map() },
        move.symbol,
        place,
      );
    }
  }
}
