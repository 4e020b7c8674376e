import type { Random } from '../../generators/random';
import type { IndexedGrammar, Tokens } from '../../grammar/indexed';
import { membersOf, singleton } from '../../grammar/lookahead';
import { shortestOf, shortestTokens } from '../../grammar/shortest';
import type { Auditor } from '../../reference/auditor';
import { ACCEPT, type Automaton, pathTo } from '../../reference/automaton';
import type { Candidate } from '../../reference/reference';
import type { Report } from '../../reports/result';

/** A state as inputs are made for it. */
interface Row {
  readonly state: number;
  /** The shortest input that leads here, and what would complete it. */
  readonly prefix: Tokens;
  readonly rest: Tokens;
  /** The next terminal to try as an error; it goes round all of them. */
  terminal: number;
}

/**
 * The (state, lookahead) entries of a reduced grammar's LR table that a set of inputs consults. Erroneous entries count
 * only in states that a shift enters; elsewhere an exact parser has already met the error.
 */
export class TableEntries {
  private readonly width: number;
  /** By state, the terminals that it has an action for. */
  private readonly valid: readonly (readonly number[])[];
  /** By state, how many of its erroneous entries have been consulted. */
  private readonly errorsSeen: number[];
  private readonly seen: Uint8Array;
  private readonly stack = [0];

  constructor(
    private readonly grammar: IndexedGrammar,
    private readonly automaton: Automaton,
    private readonly auditor: Auditor,
    private readonly maxLength: number,
  ) {
    this.width = grammar.terminalCount + 1;
    this.seen = new Uint8Array(automaton.length * this.width);
    this.errorsSeen = automaton.map(() => 0);
    this.valid = automaton.map(({ next, reductions }) => {
      const terminals = membersOf(reductions.reduce((all, { lookahead }) => all | lookahead, 0n));
      for (const symbol of next.keys()) if (symbol < grammar.terminalCount) terminals.push(symbol);
      return terminals;
    });
  }

  /** Steps the automaton through an input, and marks every entry that is consulted. */
  add(tokens: Tokens): void {
    const { automaton, grammar, stack } = this;
    for (let position = 0, top = 0; ;) {
      const terminal = position < tokens.length ? tokens[position] : grammar.terminalCount;
      const { next, reductions } = automaton[stack[top]];
      const entry = stack[top] * this.width + terminal;
      const isNew = this.seen[entry] === 0;
      this.seen[entry] = 1;
      const target = position < tokens.length ? next.get(terminal) : undefined;
      if (target !== undefined) {
        stack[++top] = target;
        position++;
        continue;
      }
      const item = reductions.find(({ lookahead }) => lookahead & singleton(terminal));
      if (item === undefined && isNew) this.errorsSeen[stack[top]]++;
      if (item === undefined || item.rule === ACCEPT) return;
      top -= item.dot;
      stack[top + 1] = automaton[stack[top]].next.get(grammar.rules[item.rule].lhs)!;
      top++;
    }
  }

  coverage(): Report['coverage'] {
    const [valid, erroneous, states] = [0, 1, 2].map(() => ({ covered: 0, total: 0 }));
    this.valid.forEach((terminals, state) => {
      valid.total += terminals.length;
      for (const terminal of terminals) valid.covered += this.seen[state * this.width + terminal];
      if (this.errorsOf(state) === 0) return;
      erroneous.total += this.errorsOf(state);
      erroneous.covered += this.errorsSeen[state];
      states.total++;
      if (this.errorsSeen[state] > 0) states.covered++;
    });
    return { 'valid LR entries': valid, 'erroneous LR entries': erroneous, 'LR states with an error': states };
  }

  /** A sentence for each valid entry not yet consulted, in random order. Each is added as it is made. */
  *validInputs(random: Random): Generator<Candidate> {
    const { width, seen } = this;
    const open: number[] = [];
    this.valid.forEach((terminals, state) => {
      for (const terminal of terminals) if (!seen[state * width + terminal]) open.push(state * width + terminal);
    });
    for (const entry of random.shuffled(open)) {
      const prefix = seen[entry] ? undefined : this.prefixOf(Math.floor(entry / width));
      if (prefix === undefined) continue;
      if (entry % width === this.grammar.terminalCount) yield this.added(prefix);
      else {
        const read = prefix.concat(entry % width);
        yield this.added(this.auditor.complete(read) ?? read);
      }
    }
  }

  /**
   * An input for each erroneous entry not yet consulted. States take turns, those without an error so far first, so
   * that a budget that ends early has still spread over the whole table.
   */
  *erroneousInputs(random: Random): Generator<Candidate> {
    const states = random
      .shuffled(this.automaton.keys())
      .filter((state) => this.errorsSeen[state] < this.errorsOf(state));
    let rows: Row[] = [];
    for (const state of states.sort((a, b) => Math.sign(this.errorsSeen[a]) - Math.sign(this.errorsSeen[b]))) {
      const prefix = this.prefixOf(state);
      if (prefix === undefined) continue;
      const rest = this.auditor.complete(prefix)?.slice(prefix.length) ?? [];
      const row = { state, prefix, rest, terminal: this.lookalikeOf(rest.at(0), random) };
      rows.push(row);
      yield this.nextError(row, random);
    }
    while (rows.length > 0) {
      rows = rows.filter(({ state }) => this.errorsSeen[state] < this.errorsOf(state));
      for (const row of rows) yield this.nextError(row, random);
    }
  }

  private errorsOf(state: number): number {
    const { entry } = this.automaton[state];
    return entry === undefined || entry.symbol < this.grammar.terminalCount ? this.width - this.valid[state].length : 0;
  }

  /** Often one that a narrow field or a mask would take for the `right` terminal: a power of two away from it. */
  private lookalikeOf(right: number | undefined, random: Random): number {
    const { terminalCount } = this.grammar;
    for (let step = 2 ** (31 - Math.clz32(terminalCount)); right !== undefined && step >= 8; step /= 2) {
      const others = [right - step, right + step].filter((other) => other >= 0 && other < terminalCount);
      if (others.length > 0 && random.chance(0.5)) return random.pick(others);
    }
    return random.int(0, terminalCount);
  }

  /** After an error comes what would let a parser finish had it skipped the token, mistaken it for another, or stopped. */
  private nextError(row: Row, random: Random): Candidate {
    const { state, prefix, rest } = row;
    while (this.seen[state * this.width + row.terminal] || this.valid[state].includes(row.terminal)) {
      row.terminal = (row.terminal + 1) % this.width;
    }
    if (row.terminal === this.grammar.terminalCount) return this.added(prefix);
    return this.added(prefix.concat(row.terminal, rest.slice(random.pick([0, 1, 1, rest.length]))));
  }

  private added(tokens: Tokens): Candidate {
    this.add(tokens);
    return { tokens };
  }

  private prefixOf(state: number): Tokens | undefined {
    const { length } = shortestOf(this.grammar);
    const path = pathTo(this.automaton, state);
    const fits = path.reduce((sum, symbol) => sum + length[symbol], 0) <= this.maxLength;
    return fits ? shortestTokens(this.grammar, path) : undefined;
  }
}
