/** A forest drawn at the coordinates its file gave, with each text wherever there is room. */
import type { Graph } from "../graph/graph.ts";
import {
  besideLine,
  boundsOf,
  type Box,
  distance,
  dot,
  LABEL_SIZE,
  type Point,
  Room,
  textBox,
  trace,
  WEIGHT_SIZE,
} from "./geometry.ts";
import { at, type Layout, type Texts } from "./layout.ts";

const DOT_SIZE = 9;
/** Most edges should be at least this long, to have room for a weight and two labels. */
const SHORT_EDGE = 46;
const SMALLEST_MAP = 560;
const LARGEST_MAP = 16_000;
const DIRECTIONS = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [
  -0.8,
  0.8,
]];

export function mapLayout(
  { source, target }: Graph,
  texts: Texts,
  places: readonly Point[],
): Layout {
  const lengths = Float64Array.from(source, (u, edge) => distance(places[u], places[target[edge]]))
    .filter((length) => length > 0).sort();
  const bounds = boundsOf(places.map((place) => dot(place, 0)));
  const extent = Math.max(bounds.width, bounds.height) || 1;
  const wanted = SHORT_EDGE / (lengths[lengths.length >> 2] ?? extent) * extent;
  const scale = Math.min(LARGEST_MAP, Math.max(SMALLEST_MAP, wanted)) / extent;
  const shapes = places.map(({ x, y }) =>
    dot({ x: (x - bounds.x) * scale, y: (bounds.y - y) * scale }, DOT_SIZE)
  );

  const room = new Room();
  const lines = Array.from(source, (u, edge) => [shapes[u], shapes[target[edge]]]);
  for (const shape of shapes) room.occupy(shape);
  for (const line of lines) for (const point of trace(line)) room.occupy(dot(point));
  const vertices = shapes.map((shape, vertex) => ({
    shape,
    label: room.claim(around(shape, textBox(texts.labels[vertex], LABEL_SIZE))),
  }));
  const edges = lines.map((line, edge) => ({
    line,
    path: `M${line.map(at).join("L")}`,
    weight: room.claim(besideLine(line, textBox(texts.weights[edge], WEIGHT_SIZE))),
  }));
  return { vertices, edges };
}

function* around(centre: Point, box: Box): Generator<Box> {
  for (const gap of [7, 10, 15]) {
    for (const [right, down] of DIRECTIONS) {
      yield {
        ...box,
        x: centre.x + right * (box.width / 2 + gap),
        y: centre.y + down * (box.height / 2 + gap),
      };
    }
  }
}
