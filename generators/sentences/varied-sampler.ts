import type { IndexedGrammar, Tokens } from '../../grammar/indexed';
import type { Random } from '../random';
import { type CountGraph, countGraphOf, type CountNode } from './count-graph';

/** The nodes that are still to derive, each with its length, and the ends of rules, with how many were known before. */
type Pending = { readonly rest?: Pending } & (
  { readonly id: number; readonly n: number } | { readonly kind: number; readonly known: number }
);

/** For each token, how often a draw may go back. */
const RETRIES = 10;
const BLAMED = 30;

/**
 * Draws sentences of an exact length for the sake of variety. Among the rules that can still reach the length, those
 * that are unused or have lately led to unused ones are likelier, however few derivations they have.
 */
export class VariedSampler {
  private readonly graph: CountGraph;
  /** By length and node, whether there is a derivation. */
  private readonly layers: Uint8Array[] = [];
  /** By node, the greatest length so far with one. */
  private readonly longest: Int32Array;
  /** By kind of rule that has been used, how often in a row nothing new was used below it. */
  private readonly stale = new Map<number, number>();

  /**
   * With `kinds`, the rules of one kind count as one; -1 is no kind. `allows` is asked about each terminal in turn.
   * Where it refuses one, a draw goes back some way and chooses again, until it has done that too often.
   */
  constructor(
    grammar: IndexedGrammar,
    private readonly kinds?: readonly number[],
    private readonly allows: (position: number, terminal: number) => boolean = () => true,
  ) {
    this.graph = countGraphOf(grammar);
    this.longest = new Int32Array(this.graph.nodes.length);
  }

  has(length: number): boolean {
    const { layers, graph, longest } = this;
    for (let n = layers.length; n <= length; n++) {
      const layer = (layers[n] = new Uint8Array(graph.nodes.length));
      for (const id of graph.order) if (this.derives(id, n)) [layer[id], longest[id]] = [1, n];
    }
    return layers[length][graph.start] === 1;
  }

  /** Undefined when no sentence has that length. */
  sample(length: number, random: Random): Tokens | undefined {
    if (!this.has(length)) return undefined;
    const { graph, stale } = this;
    const tokens: number[] = [];
    let pending: Pending | undefined = { id: graph.start, n: length };
    /** By number of tokens, what was pending then. */
    const marks: (Pending | undefined)[] = [pending];
    for (let retries = RETRIES * (length + 10), run = 0, stuck = 0; pending;) {
      const next: Pending = pending;
      const rest: Pending | undefined = next.rest;
      pending = rest;
      if ('kind' in next) {
        stale.set(next.kind, stale.size > next.known ? 0 : stale.get(next.kind)! + 1);
        continue;
      }
      const { id, n } = next;
      const node: CountNode = graph.nodes[id];
      if (node.type === 'terminal') {
        if (retries === 0 || this.allows(tokens.length, node.terminal)) {
          marks[tokens.push(node.terminal)] = pending;
          continue;
        }
        retries--;
        this.blame(rest);
        [run, stuck] = [tokens.length > stuck ? 0 : run + 1, Math.max(stuck, tokens.length)];
        tokens.length = Math.max(0, tokens.length - random.int(0, run >> 1));
        pending = marks[tokens.length];
      } else if (node.type === 'choice') {
        const { side, kind, forced } = this.choose(node, n, random);
        if (!stale.has(kind)) stale.set(kind, 0);
        pending = { id: side, n, rest: forced ? rest : { kind, known: stale.size, rest } };
      } else if (node.type === 'pair') {
        const k = this.split(node, n, random);
        const [head, tail] = [k === n ? node.wholeHead : node.head, k === 0 ? node.wholeTail : node.tail];
        pending = { id: head, n: k, rest: { id: tail, n: n - k, rest } };
      }
    }
    return tokens;
  }

  /** The rules that led to a terminal that was refused would otherwise stay unused, and so be liked for ever. */
  private blame(pending: Pending | undefined): void {
    for (let left = BLAMED; pending && left > 0; left--, pending = pending.rest)
      if ('kind' in pending) this.stale.set(pending.kind, this.stale.get(pending.kind)! + 1);
  }

  /** A rule that is `forced`, as no other fits, does not go stale. */
  private choose(
    { rules, sides }: Extract<CountNode, { type: 'choice' }>,
    n: number,
    random: Random,
  ): { side: number; kind: number; forced: boolean } {
    const byKind = new Map<number, number[]>();
    rules.forEach((rule, at) => {
      const kind = this.kinds && this.kinds[rule] >= 0 ? this.kinds[rule] : -1 - rule;
      if (this.layers[n][sides[at]] && !byKind.get(kind)?.push(sides[at])) byKind.set(kind, [sides[at]]);
    });
    const kinds = [...byKind.keys()];
    const kind = kinds[random.weighted(kinds.map((each) => (1 + (this.stale.get(each) ?? -0.5)) ** -2))];
    return { side: random.pick(byKind.get(kind)!), kind, forced: kinds.length === 1 };
  }

  /** The length of the head. */
  private split(
    { head, tail, wholeHead, wholeTail }: Extract<CountNode, { type: 'pair' }>,
    n: number,
    random: Random,
  ): number {
    const { layers, longest } = this;
    const fitting: number[] = [];
    for (let k = Math.max(0, n - longest[tail]); k <= n && k <= longest[head]; k++)
      if (layers[k][k === n ? wholeHead : head] && layers[n - k][k === 0 ? wholeTail : tail]) fitting.push(k);
    return random.pick(fitting);
  }

  private derives(id: number, n: number): boolean {
    const { layers, longest } = this;
    const node = this.graph.nodes[id];
    const [empty, whole] = [layers[0], layers[n]];
    if (node.type === 'choice') return node.sides.some((side) => whole[side]);
    if (node.type !== 'pair') return (node.type === 'empty' && n === 0) || (node.type === 'terminal' && n === 1);
    if (n === 0) return whole[node.wholeHead] + whole[node.wholeTail] === 2;
    if ((whole[node.wholeHead] && empty[node.tail]) || (empty[node.head] && whole[node.wholeTail])) return true;
    for (let k = Math.max(1, n - longest[node.tail]); k < n && k <= longest[node.head]; k++)
      if (layers[k][node.head] && layers[n - k][node.tail]) return true;
    return false;
  }
}
