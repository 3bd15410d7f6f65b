/** Graphs and trees as ordinary objects, for the library and for plugins. */
import { EdgeBatch } from "../formats/edge_batch.ts";
import type { GraphSink } from "../formats/reader.ts";
import { InputError } from "../diagnostics/errors.ts";
import { type Label, labelText, labelValue } from "../graph/label.ts";
import {
  bottleneckOf,
  componentCount,
  type Forest,
  type Network,
  totalOf,
  weightOf,
} from "../graph/network.ts";
import { integerWeight, type Weight } from "../graph/weight.ts";
import { counted } from "../diagnostics/wording.ts";

/** An edge, with its endpoints in vertex order. */
export interface Edge {
  /** The endpoint that comes first. */
  source: Label;
  /** The other endpoint. */
  target: Label;
  /** Its weight. */
  weight: Weight;
}

/**
 * An edge as a program gives it. If no edge has a weight, all weigh 1. A weight of `NaN`,
 * `Infinity` or `null`, or none where others have one, means no edge.
 */
export type EdgeInput =
  | readonly [source: Label | bigint, target: Label | bigint, weight?: Weight | null]
  | {
    readonly source: Label | bigint;
    readonly target: Label | bigint;
    readonly weight?: Weight | null;
  };

/** A graph's vertices and edges. */
export interface GraphData {
  /** Every vertex, isolated ones too, in vertex order. */
  vertices: Label[];
  /** Its edges. */
  edges: Edge[];
}

/** The canonical minimum spanning forest of a graph. Its edges are in lexicographic order. */
export interface SpanningTree extends GraphData {
  /** The number nearest to `exactTotal`. */
  total: number;
  /** The exact decimal sum of the weights as they print: 0.1 and 0.2 make `"0.3"`. */
  exactTotal: string;
  /** The heaviest weight, or null if there is no edge. */
  bottleneck: Weight | null;
  /** How many trees the forest has; 1 if the graph is connected. */
  components: number;
}

/** An edge's source, target and weight, whichever form it was given in. */
export function partsOf(edge: EdgeInput): [string, string, Weight | undefined] {
  if (typeof edge !== "object" || edge === null) {
    throw new InputError("an edge must be [source, target, weight] or { source, target, weight }");
  }
  const [source, target, weight] = "length" in edge
    ? edge
    : [edge.source, edge.target, edge.weight];
  return [labelText(source), labelText(target), weight === undefined ? weight : weightFrom(weight)];
}

export function addEdgeList(
  edges: Iterable<EdgeInput>,
  sink: GraphSink,
  warn?: (message: string) => void,
  noEdge: readonly number[] = [],
): void {
  if (typeof edges?.[Symbol.iterator] !== "function") {
    throw new InputError("the edges must be an array or another iterable");
  }
  const batch = new EdgeBatch(sink);
  /** Endpoints of edges with no weight; what those mean shows only at the end. */
  const unweighted: number[] = [];
  let weighted = 0;
  let missing = 0;
  for (const edge of edges) {
    const [source, target, weight] = partsOf(edge);
    const u = sink.vertices.add(source);
    const v = sink.vertices.add(target);
    if (weight === undefined) unweighted.push(u, v);
    else if (Number.isNaN(weight)) missing++;
    else {
      weighted++;
      if (!noEdge.includes(Number(weight))) batch.add(u, v, weight);
    }
  }
  if (weighted + missing > 0) missing += unweighted.length / 2;
  else {
    for (let i = 0; i < unweighted.length; i += 2) batch.add(unweighted[i], unweighted[i + 1], 1);
    sink.unweighted = true;
  }
  batch.close();
  if (missing > 0) warn?.(`left out ${counted(missing, "edge")} with no weight`);
}

export function edgeAt(network: Network, edge: number): Edge {
  const { vertices, graph } = network;
  return {
    source: labelValue(vertices.label(graph.source[edge])),
    target: labelValue(vertices.label(graph.target[edge])),
    weight: weightOf(network, edge),
  };
}

export function toGraphData(network: Network): GraphData {
  const { vertices, graph } = network;
  return {
    vertices: Array.from({ length: vertices.count }, (_, v) => labelValue(vertices.label(v))),
    edges: Array.from({ length: graph.edgeCount }, (_, edge) => edgeAt(network, edge)),
  };
}

export function toSpanningTree(forest: Forest): SpanningTree {
  const exactTotal = totalOf(forest);
  return {
    ...toGraphData(forest),
    total: Number(exactTotal),
    exactTotal,
    bottleneck: bottleneckOf(forest),
    components: componentCount(forest),
  };
}

function weightFrom(weight: unknown): Weight {
  if (typeof weight === "bigint") return integerWeight(weight);
  if (weight === null || weight === Infinity) return NaN;
  // Adding zero turns -0 into 0.
  if (typeof weight === "number" && weight !== -Infinity) return weight + 0;
  const shown = typeof weight === "number" ? weight : `a ${typeof weight}`;
  throw new InputError(`a weight must be a finite number or a bigint, not ${shown}`);
}
