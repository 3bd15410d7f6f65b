/**
 * One graph, one tree: of all the minimum spanning trees of a graph, the lexicographically
 * smallest, whatever the algorithm, the edge order or the file format. It needs no permissions.
 *
 * @example
 * ```ts
 * import { minimumSpanningTree } from "@lexmst/lexmst";
 *
 * console.log(minimumSpanningTree([["a", "b", 2], ["b", "c", 1], ["a", "c", 2]]).total); // 3
 * ```
 *
 * @module
 */
export { type IndexedTree, minimumSpanningTree } from "./library/minimum_spanning_tree.ts";
export type { Accessor, Accessors } from "./library/accessors.ts";
export { type RowOptions, spanningTreeOfRows } from "./library/spanning_tree_of_rows.ts";
export { type Content, inspect, readAndSolve, readGraphs } from "./library/read.ts";
export { writeTree } from "./library/write_tree.ts";
export { verifyTree } from "./library/verify_tree.ts";
export { type ExplainedEdge, explainGraph, type Explanation } from "./library/explain_graph.ts";
export { allMinimumTrees } from "./library/all_minimum_trees.ts";
export { findClusters } from "./library/find_clusters.ts";
export type { EdgeColumns, GraphInput, SolveOptions } from "./library/options.ts";
export {
  type AlgorithmPlugin,
  type Graph,
  type Plugin,
  type ReaderPlugin,
  registerPlugin,
  type WriterPlugin,
} from "./pipeline/plugins.ts";
export type { EdgeInput } from "./pipeline/edge_objects.ts";
export type { Edge, GraphData, SpanningTree } from "./pipeline/public_objects.ts";
export type { ReadOptions } from "./formats/options.ts";
export type { Inspection } from "./pipeline/inspection.ts";
export type { ReportedDoubt } from "./pipeline/reading_log.ts";
export type { EdgeStatus } from "./analysis/sensitivity.ts";
export type { Verdict } from "./analysis/verify.ts";
export { type Alternative, InputError } from "./core/errors.ts";
export type { Label } from "./core/label.ts";
export type { Weight } from "./core/weight.ts";
