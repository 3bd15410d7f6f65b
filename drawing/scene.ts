/** Everything in the picture of one forest. */
import { Sensitivity } from "../analysis/sensitivity.ts";
import { UsageError } from "../diagnostics/errors.ts";
import { select } from "../graph/graph.ts";
import { componentCount, type Forest, totalOf, weightOf } from "../graph/network.ts";
import { counted, grouped, visible } from "../diagnostics/wording.ts";
import { boundsOf, type Box, dot, type Point } from "./geometry.ts";
import type { Layout, PlacedEdge, Texts } from "./layout.ts";
import { mapLayout } from "./map_layout.ts";
import { tidyLayout } from "./tidy_layout.ts";
import { placeUnusedEdges, type UnusedEdge } from "./unused_edges.ts";

const MAX_DRAWN_VERTICES = 10_000;
/** More faint edges than this would bury the tree. */
const MOST_UNUSED_EDGES = 60;
const LONGEST_LABEL = 80;

export interface Scene extends Layout {
  readonly forest: Forest;
  readonly texts: Texts;
  readonly caption: string;
  /** By edge: whether another minimum tree does without it. */
  readonly isTied: readonly boolean[];
  readonly unused: readonly (UnusedEdge & { readonly placed: PlacedEdge })[];
  readonly bounds: Box;
}

export function scenesOf(forests: readonly Forest[]): Scene[] {
  const vertexCount = forests.reduce((sum, { vertices }) => sum + vertices.count, 0);
  if (vertexCount > MAX_DRAWN_VERTICES) {
    throw new UsageError(
      `${grouped(vertexCount)} vertices are too many to draw; the limit is ` +
        `${
          grouped(MAX_DRAWN_VERTICES)
        }. Write --to graphml for Gephi or Cytoscape, or draw one --case`,
    );
  }
  return forests.map((forest, index) =>
    sceneOf(forest, forests.length > 1 ? `Case ${index + 1}. ` : "")
  );
}

function sceneOf(forest: Forest, prefix: string): Scene {
  const { vertices, graph, origin } = forest;
  const texts = {
    labels: Array.from(
      { length: vertices.count },
      (_, vertex) => shortened(visible(vertices.label(vertex))),
    ),
    weights: Array.from(graph.source, (_, edge) => String(weightOf(forest, edge))),
  };
  const sensitivity = origin && new Sensitivity(origin);
  const isTied = Array.from(
    graph.source,
    (_, edge) => sensitivity?.isTied(origin!.tree[edge]) ?? false,
  );
  const passedOver = sensitivity ? unusedEdges(sensitivity) : [];
  const places = placesOf(forest);
  const layout = places
    ? mapLayout(graph, texts, places)
    : tidyLayout(graph, texts, passedOver.length > 0 ? 68 : 32);
  const arcs = passedOver.length > 0 ? placeUnusedEdges(layout, passedOver) : [];

  const components = componentCount(forest);
  const caption = `${prefix}${forest.maximum ? "Maximum" : "Minimum"} spanning ` +
    `${components > 1 ? `forest of ${grouped(components)} trees` : "tree"}: ` +
    `${counted(vertices.count, "vertex", "vertices")}, total ${totalOf(forest)}`;
  const boxes = [
    ...layout.vertices.flatMap(({ shape, label }) => [shape, label ?? shape]),
    ...[...layout.edges, ...arcs].flatMap(({ weight }) => weight ?? []),
    ...arcs.flatMap(({ line }) => line.map((point) => dot(point))),
  ];
  const unused = passedOver.map((edge, index) => ({ ...edge, placed: arcs[index] }));
  return { ...layout, forest, texts, caption, isTied, unused, bounds: boundsOf(boxes) };
}

function unusedEdges(
  { solution: { problem: { network }, tree }, inTree }: Sensitivity,
): UnusedEdge[] {
  const { edgeCount, source, target } = network.graph;
  if (edgeCount - tree.length > MOST_UNUSED_EDGES) return [];
  return Array.from(
    select(edgeCount, (edge) => !inTree[edge]),
    (edge) => ({ u: source[edge], v: target[edge], weight: String(weightOf(network, edge)) }),
  );
}

/** Undefined unless the file placed every vertex. */
function placesOf({ vertices, positions }: Forest): Point[] | undefined {
  if (positions?.keys.length !== vertices.count) return undefined;
  const { keys, coordinates, dimensions, isGeographic } = positions;
  const numbers = keys.slice();
  vertices.toNumbers(numbers);
  const places: Point[] = [];
  numbers.forEach((vertex, point) => {
    const [a, b] = coordinates.subarray(point * dimensions);
    places[vertex] = isGeographic ? { x: b, y: a } : { x: a, y: b };
  });
  return places;
}

function shortened(label: string): string {
  const characters = [...label];
  return characters.length > LONGEST_LABEL
    ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…`
    : label;
}
