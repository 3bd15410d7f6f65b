/** Joins loose ends to the lines that they nearly meet. */
import type { Position } from "../../core/network.ts";
import { SegmentIndex } from "./segment_index.ts";
import { endsOf, type Foot, type Strand, withFeet } from "./strands.ts";
import { compareLines, comparePositions, isSamePlace, type Surface } from "./surface.ts";

/** A strand's first end has twice its number, and its last has the next. */
type End = number;

export interface NearMiss {
  readonly end: End;
  readonly from: Position;
  readonly foot: Foot;
}

/** Each loose end with each segment of another strand within a distance, the nearest first. */
export function nearMisses(
  strands: readonly Strand[],
  looseEnds: readonly End[],
  distance: number,
  surface: Surface,
): NearMiss[] {
  if (looseEnds.length === 0 || strands.length < 2) return [];
  const index = new SegmentIndex(strands, surface);
  return looseEnds.flatMap((end) => {
    const from = endsOf(strands[end >> 1])[end & 1];
    const feet = index.within(from, distance, (strand) => strand !== end >> 1);
    return feet.map((foot) => ({ end, from, foot }));
  }).sort((a, b) =>
    a.foot.distance - b.foot.distance || comparePositions(b.from, a.from) ||
    comparePositions(a.foot.position, b.foot.position) ||
    compareLines(strands[a.foot.strand].positions, strands[b.foot.strand].positions)
  );
}

/** Loose ends that have come together. They can move on together until they rest on a line. */
interface Knot {
  readonly ends: End[];
  position: Position;
  isFixed: boolean;
}

/** Moves each loose end to the nearest point of another strand. Also gives the new junctions. */
export function snapped(
  strands: readonly Strand[],
  looseEnds: readonly End[],
  distance: number,
  surface: Surface,
): { strands: Strand[]; junctions: Position[] } {
  const origins = new Map(looseEnds.map((end) => [end, endsOf(strands[end >> 1])[end & 1]]));
  const knots = new Map<End, Knot>();
  for (const [end, position] of origins) knots.set(end, { ends: [end], position, isFixed: false });
  const feet: Foot[] = [];
  for (const { end, foot } of nearMisses(strands, looseEnds, distance, surface)) {
    const knot = knots.get(end)!;
    if (knot.isFixed && isSamePlace(knot.position, foot.position, surface)) feet.push(foot);
    if (knot.isFixed || knot.ends.some((other) => other >> 1 === foot.strand)) continue;
    const [nearest] = endsOf(strands[foot.strand])
      .map((place, side) => ({
        knot: knots.get(2 * foot.strand + side),
        gap: surface.distance(place, foot.position),
        place,
      }))
      .sort((a, b) => a.gap - b.gap || comparePositions(a.place, b.place));
    if (nearest.knot && nearest.gap === 0) {
      for (const moved of knot.ends) knots.set(moved, nearest.knot), nearest.knot.ends.push(moved);
      continue;
    }
    Object.assign(knot, { position: foot.position, isFixed: true });
    feet.push(foot);
    // The other strand's own end is met now. Moving it too would make a small ring.
    if (nearest.knot && nearest.gap <= distance) nearest.knot.isFixed = true;
  }

  const moved = withFeet(strands, feet, surface).map((strand, at) => {
    const own = [2 * at, 2 * at + 1];
    if (own.every((end) => knots.get(end)?.position === origins.get(end))) return strand;
    const [from, to] = endsOf(strand).map((place, side) => knots.get(own[side])?.position ?? place);
    const { line, positions, ends } = strand;
    return { line, positions: [from, ...positions.slice(1, -1), to], ends };
  });
  const met = [...knots.values()].filter(({ ends, isFixed }) => isFixed || ends.length > 1);
  return { strands: moved, junctions: met.map(({ position }) => position) };
}
