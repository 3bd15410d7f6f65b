/** A whole small graph in a panel: at its coordinates if it has any, and else spread out by forces. */
// @ts-types="npm:@types/d3-force@3.0.10"
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
} from "npm:d3-force@3.0.0";
import { hashWords } from "../core/bits.ts";
import { degreesOf, flags, type Graph } from "../core/graph.ts";
import { type Solution, weightOf } from "../core/network.ts";
import { shortened } from "../core/wording.ts";
import { boundsOf, type Box, cross, distance, dot, type Point, trace } from "./geometry.ts";
import { withTexts } from "./labels.ts";
import { type Mark, type PlacedEdge, straightEdge } from "./layout.ts";
import { projectionOf } from "./map_layout.ts";
import { placesOf } from "./places.ts";

const PANEL = { width: 400, height: 400 };
/** Up to this many vertices, short names go inside their circles. */
const MOST_LARGE_CIRCLES = 30;
/** Of more edges, only the tree's get their weights written, and only the tree's are kept clear of. */
const MOST_WEIGHED_EDGES = 60;
/** A graph with no more edges is laid out from several starts, and the clearest is kept. */
const MOST_UNTANGLED_EDGES = 100;
const STARTS = 24;

export interface GraphLayout {
  readonly marks: readonly Mark[];
  readonly edges: readonly PlacedEdge[];
  readonly bounds: Box;
}

export function graphLayout({ problem: { network }, tree }: Solution): GraphLayout {
  const { graph, vertices, positions } = network;
  const given = placesOf(network);
  const points = given ? fitted(given, positions!.isGeographic) : spreadOut(graph);
  const names = points.map((_, vertex) => shortened(vertices.label(vertex), 18));
  const holdsNames = !given && names.length <= MOST_LARGE_CIRCLES &&
    names.every(({ length }) => length <= 2);
  const size = holdsNames ? 25 : Math.max(7, Math.min(14, 80 / Math.sqrt(names.length)));
  const lines = Array.from(
    graph.source,
    (u, edge) => straightEdge([points[u], points[graph.target[edge]]]),
  );
  const inTree = flags(graph.edgeCount, tree);
  const { marks, edges } = withTexts(
    points.map((point, vertex) => ({
      members: [vertex],
      shape: dot(point, size),
      text: holdsNames ? "" : names[vertex],
    })),
    lines.map((line, edge) =>
      lines.length <= MOST_WEIGHED_EDGES || inTree[edge] ? line : undefined
    ),
    lines.map((_, edge) => String(weightOf(network, edge))),
    degreesOf(graph),
  );
  const boxes = [
    ...marks.flatMap(({ shape, label }) => [shape, label ?? shape]),
    ...edges.flatMap((edge) => edge?.weight ?? []),
  ];
  return {
    marks: holdsNames
      ? marks.map((mark, vertex) => ({ ...mark, text: names[vertex], label: mark.shape }))
      : marks,
    // Weights on the tree's edges alone would give it away.
    edges: lines.length <= MOST_WEIGHED_EDGES ? edges as PlacedEdge[] : lines,
    bounds: boundsOf([...boxes, dot({ x: 0, y: 0 }, PANEL.width / 2)]),
  };
}

function fitted(places: readonly Point[], isGeographic = false): Point[] {
  const { unroll, project } = projectionOf(places, isGeographic, PANEL);
  return places.map((place) => project(unroll(place)));
}

function spreadOut(graph: Graph): Point[] {
  if (graph.edgeCount > MOST_UNTANGLED_EDGES) return settled(graph, 0);
  return Array.from({ length: STARTS }, (_, start) => settled(graph, start))
    .map((points) => ({ points, faults: faultsOf(graph, points) }))
    .reduce((best, next) => next.faults < best.faults ? next : best).points;
}

/** The library's forces use no chance, so a start always gives the same places. */
function settled({ vertexCount, source, target }: Graph, start: number): Point[] {
  const nodes = Array.from({ length: vertexCount }, (_, vertex) => ({
    x: hashWords(start, vertex, 1) % 100,
    y: hashWords(start, vertex, 2) % 100,
  }));
  const links = Array.from(source, (u, edge) => ({ source: u, target: target[edge] }));
  forceSimulation(nodes).stop()
    .force("edges", forceLink(links).distance(50))
    .force("repulsion", forceManyBody().strength(-250))
    .force("room", forceCollide(22))
    .force("x", forceX().strength(0.06))
    .force("y", forceY().strength(0.06))
    .tick(300);
  const { width, height } = boundsOf(nodes.map((node) => dot(node, 1)));
  // Lengths mean nothing here, so the drawing may be stretched a little to fill the panel.
  const stretch = Math.max(0.6, Math.min(1.6, height / width));
  return fitted(nodes.map(({ x, y }) => ({ x: x * stretch, y })));
}

/** Crossings, and worse, edges that run through a vertex. */
function faultsOf({ source, target }: Graph, points: readonly Point[]): number {
  const lines = Array.from(source, (u, edge) => [points[u], points[target[edge]]]);
  let faults = 0;
  lines.forEach(([a, b], edge) => {
    const along = trace([a, b]);
    faults += lines.slice(0, edge).filter(([c, d]) => cross(a, b, c, d)).length +
      3 *
        points.filter((point) =>
          point !== a && point !== b && along.some((step) => distance(step, point) < 17)
        ).length;
  });
  return faults;
}
