/** Turns a tree that has been laid out to suit a landscape page, and coils a long thin one. */
import { boundsOf, cross, dot, type Point } from "./geometry.ts";
import { PAGE } from "./layout.ts";
import type { OrderedTree } from "./radial_tree.ts";

const TRIED_TURNS = 36;
/** A tree is coiled if it is this many times as long as it is thick, its longest edge included. */
const THINNEST = 14;

export function posed(places: readonly Point[], tree: OrderedTree): readonly Point[] {
  const turns = Array.from({ length: TRIED_TURNS }, (_, step) => {
    const angle = Math.PI * step / TRIED_TURNS;
    return { angle, ...boundsOf(turned(places, angle).map((place) => dot(place, 0))) };
  });
  const least = (measure: (turn: typeof turns[number]) => number): typeof turns[number] =>
    turns.reduce((a, b) => measure(b) < measure(a) - 1e-9 ? b : a);
  const upright = turned(
    places,
    least(({ width, height }) => Math.max(width / PAGE.width, height / PAGE.height)).angle,
  );
  return coiled(places, tree) ?? upright;
}

function turned(places: readonly Point[], angle: number): Point[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return places.map(({ x, y }) => ({ x: x * cos - y * sin, y: x * sin + y * cos }));
}

/** Winds a tree's long axis along a spiral, whose turns are further apart than the tree is thick. */
function coiled(places: readonly Point[], { parent, length }: OrderedTree): Point[] | undefined {
  const farthest = (from: Point): Point =>
    places.reduce((a, b) =>
      Math.hypot(b.x - from.x, b.y - from.y) > Math.hypot(a.x - from.x, a.y - from.y) ? b : a
    );
  const head = farthest(places[0]);
  const tail = farthest(head);
  const flat = turned(places, -Math.atan2(tail.y - head.y, tail.x - head.x));
  const bounds = boundsOf(flat.map((place) => dot(place, 0)));
  const pitch = bounds.height + 1.5 * length.reduce((a, b) => Math.max(a, b));
  if (bounds.width <= THINNEST * pitch) return undefined;
  const wound = flat.map(({ x, y }) => {
    // The band between two radii has the area of the stretch that is wound into it.
    const radius = Math.sqrt(
      (1.5 * pitch) ** 2 + (x - bounds.x + bounds.width / 2) * pitch / Math.PI,
    );
    const angle = 2 * Math.PI * radius / pitch;
    return {
      x: (radius + y - bounds.y) * Math.cos(angle),
      y: (radius + y - bounds.y) * Math.sin(angle),
    };
  });
  return hasCrossing(wound, parent) ? undefined : wound;
}

function hasCrossing(places: readonly Point[], parent: readonly number[]): boolean {
  const edges = places.slice(1).map((place, i) =>
    [place, places[parent[i + 1]]].sort((a, b) => a.x - b.x)
  )
    .sort(([a], [b]) => a.x - b.x);
  return edges.some(([a, b], i) => {
    for (let j = i + 1; j < edges.length && edges[j][0].x < b.x; j++) {
      if (cross(a, b, edges[j][0], edges[j][1])) return true;
    }
    return false;
  });
}
