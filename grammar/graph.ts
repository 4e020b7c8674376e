/** Successors by node. */
export type Graph = readonly (readonly number[])[];

/** Strongly connected components, each after all that it can reach (Tarjan, 1972), without recursion. */
export function components(graph: Graph): number[][] {
  const result: number[][] = [];
  const order = graph.map(() => -1);
  const low = order.slice();
  /** By node, how many of its successors have been followed. */
  const followed = graph.map(() => 0);
  const open: number[] = [];
  const path: number[] = [];
  let visited = 0;
  for (let root = 0; root < graph.length; root++) {
    if (order[root] < 0) path.push(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (order[node] < 0) {
        order[node] = low[node] = visited++;
        open.push(node);
      }
      if (followed[node] < graph[node].length) {
        const next = graph[node][followed[node]++];
        if (order[next] < 0) path.push(next);
        else low[node] = Math.min(low[node], order[next]);
        continue;
      }
      path.pop();
      if (path.length > 0) low[path[path.length - 1]] = Math.min(low[path[path.length - 1]], low[node]);
      if (low[node] !== order[node]) continue;
      const component = open[open.length - 1] === node ? [open.pop()!] : open.splice(open.lastIndexOf(node));
      for (const member of component) order[member] = graph.length;
      result.push(component);
    }
  }
  return result;
}

/** Whether a component's nodes can reach themselves. */
export function isCycle(graph: Graph, component: readonly number[]): boolean {
  return component.length > 1 || graph[component[0]].includes(component[0]);
}

/** The nodes that can reach themselves, in ascending order. */
export function nodesOnCycles(graph: Graph): number[] {
  const nodes: number[] = [];
  for (const component of components(graph))
    if (isCycle(graph, component)) for (const node of component) nodes.push(node);
  return nodes.sort((a, b) => a - b);
}
