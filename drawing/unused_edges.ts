/** Threads the edges that the tree passed over through a finished layout. */
import {
  besideLine,
  between,
  bezier,
  distance,
  dot,
  Room,
  textBox,
  trace,
  WEIGHT_SIZE,
} from "./geometry.ts";
import { at, type Layout, type PlacedEdge } from "./layout.ts";

export interface UnusedEdge {
  readonly u: number;
  readonly v: number;
  readonly weight: string;
}

/** How far an arc's control point lies to one side, gentlest first. */
const BOWS = [0, 30, -30, 60, -60, 95, -95, 135, -135, 180, -180, 240, -240];

/** The layout must have a mark for each vertex. */
export function placeUnusedEdges(
  { marks: vertices, edges: drawn }: Layout,
  unused: readonly UnusedEdge[],
): PlacedEdge[] {
  const edges = drawn.filter((edge) => edge !== undefined);
  // Running under a vertex would suggest an edge to it, so that costs more than crossing a line.
  const solid = new Room();
  const everything = new Room();
  for (
    const box of [
      ...vertices.flatMap(({ shape, label }) => [shape, label]),
      ...edges.map(({ weight }) => weight),
    ]
  ) {
    if (box) { for (const room of [solid, everything]) room.occupy(box); }
  }
  for (const { line } of edges) for (const point of trace(line)) everything.occupy(dot(point));

  const arcs = unused.map(({ u, v }) => {
    const [from, to] = [vertices[u].shape, vertices[v].shape];
    const middle = between(from, to, 0.5);
    const length = distance(from, to) || 1;
    const [best] = BOWS.map((bow) => {
      const control = {
        x: middle.x + bow * (to.y - from.y) / length,
        y: middle.y - bow * (to.x - from.x) / length,
      };
      const line = bezier([from, control, to]);
      const probes = trace(line).filter((point) =>
        [from, to].every((end) =>
          Math.abs(point.x - end.x) > end.width / 2 + 4 ||
          Math.abs(point.y - end.y) > end.height / 2 + 4
        )
      ).map((point) => dot(point, 7));
      const hits = (room: Room): number => probes.filter((probe) => !room.isFree(probe)).length;
      const cost = 6 * hits(solid) + hits(everything) + Math.abs(bow) / 25 +
        (probes.length < 8 ? 20 : 0);
      return { line, path: `M${at(from)}Q${at(control)} ${at(to)}`, cost };
    }).sort((a, b) => a.cost - b.cost);
    for (const point of trace(best.line)) everything.occupy(dot(point));
    return best;
  });
  return arcs.map(({ line, path }, index) => ({
    line,
    path,
    weight: everything.claim(besideLine(line, textBox(unused[index].weight, WEIGHT_SIZE))),
  }));
}
