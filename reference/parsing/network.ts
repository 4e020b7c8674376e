/**
 * A grammar as one automaton for each nonterminal (Woods, "Transition network grammars", 1970), with its choices in
 * order of preference. As in ANTLR, `A → A x | y` is run as `y x*`, and each round of that loop wraps the node so far.
 */
import { nullableOf } from '../../grammar/analysis';
import { expand } from '../../grammar/expansion';
import type { Item, RichGrammar } from '../../grammar/grammar';
import type { IndexedGrammar } from '../../grammar/indexed';
import { firstOf, followOf, type TerminalSet } from '../../grammar/lookahead';
import type { PreferredRule, PreferringOperator } from '../../grammar/preferences';

/** The symbol of a move that ends its nonterminal. */
export const STOP = -1;
/** The `guard` of a move that begins no round of a left-recursive loop. */
export const UNGUARDED = 2 ** 29;
const EMPTY = -2;

/** What can happen next in a state. */
export interface Move {
  readonly symbol: number;
  readonly to: number;
  /** For a nonterminal, the number of its entry. */
  readonly entry: number;
  /** The highest level of entry in which the move may be made. */
  readonly guard: number;
}

/** A nonterminal, with the level that its caller asks for. */
export interface Entry {
  readonly symbol: number;
  readonly level: number;
}

export class Network {
  readonly grammar: IndexedGrammar;
  /** The start symbol's is the first. A nonterminal's first state has the number of its symbol. */
  readonly entries: Entry[] = [];
  private readonly entryNumbers = new Map<string, number>();
  private readonly edges: Move[][];
  /** By state, the nonterminal that it is part of. */
  private readonly owners: number[];
  private readonly moves: (readonly Move[] | undefined)[] = [];
  private readonly filtered: (Map<number, readonly Move[]> | undefined)[];
  private readonly looks: TerminalSet[] = [];
  private readonly lookNumbers = new Map<TerminalSet, number>();

  constructor(written: RichGrammar) {
    this.grammar = expand(written).grammar;
    const { names, ids, start } = this.grammar;
    this.edges = names.map(() => []);
    this.owners = [...names.keys()];
    this.entryOf(start, 0);
    const loops = new Map<number, number>();
    for (const { lhs, rhs, level = 0, operand = 0 } of written.rules as readonly PreferredRule[]) {
      const symbol = ids.get(lhs)!;
      if (!loops.has(symbol)) loops.set(symbol, this.state(symbol));
      const loop = loops.get(symbol)!;
      if (rhs[0] !== lhs) this.sequence(rhs, symbol, loop, operand);
      else this.sequence(rhs.slice(1), this.edge(loop, EMPTY, this.state(symbol), -1, level), loop, operand);
    }
    for (const loop of loops.values()) this.edge(loop, STOP, loop);
    this.filtered = this.edges.map(() => undefined);
  }

  get stateCount(): number {
    return this.edges.length;
  }

  /** A number for a set of terminals that may come next. */
  lookOf(terminals: TerminalSet): number {
    if (!this.lookNumbers.has(terminals)) this.lookNumbers.set(terminals, this.looks.push(terminals) - 1);
    return this.lookNumbers.get(terminals)!;
  }

  /** The moves that can lead to one of the look's terminals, the most liked first. */
  movesOf(state: number, look: number): readonly Move[] {
    const byLook = (this.filtered[state] ??= new Map());
    let moves = byLook.get(look);
    if (moves) return moves;
    const { grammar, looks, owners } = this;
    const [first, follow, nullable] = [firstOf(grammar), followOf(grammar), nullableOf(grammar)];
    const meets = (set: TerminalSet): boolean => (set & looks[look]) !== 0n;
    moves = (this.moves[state] ??= this.closure(state)).filter(({ symbol }) =>
      symbol === STOP
        ? meets(follow[owners[state]])
        : meets(first[symbol]) || (nullable[symbol] && meets(follow[symbol])),
    );
    byLook.set(look, moves);
    return moves;
  }

  private closure(state: number): Move[] {
    const moves: Move[] = [];
    const seen = new Set<number>();
    for (const pending: Move[] = [{ symbol: EMPTY, to: state, entry: -1, guard: UNGUARDED }]; pending.length > 0;) {
      const move = pending.pop()!;
      if (move.symbol !== EMPTY) moves.push(move);
      else if (!seen.has(move.to)) {
        seen.add(move.to);
        for (const { symbol, to, entry, guard } of this.edges[move.to].toReversed())
          pending.push({ symbol, to, entry, guard: Math.min(guard, move.guard) });
      }
    }
    return moves;
  }

  private entryOf(symbol: number, level: number): number {
    const key = `${symbol} ${level}`;
    if (!this.entryNumbers.has(key)) this.entryNumbers.set(key, this.entries.push({ symbol, level }) - 1);
    return this.entryNumbers.get(key)!;
  }

  private state(owner: number): number {
    this.owners.push(owner);
    return this.edges.push([]) - 1;
  }

  private edge(from: number, symbol: number, to: number, entry: number = -1, guard: number = UNGUARDED): number {
    this.edges[from].push({ symbol, to, entry, guard });
    return to;
  }

  private sequence(items: readonly Item[], first: number, last: number, operand: number = 0): void {
    const { ids, terminalCount } = this.grammar;
    if (items.length === 0) this.edge(first, EMPTY, last);
    items.reduce((from: number, item, at) => {
      const isLast = at === items.length - 1;
      const to = isLast ? last : this.state(this.owners[first]);
      if (typeof item !== 'string') return this.operator(item, from, to);
      const symbol = ids.get(item)!;
      return this.edge(from, symbol, to, symbol < terminalCount ? -1 : this.entryOf(symbol, isLast ? operand : 0));
    }, first);
  }

  private operator({ op, of, separator, lazy }: PreferringOperator, from: number, to: number): number {
    const owner = this.owners[from];
    const [body, after] = [this.state(owner), op === '*' || op === '+' ? this.state(owner) : to];
    const choose = (state: number, way: number): void => {
      for (const next of lazy ? [to, way] : [way, to]) this.edge(state, EMPTY, next);
    };
    if (op === '&' || op === '!') return this.edge(from, EMPTY, to);
    if (op === '?' || op === '*') choose(from, body);
    else this.edge(from, EMPTY, body);
    for (const side of of) this.sequence(side, body, after);
    if (after !== to) {
      const again = this.state(owner);
      choose(after, again);
      this.sequence(separator === undefined ? [] : [separator], again, body);
    }
    return to;
  }
}
