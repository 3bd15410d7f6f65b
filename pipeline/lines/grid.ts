/** Existing lines among points: they are one network, which each point may join by a spur. */
import { SegmentIndex } from "../../algorithms/lines/segment_index.ts";
import { SURFACES } from "../../algorithms/lines/surface.ts";
import type { LineGeometry, Network, Position } from "../../core/network.ts";
import type { Pair } from "../../core/problem.ts";
import { placesOf } from "../../drawing/places.ts";
import { spell } from "../../formats/tables/typed_table.ts";
import type { Built } from "../existing.ts";
import type { Link } from "../rebuilt.ts";
import { checkSameMap } from "./spurs.ts";

/** Every vertex of the network must have a place. */
export function gridAmong(
  network: Network,
  lines: LineGeometry,
  warn: (message: string) => void,
): Built {
  const surface = network.positions!.isGeographic ? SURFACES.sphere : SURFACES.plane;
  const places = placesOf(network)!.map(({ x, y }) => [x, y]);
  checkSameMap(places, lines, warn);
  const index = new SegmentIndex(lines.map((positions) => ({ positions })), surface);
  const feet = new Map<string, Position>();
  const spurs = places.map((place, vertex): Link => {
    const [{ position, distance }] = index.nearest(place);
    const foot = spell(position.slice(0, 2));
    feet.set(foot, position);
    return [network.vertices.label(vertex), foot, surface.weightOf(distance)];
  });
  const [first, ...others] = feet.keys();
  // A point that lies on a line is joined already.
  const touching = spurs.filter(([, , weight]) => weight === 0).map(([u, v]): Pair => [u, v]);
  return { pairs: [...others.map((foot): Pair => [first, foot]), ...touching], spurs, feet };
}
