import { DisjointSets } from "../core/disjoint_sets.ts";
import { flags, type Graph, select } from "../core/graph.ts";
import type { Solution } from "../core/network.ts";
import { replacementEdges } from "./replacement_edges.ts";
import { Sensitivity } from "./sensitivity.ts";
import { tieGraphOf } from "./tie_graph.ts";

/**
 * Every minimum spanning forest in lexicographic order, each as ascending edge numbers, with
 * near-linear time between two. The solution's edges must be sorted by pair, with none parallel.
 */
export function* minimumTrees(solution: Solution): Generator<Uint32Array> {
  const sensitivity = new Sensitivity(solution);
  const { graph, edges, tree } = tieGraphOf(sensitivity);
  const certain = solution.tree.filter((edge) => !sensitivity.isTied(edge));
  for (let choice: Uint32Array | undefined = tree; choice; choice = nextForest(graph, choice)) {
    const all = new Uint32Array(solution.tree.length);
    all.set(certain);
    all.set(choice.map((edge) => edges[edge]), certain.length);
    yield all.sort();
  }
}

/**
 * The spanning forest that follows in lexicographic order. It drops the last edge that a later one
 * can replace, keeps the edges before that, and fills up with the earliest edges after it.
 */
function nextForest(graph: Graph, forest: Uint32Array): Uint32Array | undefined {
  const inForest = flags(graph.edgeCount, forest);
  const latestFirst = select(graph.edgeCount, (edge) => !inForest[edge]).reverse();
  const latestCover = replacementEdges(graph, forest, latestFirst);
  const dropped = forest.findLast((edge) => latestCover[edge] > edge);
  if (dropped === undefined) return undefined;
  const joined = new DisjointSets(graph.vertexCount);
  const next = select(
    graph.edgeCount,
    (edge) =>
      (edge > dropped || (edge < dropped && inForest[edge] === 1)) &&
      joined.union(graph.source[edge], graph.target[edge]),
  );
  return next;
}
