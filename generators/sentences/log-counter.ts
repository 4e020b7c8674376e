import type { IndexedGrammar, Tokens } from '../../grammar/indexed';
import type { Random } from '../random';
import { type CountGraph, countGraphOf } from './count-graph';
import { splitAt } from './counting';
import { logSum, NONE } from './log-sum';

/**
 * Keeps the logarithms of `DerivationCounter`'s counts, which is much faster on a large grammar. Whether a length has a
 * sentence is still exact, and a draw is uniform but for rounding.
 */
export class LogCounter {
  private readonly graph: CountGraph;
  /** By node and length. */
  private readonly logs: number[][];
  private readonly terms: number[] = [];

  constructor(grammar: IndexedGrammar) {
    this.graph = countGraphOf(grammar);
    this.logs = this.graph.nodes.map(() => []);
  }

  has(length: number): boolean {
    const { logs, graph } = this;
    for (let n = logs[0].length; n <= length; n++) for (const id of graph.order) logs[id].push(this.logOf(id, n));
    return logs[graph.start][length] > NONE;
  }

  /** Undefined when no sentence has that length. */
  sample(length: number, random: Random): Tokens | undefined {
    if (!this.has(length)) return undefined;
    const { logs, graph } = this;
    const tokens: number[] = [];
    for (const pending = [[graph.start, length]]; pending.length > 0;) {
      const [id, n] = pending.pop()!;
      const node = graph.nodes[id];
      const choose = (count: number, logAt: (way: number) => number): number => {
        let chosen = 0;
        for (let way = 0, rest = random.float(); way < count && rest >= 0; way++) {
          const log = logAt(way);
          if (log > NONE) [chosen, rest] = [way, rest - Math.exp(log - logs[id][n])];
        }
        return chosen;
      };
      if (node.type === 'terminal') tokens.push(node.terminal);
      else if (node.type === 'choice')
        pending.push([node.sides[choose(node.sides.length, (at) => logs[node.sides[at]][n])], n]);
      else if (node.type === 'pair') {
        const step = choose(n + 1, (way) => {
          const { head, k, tail } = splitAt(node, n, way);
          return logs[head][k] + logs[tail][n - k];
        });
        const { head, k, tail } = splitAt(node, n, step);
        pending.push([tail, n - k], [head, k]);
      }
    }
    return tokens;
  }

  private logOf(id: number, n: number): number {
    const { logs, graph, terms } = this;
    const node = graph.nodes[id];
    if (node.type === 'choice') {
      node.sides.forEach((side, at) => (terms[at] = logs[side][n]));
      return logSum(terms, node.sides.length);
    }
    if (node.type !== 'pair')
      return (node.type === 'empty' && n === 0) || (node.type === 'terminal' && n === 1) ? 0 : NONE;
    if (n === 0) return logs[node.wholeHead][0] + logs[node.wholeTail][0];
    const [head, tail] = [logs[node.head], logs[node.tail]];
    if (graph.nodes[node.head].type === 'terminal') return tail[n - 1];
    if (graph.nodes[node.tail].type === 'terminal') return head[n - 1];
    terms[0] = head[0] + logs[node.wholeTail][n];
    for (let k = 1; k < n; k++) terms[k] = head[k] + tail[n - k];
    terms[n] = logs[node.wholeHead][n] + tail[0];
    return logSum(terms, n + 1);
  }
}
