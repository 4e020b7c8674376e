import type { IndexedGrammar, Tokens } from '../grammar/indexed';
import { followOf, membersOf } from '../grammar/lookahead';
import { type DottedRules, dottedRulesOf, saturated } from './dotted-rules';

/** An item's number. Items are numbered in the order in which they were made, so a column is a range of them. */
export type Item = number;

/** The number of a call: a nonterminal predicted at some column. The start symbol's own call is `ROOT`. */
export type Call = number;

export const ROOT: Call = 0;
export const NONE = -1;

// An item's fields.
const DOT = 0;
const CALL = 1;
/** How it was first made: the item before the dot moved, and the completed child unless that was a token or ε. */
const BEFORE = 2;
const CHILD = 3;
/** The next item that waits for the same call. */
const NEXT_WAITING = 4;
/** Chains the items of one rule, call and column that moved over a nonterminal. */
const SIBLING = 5;
/** How many items of the same column still owe it their count. */
const OWED = 6;
/** Where its contributions to other counts end; they begin where those of the item before it end. */
const LAST_EDGE = 7;
/** The item that was predicted for its rule and call. */
const PREDICTED = 8;
/** In a predicted item, the head of its sibling chain, which holds only for the column with this stamp. */
const NEWEST = 9;
const STAMP = 10;
const ITEM = 11;

// A call's fields.
const SYMBOL = 0;
const COLUMN = 1;
const FIRST_WAITING = 2;
const LAST_WAITING = 3;
const CALL_SIZE = 4;

function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

/**
 * An Earley chart (Earley, 1970, with Aycock and Horspool's handling of ε) that counts derivations. Within a column
 * the counts form a linear system, solved in topological order; what is left lies on or behind a cycle, and is infinite.
 * Columns shared with the previous input are kept. Items and calls are rows of typed arrays, so nothing is left to collect.
 */
export class Chart {
  /** Columns go up to the first token that nothing expects. */
  columnCount = 0;
  /** By column, the totals up to and including it. The partial trees are those that an eager parser would build. */
  private readonly itemsUpTo: number[] = [];
  private readonly callsUpTo: number[] = [];
  private readonly stepsUpTo: number[] = [];
  private readonly partialTreesUpTo: number[] = [];
  private items = new Int32Array(256 * ITEM);
  /** By item, the derivations of the part before the dot. */
  private counts = new Float64Array(256);
  private calls = new Int32Array(64 * CALL_SIZE);
  private itemCount = 0;
  private callCount = 0;
  /** Differs for every column ever made, as a column's number is used again after a rewind. */
  private stamp = 0;
  private tokens: Tokens = [];
  private readonly rules: DottedRules;
  private readonly latestCall: Call[];
  private readonly follow: readonly Set<number>[] | undefined;
  private readonly edgeTargets: Item[] = [];
  private readonly edgeWeights: number[] = [];
  private readonly ready: Item[] = [];

  /** With `peek`, a rule completes only before a token of its FOLLOW set, which keeps most right recursion linear. */
  constructor(
    private readonly grammar: IndexedGrammar,
    private readonly stepBudget: number,
    peek: boolean,
  ) {
    this.rules = dottedRulesOf(grammar);
    this.latestCall = grammar.names.map(() => NONE);
    this.follow = peek ? followOf(grammar).map((set) => new Set(membersOf(set))) : undefined;
  }

  get steps(): number {
    return this.columnCount > 0 ? this.stepsUpTo[this.columnCount - 1] : 0;
  }

  get partialTrees(): number {
    return this.columnCount > 0 ? this.partialTreesUpTo[this.columnCount - 1] : 0;
  }

  /** False when the budget ran out. */
  load(tokens: Tokens): boolean {
    const previous = this.tokens;
    const most = Math.min(tokens.length, previous.length, this.columnCount);
    let shared = 0;
    while (shared < most && tokens[shared] === previous[shared]) shared++;
    this.tokens = tokens;
    this.columnCount = Math.min(this.columnCount, this.follow ? shared : shared + 1);
    this.itemCount = this.firstItemOf(this.columnCount);
    this.callCount = this.columnCount > 0 ? this.callsUpTo[this.columnCount - 1] : 0;
    for (let column = this.columnCount; column <= tokens.length; column++) {
      if (this.steps > this.stepBudget) return false;
      const first = this.itemCount;
      this.stamp++;
      if (column === 0) this.predict(this.grammar.start);
      else {
        this.scan(this.firstItemOf(column - 1), tokens[column - 1]);
        if (this.itemCount === first) return true;
      }
      const edges = this.close(first, column < tokens.length ? tokens[column] : this.grammar.terminalCount);
      this.partialTreesUpTo[column] = this.count(first, this.partialTrees);
      this.stepsUpTo[column] = this.steps + this.itemCount - first + edges;
      this.itemsUpTo[column] = this.itemCount;
      this.callsUpTo[column] = this.callCount;
      this.columnCount++;
    }
    return this.steps <= this.stepBudget;
  }

  /** The items that derive the whole loaded input from the start symbol. */
  accepting(): Item[] {
    const found: Item[] = [];
    if (this.columnCount <= this.tokens.length) return found;
    for (let item = this.firstItemOf(this.tokens.length); item < this.itemCount; item++) {
      if (this.callOf(item) === ROOT && this.rules.nextSymbol[this.dotOf(item)] < 0) found.push(item);
    }
    return found;
  }

  /** Up to `columnCount`, for which it is the number of items. */
  firstItemOf(column: number): Item {
    return column > 0 ? this.itemsUpTo[column - 1] : 0;
  }

  dotOf(item: Item): number {
    return this.items[item * ITEM + DOT];
  }

  callOf(item: Item): Call {
    return this.items[item * ITEM + CALL];
  }

  countOf(item: Item): number {
    return this.counts[item];
  }

  /** `NONE` for a predicted item. */
  beforeOf(item: Item): Item {
    return this.items[item * ITEM + BEFORE];
  }

  childOf(item: Item): Item {
    return this.items[item * ITEM + CHILD];
  }

  /** The column at which a call was predicted. */
  originOf(call: Call): number {
    return this.calls[call * CALL_SIZE + COLUMN];
  }

  /** The item that caused a prediction, which `ROOT` does not have. */
  callerOf(call: Call): Item {
    return this.calls[call * CALL_SIZE + FIRST_WAITING];
  }

  *waitingFor(call: Call): Generator<Item> {
    for (let item = this.callerOf(call); item !== NONE; item = this.items[item * ITEM + NEXT_WAITING]) yield item;
  }

  private add(dot: number, call: Call, before: Item, child: Item, count: number): Item {
    const item = this.itemCount++;
    if (item === this.counts.length) [this.items, this.counts] = [doubled(this.items), doubled(this.counts)];
    const { items } = this;
    const at = item * ITEM;
    items[at + DOT] = dot;
    items[at + CALL] = call;
    items[at + BEFORE] = before;
    items[at + CHILD] = child;
    items[at + NEXT_WAITING] = NONE;
    items[at + OWED] = 0;
    items[at + PREDICTED] = before === NONE ? item : items[before * ITEM + PREDICTED];
    items[at + STAMP] = 0;
    this.counts[item] = count;
    return item;
  }

  private scan(from: Item, token: number): void {
    const { nextSymbol } = this.rules;
    for (let item = from, end = this.itemCount; item < end; item++) {
      const dot = this.dotOf(item);
      if (nextSymbol[dot] === token) this.add(dot + 1, this.callOf(item), item, NONE, this.counts[item]);
    }
  }

  private predict(symbol: number): Call {
    const known = this.latestCall[symbol];
    const stands = known !== NONE && known < this.callCount && this.calls[known * CALL_SIZE + SYMBOL] === symbol;
    if (stands && this.originOf(known) === this.columnCount) return known;
    const call = this.callCount++;
    const at = call * CALL_SIZE;
    if (at === this.calls.length) this.calls = doubled(this.calls);
    const { calls } = this;
    calls[at + SYMBOL] = symbol;
    calls[at + COLUMN] = this.columnCount;
    calls[at + FIRST_WAITING] = NONE;
    for (const rule of this.grammar.rulesOf[symbol]) this.add(this.rules.firstDot[rule], call, NONE, NONE, 1);
    return (this.latestCall[symbol] = call);
  }

  private wait(item: Item, call: Call): void {
    const { calls } = this;
    const at = call * CALL_SIZE;
    if (calls[at + FIRST_WAITING] === NONE) calls[at + FIRST_WAITING] = item;
    else this.items[calls[at + LAST_WAITING] * ITEM + NEXT_WAITING] = item;
    calls[at + LAST_WAITING] = item;
  }

  /** Predicts and completes in the column that begins with `first`. Gives the number of contributions to counts. */
  private close(first: Item, nextToken: number): number {
    const { nextSymbol, emptyCount } = this.rules;
    let edges = 0;
    for (let item = first; item < this.itemCount; item++) {
      const symbol = nextSymbol[this.dotOf(item)];
      if (symbol >= this.grammar.terminalCount) {
        this.wait(item, this.predict(symbol));
        if (emptyCount[symbol] > 0) this.advance(item, NONE, emptyCount[symbol], edges++);
      } else if (symbol < 0) {
        const call = this.callOf(item);
        const fits = this.follow?.[this.calls[call * CALL_SIZE + SYMBOL]].has(nextToken) !== false;
        let parent = fits && this.originOf(call) !== this.columnCount ? this.callerOf(call) : NONE;
        for (; parent !== NONE; parent = this.items[parent * ITEM + NEXT_WAITING]) {
          this.advance(parent, item, this.counts[parent], edges++);
        }
      }
      this.items[item * ITEM + LAST_EDGE] = edges;
    }
    return edges;
  }

  private advance(before: Item, child: Item, weight: number, edge: number): void {
    const dot = this.dotOf(before) + 1;
    const at = this.items[before * ITEM + PREDICTED] * ITEM;
    const newest = this.items[at + STAMP] === this.stamp ? this.items[at + NEWEST] : NONE;
    let item = newest;
    while (item !== NONE && this.dotOf(item) !== dot) item = this.items[item * ITEM + SIBLING];
    if (item === NONE) {
      item = this.add(dot, this.callOf(before), before, child, 0);
      this.items[at + NEWEST] = item;
      this.items[at + STAMP] = this.stamp;
      this.items[item * ITEM + SIBLING] = newest;
    }
    this.items[item * ITEM + OWED]++;
    this.edgeTargets[edge] = item;
    this.edgeWeights[edge] = weight;
  }

  /** Counts the column that begins with `first`, and adds its counts to `total`. */
  private count(first: Item, total: number): number {
    const { items, counts, ready, itemCount } = this;
    let readyCount = 0;
    for (let item = first; item < itemCount; item++) if (items[item * ITEM + OWED] === 0) ready[readyCount++] = item;
    for (let next = 0; next < readyCount; next++) {
      const item = ready[next];
      const last = items[item * ITEM + LAST_EDGE];
      for (let edge = item > first ? items[(item - 1) * ITEM + LAST_EDGE] : 0; edge < last; edge++) {
        const target = this.edgeTargets[edge];
        counts[target] = saturated(counts[target] + counts[item] * this.edgeWeights[edge]);
        if (--items[target * ITEM + OWED] === 0) ready[readyCount++] = target;
      }
    }
    for (let item = first; item < itemCount; item++) {
      if (items[item * ITEM + OWED] > 0) counts[item] = Infinity;
      total += counts[item];
    }
    return total;
  }
}
