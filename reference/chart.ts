import type { IndexedGrammar, Tokens } from '../grammar/indexed';
import { followOf, membersOf } from '../grammar/lookahead';
import { type DottedRules, dottedRulesOf, saturated } from './dotted-rules';

/** A nonterminal predicted at some column. */
export interface Call {
  readonly symbol: number;
  readonly column: Column;
  /** The items that wait for it. The first one caused the prediction, except for the start symbol's own call. */
  readonly waiting: Item[];
  /** The newest of its items that moved over a nonterminal; `sibling` chains the others of that column. */
  newest: Item | undefined;
}

export interface Item {
  readonly dot: number;
  readonly call: Call;
  readonly column: Column;
  /** How the item was first made: the item before the dot moved, and the completed child unless that was ε. */
  readonly before: Item | undefined;
  readonly child: Item | undefined;
  sibling: Item | undefined;
  /** Derivations of the part before the dot. */
  count: number;
  /** How many items of the same column still owe it their count. */
  owed: number;
  /** Its range in the list of contributions while its column is being counted. */
  firstEdge: number;
  lastEdge: number;
}

export interface Column {
  readonly items: Item[];
  /** Totals up to and including this column: steps taken, and partial trees that an eager parser would build. */
  steps: number;
  partialTrees: number;
}

/**
 * An Earley chart (Earley, 1970, with Aycock and Horspool's handling of ε) that counts derivations. Within a column
 * the counts form a linear system, solved in topological order; what is left lies on or behind a cycle, and is infinite.
 * Columns shared with the previous input are kept.
 */
export class Chart {
  /** Up to the first token that nothing expects. */
  readonly columns: Column[] = [];
  root!: Call;
  private tokens: Tokens = [];
  private readonly rules: DottedRules;
  private readonly latestCall: (Call | undefined)[];
  private readonly follow: readonly Set<number>[] | undefined;
  private readonly edgeTargets: Item[] = [];
  private readonly edgeWeights: number[] = [];

  /** With `peek`, a rule completes only before a token of its FOLLOW set, which keeps most right recursion linear. */
  constructor(
    private readonly grammar: IndexedGrammar,
    private readonly stepBudget: number,
    peek: boolean,
  ) {
    this.rules = dottedRulesOf(grammar);
    this.latestCall = grammar.names.map(() => undefined);
    this.follow = peek ? followOf(grammar).map((set) => new Set(membersOf(set))) : undefined;
  }

  /** False when the budget ran out. */
  load(tokens: Tokens): boolean {
    const { columns, rules } = this;
    let shared = 0;
    while (shared < tokens.length && tokens[shared] === this.tokens[shared]) shared++;
    const kept = this.follow ? shared : shared + 1;
    if (columns.length > kept) columns.length = kept;
    this.tokens = tokens;
    while (columns.length <= tokens.length) {
      const last = columns.at(-1);
      if (last && last.steps > this.stepBudget) return false;
      const column: Column = { items: [], steps: last?.steps ?? 0, partialTrees: last?.partialTrees ?? 0 };
      if (last === undefined) this.root = this.predict(this.grammar.start, column);
      else {
        const token = tokens[columns.length - 1];
        for (const item of last.items) {
          if (rules.nextSymbol[item.dot] === token) add(column, item.dot + 1, item.call, item, undefined, item.count);
        }
        if (column.items.length === 0) return true;
      }
      this.close(column, columns.length < tokens.length ? tokens[columns.length] : this.grammar.terminalCount);
      this.count(column);
      columns.push(column);
    }
    return columns.at(-1)!.steps <= this.stepBudget;
  }

  /** The items that derive the whole loaded input from the start symbol. */
  accepting(): Item[] {
    const items = this.columns[this.tokens.length]?.items ?? [];
    return items.filter((item) => item.call === this.root && this.rules.nextSymbol[item.dot] < 0);
  }

  private predict(symbol: number, column: Column): Call {
    const known = this.latestCall[symbol];
    if (known?.column === column) return known;
    const call: Call = { symbol, column, waiting: [], newest: undefined };
    for (const rule of this.grammar.rulesOf[symbol])
      add(column, this.rules.firstDot[rule], call, undefined, undefined, 1);
    return (this.latestCall[symbol] = call);
  }

  private close(column: Column, nextToken: number): void {
    const { nextSymbol, emptyCount } = this.rules;
    let edges = 0;
    for (const item of column.items) {
      item.firstEdge = edges;
      const symbol = nextSymbol[item.dot];
      if (symbol >= this.grammar.terminalCount) {
        this.predict(symbol, column).waiting.push(item);
        if (emptyCount[symbol] > 0) this.advance(column, item, undefined, emptyCount[symbol], edges++);
      } else if (
        symbol < 0 &&
        item.call.column !== column &&
        this.follow?.[item.call.symbol].has(nextToken) !== false
      ) {
        for (const parent of item.call.waiting) this.advance(column, parent, item, parent.count, edges++);
      }
      item.lastEdge = edges;
    }
    column.steps += column.items.length + edges;
  }

  private advance(column: Column, before: Item, child: Item | undefined, weight: number, edge: number): void {
    const { call } = before;
    const newest = call.newest?.column === column ? call.newest : undefined;
    let item = newest;
    while (item !== undefined && item.dot !== before.dot + 1) item = item.sibling;
    if (item === undefined) {
      item = call.newest = add(column, before.dot + 1, call, before, child, 0);
      item.sibling = newest;
    }
    item.owed++;
    this.edgeTargets[edge] = item;
    this.edgeWeights[edge] = weight;
  }

  private count(column: Column): void {
    const ready = column.items.filter((item) => item.owed === 0);
    for (const item of ready) {
      for (let edge = item.firstEdge; edge < item.lastEdge; edge++) {
        const target = this.edgeTargets[edge];
        target.count = saturated(target.count + item.count * this.edgeWeights[edge]);
        if (--target.owed === 0) ready.push(target);
      }
    }
    for (const item of column.items) {
      if (item.owed > 0) item.count = Infinity;
      column.partialTrees += item.count;
    }
  }
}

function add(
  column: Column,
  dot: number,
  call: Call,
  before: Item | undefined,
  child: Item | undefined,
  count: number,
): Item {
  const item: Item = {
    dot,
    call,
    column,
    before,
    child,
    sibling: undefined,
    count,
    owed: 0,
    firstEdge: 0,
    lastEdge: 0,
  };
  column.items.push(item);
  return item;
}
