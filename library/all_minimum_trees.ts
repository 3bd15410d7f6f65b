import { minimumTrees } from "../analysis/enumerate.ts";
import { subnetwork } from "../core/network.ts";
import { type SpanningTree, toSpanningTree } from "../pipeline/public_objects.ts";
import { type GraphInput, type SolveOptions, solveWhole } from "./options.ts";

/**
 * Every minimum spanning forest in lexicographic order, the canonical one first. There can be
 * astronomically many; each is found only when it is asked for.
 *
 * @example
 * ```ts
 * import { allMinimumTrees } from "@lexmst/lexmst";
 *
 * console.log([...allMinimumTrees([[1, 2], [2, 3], [1, 3]])].length); // 3
 * ```
 */
export function* allMinimumTrees(
  graph: GraphInput,
  options: SolveOptions = {},
): Generator<SpanningTree> {
  const solution = solveWhole(graph, options);
  for (const tree of minimumTrees(solution)) {
    yield toSpanningTree(subnetwork(solution.problem.network, tree));
  }
}
