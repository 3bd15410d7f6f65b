import { type SpanningTree, toSpanningTree } from "../pipeline/public_objects.ts";
import { collect, type GraphInput, type SolveOptions } from "./options.ts";

/**
 * The canonical minimum spanning tree: of all the cheapest, the lexicographically smallest. A
 * disconnected graph gives a forest.
 *
 * @example
 * ```ts
 * import { minimumSpanningTree } from "@lexmst/lexmst";
 *
 * const tree = minimumSpanningTree([["a", "b", 2], ["b", "c", 1], ["a", "c", 2]], { algorithm: "prim" });
 * console.log(tree.edges); // a-b (2) and b-c (1)
 * console.log(tree.total); // 3
 * ```
 */
export function minimumSpanningTree(graph: GraphInput, options: SolveOptions = {}): SpanningTree {
  return toSpanningTree(collect(graph, options, "forest").toForest());
}
