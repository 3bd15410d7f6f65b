/** The options that the library's functions share, and their way into the pipeline. */
import { checkConstraints } from "../algorithms/constraints.ts";
import { algorithms } from "../algorithms/registry.ts";
import type { ClaimedEdge } from "../analysis/verify.ts";
import { canonicalLabel, type Label, labelText } from "../graph/label.ts";
import type { Solution } from "../graph/network.ts";
import type { Pair } from "../graph/problem.ts";
import { Collector } from "../pipeline/collector.ts";
import { addEdgeList, type EdgeInput, partsOf } from "../pipeline/edge_objects.ts";
import { Solver } from "../pipeline/solver.ts";

/** A graph: its edges, or its edges and vertices if some vertex may have no edge. */
export type GraphInput = Iterable<EdgeInput> | {
  readonly edges: Iterable<EdgeInput>;
  readonly vertices?: Iterable<Label | bigint>;
};

/** Which tree to find, and how. */
export interface SolveOptions {
  /** `"auto"` (the default), `"kruskal"`, `"prim"`, `"boruvka"`, or a plugin's name. */
  readonly algorithm?: string;
  /** Find the heaviest forest instead. */
  readonly maximum?: boolean;
  /** Pairs that must be in the tree. */
  readonly require?: Iterable<EdgeInput>;
  /** Pairs that must not be. */
  readonly forbid?: Iterable<EdgeInput>;
  /** Hears of each guess and each thing left out. By default they go to `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

export function solverFor(
  { algorithm = "auto", maximum, require = [], forbid = [] }: SolveOptions,
): Solver {
  const pairs = (edges: Iterable<EdgeInput>): Pair[] =>
    Array.from(edges, (edge) => claimedEdge(edge).pair);
  const goal = { maximum, require: pairs(require), forbid: pairs(forbid) };
  checkConstraints(goal);
  return new Solver(algorithms.get(algorithm), goal);
}

export function warnerFor(
  { onWarning }: Pick<SolveOptions, "onWarning">,
): (message: string) => void {
  return onWarning ?? ((message) => console.warn(`lexmst: ${message}`));
}

export function claimedEdge(edge: EdgeInput): ClaimedEdge {
  const [source, target, weight] = partsOf(edge);
  return {
    pair: [canonicalLabel(source), canonicalLabel(target)],
    weight: Number.isNaN(weight) ? undefined : weight,
  };
}

export function edgesOf(graph: GraphInput): Iterable<EdgeInput> {
  return isWrapped(graph) ? graph.edges : graph;
}

/** A collector that has been given the graph. With no solver it holds the graph whole. */
export function collect(graph: GraphInput, options: SolveOptions, solver?: Solver): Collector {
  const collector = new Collector(solver);
  for (const vertex of verticesOf(graph)) collector.vertices.add(labelText(vertex));
  addEdgeList(edgesOf(graph), collector, warnerFor(options));
  return collector;
}

export function solveWhole(graph: GraphInput, options: SolveOptions): Solution {
  const solver = solverFor(options);
  return solver.solveWhole(collect(graph, options).toNetwork());
}

/** A graphology export lists them as `nodes`, each with a `key`. */
function verticesOf(graph: GraphInput): Iterable<unknown> {
  if (!isWrapped(graph)) return [];
  const { vertices, nodes } = graph as typeof graph & { nodes?: unknown };
  const isKeyed = Array.isArray(nodes) && "options" in graph;
  return vertices ?? (isKeyed ? nodes.flatMap((node) => node?.key ?? []) : []);
}

function isWrapped(graph: GraphInput): graph is Exclude<GraphInput, Iterable<EdgeInput>> {
  return typeof graph === "object" && graph !== null && "edges" in graph;
}
