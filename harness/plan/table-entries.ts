import type { Random } from '../../generators/random';
import type { IndexedGrammar, Tokens } from '../../grammar/indexed';
import { membersOf, singleton } from '../../grammar/lookahead';
import { shortestOf, shortestTokens } from '../../grammar/shortest';
import { Auditor } from '../../reference/auditor';
import { ACCEPT, type Automaton, pathTo } from '../../reference/automaton';
import type { Candidate } from '../../reference/reference';

export type EntryKind = 'valid' | 'erroneous';

const CODE = { valid: 1, erroneous: 2 };

/**
 * The (state, lookahead) entries of a reduced grammar's LR table that a set of inputs consults. Erroneous entries count
 * only in states that a shift enters; elsewhere an exact parser has already met the error.
 */
export class TableEntries {
  private readonly width: number;
  private readonly codes: Uint8Array;
  private readonly seen: Uint8Array;
  private readonly stack = [0];
  private readonly auditor: Auditor;
  private readonly prefixes = new Map<number, Tokens | undefined>();

  constructor(
    private readonly grammar: IndexedGrammar,
    private readonly automaton: Automaton,
    private readonly maxLength: number,
  ) {
    const { terminalCount } = grammar;
    this.width = terminalCount + 1;
    this.codes = new Uint8Array(automaton.length * this.width);
    this.seen = new Uint8Array(this.codes.length);
    this.auditor = new Auditor(grammar);
    automaton.forEach(({ entry, next, reductions }, state) => {
      const row = this.codes.subarray(state * this.width, (state + 1) * this.width);
      if (entry === undefined || entry.symbol < terminalCount) row.fill(CODE.erroneous);
      for (const symbol of next.keys()) if (symbol < terminalCount) row[symbol] = CODE.valid;
      for (const { lookahead } of reductions) for (const terminal of membersOf(lookahead)) row[terminal] = CODE.valid;
    });
  }

  /** Steps the automaton through an input, and marks every entry that is consulted. */
  add(tokens: Tokens): void {
    const { automaton, grammar, stack } = this;
    for (let position = 0, top = 0; ;) {
      const terminal = position < tokens.length ? tokens[position] : grammar.terminalCount;
      const { next, reductions } = automaton[stack[top]];
      this.seen[stack[top] * this.width + terminal] = 1;
      const target = position < tokens.length ? next.get(terminal) : undefined;
      if (target !== undefined) {
        stack[++top] = target;
        position++;
        continue;
      }
      const item = reductions.find(({ lookahead }) => lookahead & singleton(terminal));
      if (item === undefined || item.rule === ACCEPT) return;
      top -= item.dot;
      stack[top + 1] = automaton[stack[top]].next.get(grammar.rules[item.rule].lhs)!;
      top++;
    }
  }

  coverage(kind: EntryKind): { covered: number; total: number } {
    const counts = { covered: 0, total: 0 };
    for (let entry = 0; entry < this.codes.length; entry++) {
      if (this.codes[entry] !== CODE[kind]) continue;
      counts.total++;
      counts.covered += this.seen[entry];
    }
    return counts;
  }

  /** An input for each entry not yet consulted, in random order. Each is added as it is made. */
  *missing(kind: EntryKind, random: Random): Generator<Candidate> {
    const open: number[] = [];
    for (let entry = 0; entry < this.codes.length; entry++) if (this.codes[entry] === CODE[kind]) open.push(entry);
    while (open.length > 0) {
      const at = random.int(0, open.length - 1);
      const entry = open[at];
      open[at] = open[open.length - 1];
      open.pop();
      const prefix = this.seen[entry] ? undefined : this.prefixOf(Math.floor(entry / this.width));
      if (prefix === undefined) continue;
      const tokens = this.inputFor(prefix, entry % this.width, kind, random);
      this.add(tokens);
      yield { tokens };
    }
  }

  private prefixOf(state: number): Tokens | undefined {
    if (!this.prefixes.has(state)) {
      const path = pathTo(this.automaton, state);
      const length = path.reduce((sum, symbol) => sum + shortestOf(this.grammar).length[symbol], 0);
      this.prefixes.set(state, length <= this.maxLength ? shortestTokens(this.grammar, path) : undefined);
    }
    return this.prefixes.get(state);
  }

  /** After an error comes what would let a parser finish had it skipped the token, mistaken it for another, or stopped. */
  private inputFor(prefix: Tokens, terminal: number, kind: EntryKind, random: Random): Tokens {
    if (terminal === this.grammar.terminalCount) return prefix;
    const read = [...prefix, terminal];
    if (kind === 'valid') return this.auditor.complete(read) ?? read;
    const rest = this.auditor.complete(prefix)?.slice(prefix.length) ?? [];
    return read.concat(rest.slice(random.pick([0, 1, 1, rest.length])));
  }
}
