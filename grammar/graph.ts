/** Successors by node. */
export type Graph = readonly Iterable<number>[];

export function reachableFrom(graph: Graph, roots: Iterable<number>): Set<number> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of graph[node]) seen.add(next);
  return seen;
}

/** Strongly connected components, each after all that it can reach (Tarjan, 1972), without recursion. */
export function components(graph: Graph): number[][] {
  const result: number[][] = [];
  const order = new Int32Array(graph.length).fill(-1);
  const low = new Int32Array(graph.length);
  const open: number[] = [];
  const path: { node: number; rest: Iterator<number> }[] = [];
  let visited = 0;
  const enter = (node: number): void => {
    order[node] = low[node] = visited++;
    open.push(node);
    path.push({ node, rest: graph[node][Symbol.iterator]() });
  };
  for (let root = 0; root < graph.length; root++) {
    if (order[root] < 0) enter(root);
    while (path.length > 0) {
      const { node, rest } = path.at(-1)!;
      const step = rest.next();
      if (!step.done) {
        if (order[step.value] < 0) enter(step.value);
        else low[node] = Math.min(low[node], order[step.value]);
        continue;
      }
      path.pop();
      const parent = path.at(-1)?.node;
      if (parent !== undefined) low[parent] = Math.min(low[parent], low[node]);
      if (low[node] !== order[node]) continue;
      const component = open.splice(open.lastIndexOf(node));
      for (const member of component) order[member] = graph.length;
      result.push(component);
    }
  }
  return result;
}

/** The nodes that can reach themselves, in ascending order. */
export function nodesOnCycles(graph: Graph): number[] {
  return components(graph)
    .filter((nodes) => nodes.length > 1 || [...graph[nodes[0]]].includes(nodes[0]))
    .flat()
    .sort((a, b) => a - b);
}
