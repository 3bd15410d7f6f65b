/** Where lines meet, as the options `junctions` and `snap` say, and the doubts where they do not say. */
import { PositionMap } from "../../algorithms/lines/position_map.ts";
import { nearMisses, snapped } from "../../algorithms/lines/snapping.ts";
import { countVisits, cutAt, innerPlaces, type Strand } from "../../algorithms/lines/strands.ts";
import { comparePositions, lengthOf, type Surface } from "../../algorithms/lines/surface.ts";
import { UsageError } from "../../core/errors.ts";
import { select } from "../../core/graph.ts";
import type { Position } from "../../core/network.ts";
import { counted, option } from "../../core/wording.ts";
import type { ReadOptions } from "../../formats/options.ts";
import type { ReadJob } from "../../formats/reader.ts";
import { spell } from "../../formats/tables/typed_table.ts";

type Log = Pick<ReadJob, "adopt">;

/** A loose end nearly meets a line that is within this part of the median line's length. */
const NEAR = 0.02;

function looseEndsOf(strands: readonly Strand[], isMet: (end: Position) => boolean): number[] {
  const isLoose = (end: number): boolean => !isMet(strands[end >> 1].positions.at(-(end & 1))!);
  return Array.from(select(2 * strands.length, isLoose));
}

export function cutAtJunctions(
  strands: Strand[],
  surface: Surface,
  { junctions = "ends", snap = 0 }: ReadOptions,
): Strand[] {
  if (junctions !== "ends" && junctions !== "vertices") {
    throw new UsageError(`pass ${option("junctions", "ends", "vertices")}`);
  }
  if (!(snap >= 0 && snap < Infinity)) {
    throw new UsageError(`${option("snap")} must be a distance from 0 up`);
  }
  if (junctions === "ends" && snap === 0) return strands;
  const visits = countVisits(strands, surface, junctions === "vertices");
  const isShared = (position: Position): boolean => (visits.get(position) ?? 0) > 1;
  const moved = snapped(
    strands,
    snap > 0 ? looseEndsOf(strands, isShared) : [],
    snap * surface.unit,
    surface,
  );
  const made = new PositionMap<boolean>(surface);
  for (const position of moved.junctions) made.set(position, true);
  const isJunction = (position: Position): boolean =>
    made.get(position) ?? (junctions === "vertices" && isShared(position));
  return cutAt(moved.strands, isJunction, surface);
}

/** Raises a doubt for ends that touch another line, or nearly do, and are not joined to it. */
export function doubtMeetings(
  strands: readonly Strand[],
  surface: Surface,
  { junctions, snap }: ReadOptions,
  log: Log,
): void {
  if (junctions !== undefined && snap !== undefined) return;
  const visits = countVisits(strands, surface, false);
  const touched: Position[] = [];
  for (const { positions } of strands) {
    for (const at of innerPlaces(positions, surface)) {
      const position = positions[at];
      const count = visits.get(position);
      if (count === undefined || count === Infinity) continue;
      touched.push(position);
      visits.set(position, Infinity);
    }
  }
  const example = (positions: Position[]): string =>
    spell(positions.sort(comparePositions)[0].slice(0, 2));
  if (junctions === undefined && touched.length > 0) {
    const message =
      `at ${counted(touched.length, "place")}, such as ${example(touched)}, a line ends on ` +
      `another and is not joined to it; ${option("junctions", "vertices", "ends")} settles it`;
    raise(log, message, { junctions: "ends" }, { junctions: "vertices" });
  }
  if (snap !== undefined) return;
  const loose = looseEndsOf(strands, (end) => visits.get(end)! > 1);
  if (loose.length === 0) return;
  const lengths = new Float64Array(strands.map(({ positions }) => lengthOf(positions, surface)))
    .sort();
  const median = lengths[lengths.length >> 1];
  const misses = nearMisses(strands, loose, NEAR * median, surface);
  // A later entry replaces an earlier one, so each end keeps its nearest.
  const nearest = [...new Map(misses.reverse().map((miss) => [miss.end, miss])).values()];
  if (nearest.length === 0) return;
  const widest = nearest.reduce(
    (most, { foot }) => Math.max(most, foot.distance / surface.unit),
    0,
  );
  const enough = Number((1.1 * widest || NEAR * median / surface.unit / 10).toPrecision(2));
  const message =
    `${counted(nearest.length, "loose end")}, such as ${
      example(nearest.map(({ from }) => from))
    }, ` +
    `nearly ${nearest.length === 1 ? "meets" : "meet"} another line; ${
      option("junctions")
    } joins only equal ` +
    `positions, so pass ${option("snap", enough)} to join these, or ${
      option("snap", 0)
    } to confirm`;
  raise(log, message, { snap: 0 }, { snap: enough });
}

function raise(log: Log, message: string, confirm: ReadOptions, ...others: ReadOptions[]): void {
  log.adopt({ doubts: [{ message, confirm, others }] });
}

export function doubtGaps(count: number, { snap }: ReadOptions, log: Log): void {
  if (count === 0 || snap !== undefined) return;
  const message =
    `${counted(count, "line")} of several parts ${count === 1 ? "has" : "have"} a gap, ` +
    `which is not crossed; ${option("snap")} closes a small one, and ${option("snap", 0)} confirms`;
  raise(log, message, { snap: 0 });
}
