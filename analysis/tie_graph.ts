/**
 * The tied edges as a graph of their own. An edge of weight w joins the components that lighter
 * edges make, and each weight gets vertices of its own. A minimum tree is then the untied tree
 * edges plus any spanning forest of this graph.
 */
import { DisjointSets } from "../core/disjoint_sets.ts";
import { sortByWeight } from "../core/edge_order.ts";
import { type Graph, NONE, select, sequence, subgraph } from "../core/graph.ts";
import { rootForest } from "../core/rooted_forest.ts";
import type { Sensitivity } from "./sensitivity.ts";

export interface TieGraph {
  /** It may have parallel edges, and its endpoints are in no order. */
  readonly graph: Graph;
  /** Each of its edges' number in the whole graph, ascending. */
  readonly edges: Uint32Array;
  /** Those of its edges that are in the canonical tree, ascending. */
  readonly tree: Uint32Array;
}

export function tieGraphOf(sensitivity: Sensitivity): TieGraph {
  const { problem: { costs }, tree } = sensitivity.solution;
  const edges = select(costs.edgeCount, (edge) => sensitivity.isTied(edge));
  const tied = subgraph(costs, edges);
  const treeByWeight = sortByWeight(costs, tree.slice());
  const lighter = new DisjointSets(costs.vertexCount);
  const vertexOfRoot = new Int32Array(costs.vertexCount).fill(NONE);
  let vertexCount = 0;
  let firstOfWeight = 0;
  let joined = 0;
  let weight = NaN;
  const vertexOf = (endpoint: number): number => {
    const root = lighter.find(endpoint);
    if (vertexOfRoot[root] < firstOfWeight) vertexOfRoot[root] = vertexCount++;
    return vertexOfRoot[root];
  };

  for (const edge of sortByWeight(tied, sequence(edges.length))) {
    if (tied.weight[edge] !== weight) {
      weight = tied.weight[edge];
      firstOfWeight = vertexCount;
      for (; costs.weight[treeByWeight[joined]] < weight; joined++) {
        lighter.union(costs.source[treeByWeight[joined]], costs.target[treeByWeight[joined]]);
      }
    }
    tied.source[edge] = vertexOf(tied.source[edge]);
    tied.target[edge] = vertexOf(tied.target[edge]);
  }
  return {
    graph: { ...tied, vertexCount },
    edges,
    tree: select(edges.length, (edge) => sensitivity.inTree[edges[edge]] === 1),
  };
}

/**
 * The biconnected blocks, each as its edges' numbers in the tie graph. The choice within one block
 * has no bearing on another. O(m α(n)).
 */
export function blocksOf({ graph, tree }: TieGraph): number[][] {
  const { parent, parentEdge, depth } = rootForest(graph, tree);
  // Edges that share a cycle share a block. `top` is a block's highest vertex.
  const blocks = new DisjointSets(graph.edgeCount);
  const top = new Int32Array(graph.edgeCount).fill(NONE);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (parent[vertex] !== NONE) top[parentEdge[vertex]] = parent[vertex];
  }
  const crossed: number[] = [];
  for (const edge of select(graph.edgeCount, (edge) => top[edge] === NONE)) {
    let u = graph.source[edge];
    let v = graph.target[edge];
    while (u !== v) {
      const deeper = depth[u] >= depth[v] ? u : v;
      const block = blocks.find(parentEdge[deeper]);
      crossed.push(block);
      if (deeper === u) u = top[block];
      else v = top[block];
    }
    while (crossed.length > 0) blocks.union(edge, crossed.pop()!);
    top[blocks.find(edge)] = u;
  }
  const [blockOf, count] = blocks.numbered();
  const lists = Array.from({ length: count }, (): number[] => []);
  for (let edge = 0; edge < graph.edgeCount; edge++) lists[blockOf[edge]].push(edge);
  return lists;
}
