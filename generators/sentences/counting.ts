import { cyclicSymbols } from '../../grammar/analysis';
import type { Sentence } from '../../grammar/derivation';
import { UserError } from '../../grammar/errors';
import { type IndexedGrammar, indexGrammar } from '../../grammar/indexed';
import type { Random } from '../random';
import { nextConvolution } from './convolution';
import { type CountGraph, countGraphOf, type CountNode, emptyBitsOf } from './count-graph';

type Pair = Extract<CountNode, { type: 'pair' }>;

/** A count has several times as many, and is then near the most that an integer can have. */
const MOST_EMPTY_BITS = 2 ** 24;

/** The `rank`-th derivation of `n` tokens from a node. */
interface Ranked {
  readonly id: number;
  readonly n: number;
  readonly rank: bigint;
}

/** A node of the count graph that must derive `length` tokens. */
export interface Part {
  readonly node: number;
  readonly length: number;
}

/** One way to derive a part: a terminal, a rule and its right-hand side, a split in two, or nothing at all. */
export interface Way {
  readonly count: bigint;
  readonly terminal?: number;
  readonly rule?: number;
  readonly parts: readonly Part[];
}

/**
 * Counts derivations by symbol, rule suffix and length, and finds the k-th (McKenzie, "Generating strings at random
 * from a context free grammar", 1997), with ε and unit rules. Where a cycle makes a length's derivations infinite,
 * it works on a finite set of them that still has every sentence.
 */
export class DerivationCounter {
  /** The most bits in a part's number of ways to derive nothing. Its usual empty tree has about as many nodes. */
  readonly emptyBits: number;
  private readonly graph: CountGraph;
  /** By node and length. */
  private readonly counts: bigint[][];
  private readonly ahead: bigint[][];
  private acyclic: DerivationCounter | undefined;

  constructor(private readonly grammar: IndexedGrammar) {
    this.graph = countGraphOf(grammar);
    this.emptyBits = emptyBitsOf(this.graph);
    this.counts = this.graph.nodes.map(() => []);
    this.ahead = this.graph.nodes.map(() => []);
  }

  count(length: number): bigint {
    const { counts, graph } = this;
    if (this.emptyBits > MOST_EMPTY_BITS)
      throw new UserError(
        'the grammar has too many derivations to count: its rules that can be empty are nested too deeply',
      );
    for (let n = counts[0].length; n <= length; n++) for (const id of graph.order) counts[id].push(this.countOf(id, n));
    return counts[graph.start][length];
  }

  /** Any derivation that has a cyclic symbol can go round its cycle without end. */
  isInfinite(length: number): boolean {
    const { source, rules } = this.grammar;
    const cyclic = cyclicSymbols(this.grammar);
    if (cyclic.length === 0) return false;
    const others = source.rules.filter((_, rule) => !cyclic.includes(rules[rule].lhs));
    this.acyclic ??= new DerivationCounter(indexGrammar({ ...source, rules: others }));
    return this.count(length) > this.acyclic.count(length);
  }

  /** `index` runs from 0 up to, but without, `count(length)`. */
  sentenceAt(length: number, index: bigint): Sentence {
    if (index < 0n || index >= this.count(length)) throw new RangeError(`no derivation ${index} of length ${length}`);
    const tokens: number[] = [];
    const derivation: number[] = [];
    for (const pending: Ranked[] = [{ id: this.graph.start, n: length, rank: index }]; pending.length > 0;) {
      const { id, n, rank } = pending.pop()!;
      const node = this.graph.nodes[id];
      if (node.type === 'terminal') tokens.push(node.terminal);
      else if (node.type === 'pair') this.split(node, n, rank, pending);
      else if (node.type === 'choice') {
        let side = 0;
        let rest = rank;
        for (let count; rest >= (count = this.counts[node.sides[side]][n]); side++) if (count !== 0n) rest -= count;
        derivation.push(node.rules[side]);
        pending.push({ id: node.sides[side], n, rank: rest });
      }
    }
    return { tokens, derivation };
  }

  /** Uniform over the derivations of that length; undefined when there is none. */
  sample(length: number, random: Random): Sentence | undefined {
    const total = this.count(length);
    return total === 0n ? undefined : this.sentenceAt(length, random.below(total));
  }

  whole(length: number): Part {
    return { node: this.graph.start, length };
  }

  /** For a part of a whole that has been counted. */
  countOfPart({ node, length }: Part): bigint {
    return this.counts[node][length];
  }

  /** The ways that have a derivation. */
  *waysOf({ node: id, length }: Part): Generator<Way> {
    const node = this.graph.nodes[id];
    if (node.type === 'choice') {
      for (const [at, side] of node.sides.entries()) {
        const count = this.counts[side][length];
        if (count > 0n) yield { count, rule: node.rules[at], parts: [{ node: side, length }] };
      }
    } else if (node.type === 'pair') {
      for (let step = 0; step <= length; step++) {
        const { head, k, tail } = splitAt(node, length, step);
        const count = this.counts[head][k] * this.counts[tail][length - k];
        if (count > 0n)
          yield {
            count,
            parts: [
              { node: head, length: k },
              { node: tail, length: length - k },
            ],
          };
      }
    } else yield { count: 1n, terminal: node.type === 'terminal' ? node.terminal : undefined, parts: [] };
  }

  private countOf(id: number, n: number): bigint {
    const { counts, graph } = this;
    const node = graph.nodes[id];
    if (node.type === 'choice') return node.sides.reduce((sum, side) => sum + counts[side][n], 0n);
    if (node.type !== 'pair')
      return (node.type === 'empty' && n === 0) || (node.type === 'terminal' && n === 1) ? 1n : 0n;
    if (n === 0) return counts[node.wholeHead][0] * counts[node.wholeTail][0];
    const head = counts[node.head];
    const tail = counts[node.tail];
    if (graph.nodes[node.head].type === 'terminal') return tail[n - 1];
    const ends = counts[node.wholeHead][n] * tail[0] + head[0] * counts[node.wholeTail][n];
    if (n === 1) return ends;
    return ends + nextConvolution(this.ahead[id], head, tail, n);
  }

  /** Adds the tail's and then the head's share to `pending`. */
  private split(pair: Pair, n: number, index: bigint, pending: Ranked[]): void {
    for (let step = 0; ; step++) {
      const { head, k, tail } = splitAt(pair, n, step);
      const heads = this.counts[head][k];
      const tails = this.counts[tail][n - k];
      if (heads === 0n || tails === 0n) continue;
      const ways = heads * tails;
      if (index < ways) {
        pending.push({ id: tail, n: n - k, rank: index % tails }, { id: head, n: k, rank: index / tails });
        return;
      }
      index -= ways;
    }
  }
}

/** The head, its length and the tail. Splits are tried from both ends inward, as most of the weight is there. */
export function splitAt(pair: Pair, n: number, step: number): { head: number; k: number; tail: number } {
  const k = step % 2 === 0 ? step / 2 : n - (step - 1) / 2;
  return { head: k === n ? pair.wholeHead : pair.head, k, tail: k === 0 ? pair.wholeTail : pair.tail };
}
