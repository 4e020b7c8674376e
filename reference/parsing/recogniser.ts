import { UserError } from '../../grammar/errors';
import { singleton } from '../../grammar/lookahead';
import { type Network, STOP } from './network';

/** A token that leads from one place of an input to another. The end of the input leads to its own place. */
export interface Step {
  readonly terminal: number;
  readonly next: number;
}

/** An input in which a place may have several tokens, the likeliest first. Places are numbered from 0. */
export interface Lattice<S extends Step = Step> {
  readonly places: number;
  stepsAt(place: number): readonly S[];
}

export const NONE = -1;

/** In steps, so that a text fails on every machine or on none. */
const [BUDGET, BUDGET_PER_PLACE] = [1_000_000_000, 20_000];
const LONGEST_COLUMN = 2 ** 27;
const TOO_MUCH = 'the text is too long or too ambiguous for the parser';

/** A list of integers that leaves the collector nothing to do. */
class Column {
  at = new Int32Array(256);
  length = 0;

  push(value: number): number {
    if (this.length === this.at.length) {
      if (this.length === LONGEST_COLUMN) throw new UserError(TOO_MUCH);
      const larger = new Int32Array(2 * this.length);
      larger.set(this.at);
      this.at = larger;
    }
    this.at[this.length] = value;
    return this.length++;
  }
}

/**
 * Earley's algorithm on a network, for long texts: it looks one token ahead, counts nothing, and keeps only where each
 * *call* (an entry at a place) can end. The start symbol's call is 0. With `eager`, only the first token of a place
 * that the parser can take is taken.
 */
export class Recogniser<S extends Step = Step> {
  /** By call, its entry and its latest end. Ends are numbered in the order in which they were found. */
  readonly entries = new Column();
  readonly lastEnds = new Column();
  /** By end, its place and the call's end before it. */
  readonly endPlaces = new Column();
  readonly earlierEnds = new Column();
  /** By place that was reached. */
  readonly visits: { readonly firstCall: number; readonly look: number; steps: readonly S[] }[] = [];
  /** The places at which the whole input has been read. */
  readonly accepting: number[] = [];
  farthest = 0;
  /** By call: the first of those that wait for it, and its newest item, which holds only at the visit of its stamp. */
  private readonly waiting = new Column();
  private readonly newest = new Column();
  private readonly stamps = new Column();
  /** Rows of a state, a call and the next row: of those that wait, and of the items of the present place. */
  private readonly waiters = new Column();
  private readonly items = new Column();
  private readonly latestCalls: Int32Array;
  private readonly looks: number[] = [];
  private farthestSeeds: readonly number[] = [];
  private stamp = 0;
  private budget: number;

  constructor(
    readonly network: Network,
    lattice: Lattice<S>,
    eager: boolean = false,
  ) {
    const end = network.grammar.terminalCount;
    this.budget = BUDGET + BUDGET_PER_PLACE * lattice.places;
    this.latestCalls = new Int32Array(network.entries.length).fill(NONE);
    const seeds = new Map([[0, [network.grammar.start, this.call(0)]]]);
    for (let place = 0; seeds.size > 0; place++) {
      const own = seeds.get(place);
      if (!own) continue;
      seeds.delete(place);
      [this.farthest, this.farthestSeeds] = [place, own];
      const steps = lattice.stepsAt(place);
      const visit = { firstCall: place > 0 ? this.entries.length : 0, look: this.lookOf(steps), steps };
      this.visits[place] = visit;
      const scans = this.close(own, place, visit.firstCall, visit.look, steps);
      const isTaken = ({ terminal }: S): boolean => scans.some((each, at) => at % 3 === 0 && each === terminal);
      if (steps.some(({ terminal }) => terminal === end) && this.endsAt(0, place)) this.accepting.push(place);
      if (eager) visit.steps = steps.filter(isTaken).slice(0, 1);
      for (const { terminal, next } of visit.steps) {
        for (let at = 0; at < scans.length && next > place; at += 3) {
          if (scans[at] !== terminal) continue;
          if (!seeds.has(next)) seeds.set(next, []);
          seeds.get(next)!.push(scans[at + 1], scans[at + 2]);
        }
      }
    }
  }

  /** The terminals that could stand at the farthest place, where `terminalCount` is the end. This spoils the calls. */
  expected(): number[] {
    const { network, farthest } = this;
    const end = network.grammar.terminalCount;
    for (let call = 0; call < this.entries.length; call++)
      if (this.endsAt(call, farthest)) this.lastEnds.at[call] = this.earlierEnds.at[this.lastEnds.at[call]];
    const scans = this.close(this.farthestSeeds, farthest, this.entries.length, network.lookOf(-1n), []);
    const terminals = [...new Set(scans.filter((_, at) => at % 3 === 0))].sort((a, b) => a - b);
    return this.endsAt(0, farthest) ? [...terminals, end] : terminals;
  }

  spend(steps: number): void {
    if ((this.budget -= steps) < 0) throw new UserError(TOO_MUCH);
  }

  private lookOf(steps: readonly S[]): number {
    if (steps.length !== 1) return this.network.lookOf(steps.reduce((set, each) => set | singleton(each.terminal), 0n));
    return (this.looks[steps[0].terminal] ??= this.network.lookOf(singleton(steps[0].terminal)));
  }

  private endsAt(call: number, place: number): boolean {
    const end = this.lastEnds.at[call];
    return end !== NONE && this.endPlaces.at[end] === place;
  }

  private call(entry: number): number {
    for (const column of [this.lastEnds, this.waiting, this.newest, this.stamps]) column.push(NONE);
    return (this.latestCalls[entry] = this.entries.push(entry));
  }

  private add(state: number, call: number): void {
    const { items } = this;
    const newest = this.stamps.at[call] === this.stamp ? this.newest.at[call] : NONE;
    this.budget--;
    for (let row = newest; row !== NONE; row = items.at[row + 2]) if (items.at[row] === state) return;
    this.stamps.at[call] = this.stamp;
    this.newest.at[call] = items.push(state);
    items.push(call);
    items.push(newest);
  }

  /** Gives a terminal, a state and a call for each move over a terminal. */
  private close(
    seeds: readonly number[],
    place: number,
    firstCall: number,
    look: number,
    steps: readonly S[],
  ): number[] {
    const { network, items, waiters } = this;
    const scans: number[] = [];
    this.stamp++;
    items.length = 0;
    for (let at = 0; at < seeds.length; at += 2) this.add(seeds[at], seeds[at + 1]);
    for (let row = 0; row < items.length; row += 3) {
      const call = items.at[row + 1];
      const { level } = network.entries[this.entries.at[call]];
      const moves = network.movesOf(items.at[row], look);
      this.spend(2 + 2 * moves.length);
      for (const { symbol, to, entry, guard } of moves) {
        if (guard < level) continue;
        if (symbol === STOP) {
          if (this.endsAt(call, place)) continue;
          this.earlierEnds.push(this.lastEnds.at[call]);
          this.lastEnds.at[call] = this.endPlaces.push(place);
          for (let at = this.waiting.at[call]; at !== NONE; at = waiters.at[at + 2])
            this.add(waiters.at[at], waiters.at[at + 1]);
        } else if (entry === NONE) {
          scans.push(symbol, to, call);
          for (const step of steps) if (step.next === place && step.terminal === symbol) this.add(to, call);
        } else {
          let callee = this.latestCalls[entry];
          if (callee < firstCall) this.add(symbol, (callee = this.call(entry)));
          const waiter = waiters.push(to);
          waiters.push(call);
          waiters.push(this.waiting.at[callee]);
          this.waiting.at[callee] = waiter;
          if (this.endsAt(callee, place)) this.add(to, call);
        }
      }
    }
    return scans;
  }
}
