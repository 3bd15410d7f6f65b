/** A forest drawn at the coordinates its file gave. */
// @ts-types="npm:@types/d3-scale@4.0.9"
import { scaleLinear } from "npm:d3-scale@4.0.3";
import { degreesOf } from "../core/graph.ts";
import { EARTH_RADIUS } from "../algorithms/rows/great_circle.ts";
import type { Forest, Path } from "../core/network.ts";
import { between, boundsOf, type Box, distance, dot, overlap, type Point } from "./geometry.ts";
import { withTexts } from "./labels.ts";
import {
  at,
  type Layout,
  PAGE,
  type PlacedEdge,
  type Ruler,
  straightEdge,
  type Texts,
} from "./layout.ts";

/** How many pixels of the other lines are shown around the forest. */
const BACKDROP_MARGIN = 60;
const KILOMETRES_PER_DEGREE = EARTH_RADIUS * Math.PI / 180;

/** How some places fill a page. Geographic ones have the longitude as x, from -180 to 180. */
export function projectionOf(places: readonly Point[], isGeographic: boolean, page: typeof PAGE): {
  /** Moves a place that is west of where the map is cut round to its east. */
  unroll(place: Point): Point;
  project(unrolled: Point): Point;
  bounds: Box;
  scale: number;
} {
  const west = isGeographic ? westernEdge(places) : -Infinity;
  const unroll = ({ x, y }: Point): Point => ({ x: x < west ? x + 360 : x, y });
  const bounds = boundsOf(places.map((place) => dot(unroll(place), 0)));
  // Degrees of longitude are drawn as wide as they are at the middle latitude.
  const narrowing = isGeographic ? Math.max(0.05, Math.cos(bounds.y * Math.PI / 180)) : 1;
  const scale = 1 /
    (Math.max(bounds.width * narrowing / page.width, bounds.height / page.height) || 1);
  const project = ({ x, y }: Point): Point => ({
    x: (x - bounds.x) * narrowing * scale,
    y: (bounds.y - y) * scale,
  });
  return { unroll, project, bounds, scale };
}

export function mapLayout(
  { graph, graph: { source, target }, vertices, positions, rows, steiner, feet, backdrop }: Forest,
  texts: Texts,
  places: readonly Point[],
): Layout {
  const { isGeographic, keys, ofLines } = positions!;
  const lines = Array.from(
    rows ? source : [],
    (_, edge) => (rows!.rowOf(edge).parts ?? []).map((part) => part.map(([x, y]) => ({ x, y }))),
  );
  const share = Math.min(1, (backdrop ? 0.7 : 0.45) + places.length / 100);
  const page = { width: share * PAGE.width, height: share * PAGE.height };
  const { unroll, project, bounds, scale } = projectionOf(
    [...places, ...lines.flat(2)],
    isGeographic,
    page,
  );
  const unrolled = places.map(unroll);
  const points = unrolled.map(project);
  const lengths = Float64Array.from(source, (u, edge) => distance(points[u], points[target[edge]]))
    .sort();
  const size = Math.max(
    places.length > 10_000 ? 1 : 3,
    Math.min(9, 0.6 * (lengths[lengths.length >> 1] ?? 99)),
  );
  // A list of places tends to start with the greatest. Lines come in no order.
  const rowOf = new Array<number>(places.length);
  const numbers = keys.slice();
  vertices.toNumbers(numbers);
  if (!ofLines) numbers.forEach((vertex, row) => rowOf[vertex] = row);
  const terminals = new Set(steiner?.terminals);
  const isMinor = (vertex: number): boolean =>
    steiner ? !terminals.has(vertex) : !!feet?.has(vertex);
  const marks = points.map((point, vertex) => ({
    rank: rowOf[vertex],
    members: [vertex],
    shape: dot(point, isMinor(vertex) ? 1 : steiner && terminals.size < 300 ? 9 : size),
    // The map itself says where a bare end is.
    text: (ofLines === "bare ends" || feet) && texts.labels[vertex].startsWith("(")
      ? ""
      : texts.labels[vertex],
  }));
  const edges = Array.from(source, (u, edge): PlacedEdge => {
    if (lines[edge]?.length) {
      const parts = lines[edge].map((part) =>
        straightEdge(part.map((place) => project(unroll(place))))
      );
      return {
        line: parts.flatMap(({ line }) => line),
        path: parts.map(({ path }) => path).join(""),
      };
    }
    const [a, b] = [unrolled[u], unrolled[target[edge]]];
    if (!isGeographic || Math.abs(a.x - b.x) <= 180) {
      return straightEdge([points[u], points[target[edge]]]);
    }
    const halves = aroundTheBack(a, b).map((half) => straightEdge(half.map(project)));
    return { line: halves[0].line, path: halves[0].path + halves[1].path };
  });
  const ruler = isGeographic && bounds.width + bounds.height > 0
    ? scaleBar(scale, bounds.y)
    : undefined;
  // Streets are cut into many short pieces, whose lengths would bury the sites' names.
  const weights = steiner && ofLines ? [] : texts.weights;
  const layout: Layout = {
    name: "map",
    ...withTexts(marks, edges, weights, degreesOf(graph)),
    ruler,
  };
  if (!backdrop || points.length === 0) return layout;
  const used = boundsOf(
    [...points, ...edges.flatMap(({ line }) => line)].map((point) => dot(point, 0)),
  );
  const window = {
    ...used,
    width: used.width + 2 * BACKDROP_MARGIN,
    height: used.height + 2 * BACKDROP_MARGIN,
  };
  const pathOf = (all: readonly Path[]): string =>
    all.map(({ positions }) =>
      positions.map(([x, y]) =>
        project({ x: isGeographic ? x - 360 * Math.round((x - bounds.x) / 360) : x, y })
      )
    )
      .filter((line) =>
        line.length > 0 && overlap(boundsOf(line.map((point) => dot(point))), window)
      )
      .map((line) => `M${line.map((point) => at(point, 100)).join("L")}`).sort().join("");
  return {
    ...layout,
    backdrop: { existing: pathOf(backdrop.existing), unused: pathOf(backdrop.unused), window },
  };
}

/** The map is cut in the widest gap between longitudes, so Fiji stays in one piece. */
function westernEdge(places: readonly Point[]): number {
  const longitudes = Float64Array.from(places, ({ x }) => x).sort();
  let [west, widest] = [longitudes[0], longitudes[0] + 360 - longitudes.at(-1)!];
  for (let i = 1; i < longitudes.length; i++) {
    if (longitudes[i] - longitudes[i - 1] > widest) {
      [west, widest] = [longitudes[i], longitudes[i] - longitudes[i - 1]];
    }
  }
  return west;
}

/** An edge that leaves the map at one side and comes back at the other. */
function aroundTheBack(a: Point, b: Point): Point[][] {
  const turn = a.x < b.x ? -360 : 360;
  const middle = between(a, { x: b.x + turn, y: b.y }, 0.5);
  return [[a, middle], [{ x: middle.x - turn, y: middle.y }, b]];
}

function scaleBar(pixelsPerDegree: number, latitude: number): Ruler {
  const pixelsPerKilometre = pixelsPerDegree / KILOMETRES_PER_DEGREE;
  const step = scaleLinear([0, 500 / pixelsPerKilometre], [0, 1]).ticks(4)[1];
  const text = step < 1 ? `${Number((1000 * step).toPrecision(3))} m` : `${step} km`;
  const note = `True at ${Math.abs(Math.round(latitude))}° ${latitude < 0 ? "S" : "N"}; ` +
    "north is up.";
  return { note, bars: [{ length: step * pixelsPerKilometre, text }] };
}
