import { type Verdict, verify } from "../analysis/verify.ts";
import { UsageError } from "../core/errors.ts";
import { claimedEdge, edgesOf, type GraphInput, type SolveOptions, solveWhole } from "./options.ts";

/**
 * Whether a tree is a minimum spanning forest of a graph, and whether it is the canonical one. Its
 * edges may come in any order, with or without weights. With the `"bottleneck"` objective, any
 * connected plan whose heaviest edge is least will do.
 *
 * @example
 * ```ts
 * import { verifyTree } from "@lexmst/lexmst";
 *
 * const verdict = verifyTree([["a", "b", 7], ["b", "c", 1], ["a", "c", 4]], [["a", "b"], ["b", "c"]]);
 * console.log(verdict.witness); // swap a-b (7) for a-c (4) to save 3
 * ```
 */
export function verifyTree(
  graph: GraphInput,
  tree: GraphInput,
  options: SolveOptions & { readonly objective?: "total" | "bottleneck" } = {},
): Verdict {
  const { objective = "total" } = options;
  if (objective !== "total" && objective !== "bottleneck") {
    throw new UsageError('the objective is "total" or "bottleneck"');
  }
  return verify(
    solveWhole(graph, options),
    { edges: Array.from(edgesOf(tree), claimedEdge) },
    objective,
  );
}
