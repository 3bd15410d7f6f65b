import { cluster, membersOf } from "../analysis/clusters.ts";
import { UsageError } from "../core/errors.ts";
import { type Label, labelValue } from "../core/label.ts";
import type { Weight } from "../core/weight.ts";
import { collect, type GraphInput, type SolveOptions } from "./options.ts";

/**
 * Single-linkage clusters: `count` of them, or those that edges of weight `cut` or less make. Each
 * is in vertex order, and they are in order of their first vertex.
 *
 * @example
 * ```ts
 * import { findClusters } from "@lexmst/lexmst";
 *
 * console.log(findClusters([["a", "b", 1], ["b", "c", 9]], { cut: 5 })); // [["a", "b"], ["c"]]
 * ```
 */
export function findClusters(
  graph: GraphInput,
  options: SolveOptions & ({ readonly count: number } | { readonly cut: Weight }),
): Label[][] {
  const { count, cut } = options as { count?: number; cut?: Weight };
  const byCount = Number.isInteger(count) && cut === undefined;
  const byCut = count === undefined && (typeof cut === "bigint" || Number.isFinite(cut));
  if (!byCount && !byCut) {
    throw new UsageError("findClusters needs either a whole count or a finite cut");
  }
  const collector = collect(graph, options, "forest");
  const forest = collector.toForest();
  return membersOf(
    cluster(forest, byCount ? { count: count! } : { cut: cut! }, collector.solver.goal),
  )
    .map((members) => members.map((vertex) => labelValue(forest.vertices.label(vertex))));
}
