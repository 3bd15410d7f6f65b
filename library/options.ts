/** The options that the library's functions share, and their way into the pipeline. */
import { checkConstraints } from "../algorithms/constraints.ts";
import { algorithms } from "../algorithms/registry.ts";
import type { ClaimedEdge } from "../analysis/verify.ts";
import { InputError } from "../core/errors.ts";
import { canonicalLabel, type Label, labelText } from "../core/label.ts";
import type { Solution } from "../core/network.ts";
import type { Pair } from "../core/problem.ts";
import type { Weight } from "../core/weight.ts";
import { Collector } from "../pipeline/collector.ts";
import type { EdgeLog } from "../pipeline/edge_log.ts";
import { addEdgeList, type EdgeInput, partsOf } from "../pipeline/edge_objects.ts";
import { Solver } from "../pipeline/solver.ts";

/** A graph: its edges, its edges as columns, or its edges and vertices if some vertex may have no edge. */
export type GraphInput = Iterable<EdgeInput> | EdgeColumns | {
  readonly edges: Iterable<EdgeInput>;
  readonly vertices?: Iterable<Label | bigint>;
};

/** Edges as arrays or typed arrays of one length. Without weights, all weigh 1. */
export interface EdgeColumns {
  /** One end of each edge. */
  readonly source: ArrayLike<Label | bigint>;
  /** The other end. */
  readonly target: ArrayLike<Label | bigint>;
  /** Each edge's weight. */
  readonly weight?: ArrayLike<Weight | null>;
}

/** Which tree to find, and how. */
export interface SolveOptions {
  /** `"auto"` (the default), `"kruskal"`, `"prim"`, `"boruvka"`, or a plugin's name. */
  readonly algorithm?: string;
  /** Take no short cut: hold the whole graph, and solve it with the textbook code or a plugin. */
  readonly plain?: boolean;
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
  options: SolveOptions,
): Solver {
  const { algorithm = "auto", plain, maximum, require = [], forbid = [] } = options;
  const pairs = (edges: Iterable<EdgeInput>): Pair[] =>
    Array.from(edges, (edge) => claimedEdge(edge).pair);
  const goal = { maximum, require: pairs(require), forbid: pairs(forbid) };
  checkConstraints(goal);
  return new Solver(algorithms.get(algorithm), goal, plain, warnerFor(options));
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
  if (isWrapped(graph)) return graph.edges;
  const isColumns = typeof graph === "object" && graph !== null && !(Symbol.iterator in graph) &&
    "source" in graph;
  return isColumns ? edgesInColumns(graph) : graph;
}

function* edgesInColumns({ source, target, weight }: EdgeColumns): Generator<EdgeInput> {
  const { length } = source;
  if (
    [source, target, weight ?? source].some((column) =>
      typeof column !== "object" || column?.length !== length
    ) || !(length >= 0)
  ) {
    throw new InputError("source, target and weight must be arrays of one length");
  }
  for (let edge = 0; edge < length; edge++) yield [source[edge], target[edge], weight?.[edge]];
}

/** A collector that has been given the graph. */
export function collect(
  graph: GraphInput,
  options: SolveOptions,
  wanted: "forest" | "graph",
  log?: EdgeLog,
): Collector {
  const solver = solverFor(options);
  const collector = new Collector(solver, solver.isPlain || wanted === "graph");
  for (const vertex of verticesOf(graph)) collector.vertices.add(labelText(vertex));
  addEdgeList(edgesOf(graph), collector, warnerFor(options), [], log);
  return collector;
}

export function solveWhole(graph: GraphInput, options: SolveOptions): Solution {
  const collector = collect(graph, options, "graph");
  return collector.solver.solveWhole(collector.toNetwork());
}

/** A graphology export lists them as `nodes`, each with a `key`. */
function verticesOf(graph: GraphInput): Iterable<unknown> {
  if (!isWrapped(graph)) return [];
  const { vertices, nodes } = graph as typeof graph & { nodes?: unknown };
  const isKeyed = Array.isArray(nodes) && "options" in graph;
  return vertices ?? (isKeyed ? nodes.flatMap((node) => node?.key ?? []) : []);
}

function isWrapped(graph: GraphInput): graph is Extract<GraphInput, { edges: unknown }> {
  return typeof graph === "object" && graph !== null && "edges" in graph;
}
