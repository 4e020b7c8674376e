import { type CountNode, countGraphOf } from '../../generators/sentences/count-graph';
import { components, isCycle } from '../../grammar/graph';
import { indexGrammar } from '../../grammar/indexed';
import type { Language } from './language';
import type { InputKind } from './sample-inputs';

/** About half a minute's worth: of products of exact counts, of their logarithms, and of lengths that are only marked. */
const MOST = { exact: 1e8, logarithms: 3e9, marks: 5e8 };

const partsOf = (node: CountNode): number[] =>
  node.type === 'choice' ? node.sides : node.type === 'pair' ? [node.head, node.tail] : [];

/** Whether an exact length is likely to take minutes. Each place where a rule splits in two costs its square. */
export function isSlow({ grammar, origins }: Language, { length = 0, boltzmann, varied }: InputKind): boolean {
  if (boltzmann || length < 50) return false;
  const { nodes } = countGraphOf(indexGrammar(grammar));
  if (varied) return nodes.length * length > MOST.marks;
  const graph = nodes.map(partsOf);
  const unbounded = nodes.map(() => false);
  for (const group of components(graph))
    for (const id of group) unbounded[id] = isCycle(graph, group) || graph[id].some((part) => unbounded[part]);
  const isCostly = (part: number): boolean => (origins ? nodes[part].type !== 'terminal' : unbounded[part]);
  const splits = nodes.filter((node, id) => node.type === 'pair' && graph[id].every(isCostly)).length;
  return splits * length ** 2 > (origins ? MOST.logarithms : MOST.exact);
}
