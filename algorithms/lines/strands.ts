/** Unbroken runs of positions, and the ways to make and cut them. */
import type { LineGeometry, Path, Position } from "../../core/network.ts";
import type { PackedLine } from "./packed_line.ts";
import { PositionMap } from "./position_map.ts";
import { comparePositions, isSamePlace, type Surface } from "./surface.ts";

/** A line, or an unbroken part of one. */
export interface Strand extends Path {
  /** The number of the line that it is of. */
  readonly line: number;
  /** The vertices of its first and last positions, where the layer names those. */
  readonly ends: readonly [string | undefined, string | undefined];
  /** Whether it is all of its line, as that was drawn. */
  readonly isWhole?: boolean;
}

/** All of a packed line, which stays packed. */
export class PackedStrand implements Strand {
  readonly line: number;
  readonly ends: Strand["ends"];
  readonly #drawing: PackedLine;

  constructor(line: number, drawing: PackedLine, ends: Strand["ends"]) {
    this.line = line;
    this.ends = ends;
    this.#drawing = drawing;
  }

  get positions(): readonly Position[] {
    return this.#drawing.positions;
  }

  get isWhole(): boolean {
    return true;
  }
}

/** A point on the segment that follows a strand's position. */
export interface Foot {
  readonly strand: number;
  readonly segment: number;
  readonly position: Position;
  readonly distance: number;
}

export function endsOf({ positions }: Path): [Position, Position] {
  return [positions[0], positions[positions.length - 1]];
}

/**
 * Joins a line's parts, in any order and direction, wherever just two of them meet. A chain keeps
 * the direction of its first part. `hasGap` tells whether some chains do not touch the rest.
 */
export function chained(
  given: LineGeometry,
  surface: Surface,
): { chains: LineGeometry; hasGap: boolean } {
  // A part that goes nowhere would pass for a fork.
  const parts = given.map(withoutRepeats).filter(({ length }) => length > 1);
  if (parts.length < 2) {
    return { chains: parts.length > 0 ? parts : given.slice(0, 1), hasGap: false };
  }
  const meeting = new PositionMap<number[]>(surface);
  const partsAt = (end: Position): number[] => meeting.get(end) ?? meeting.set(end, []);
  parts.forEach((part, index) =>
    [part[0], part.at(-1)!].forEach((end) => partsAt(end).push(index))
  );

  const isUsed = new Uint8Array(parts.length);
  const extended = (chain: Position[]): Position[] => {
    for (let there; (there = partsAt(chain.at(-1)!)).length === 2;) {
      const next = there.find((index) => !isUsed[index]);
      if (next === undefined) break;
      isUsed[next] = 1;
      const isForward = isSamePlace(parts[next][0], chain.at(-1)!, surface);
      const [joint, ...rest] = isForward ? parts[next] : parts[next].toReversed();
      // At the 180th meridian the joint is on both sides of the map.
      if (joint[0] !== chain.at(-1)![0]) chain.push(joint);
      for (const position of rest) chain.push(position);
    }
    return chain;
  };
  const chains = parts.flatMap((part, index) => {
    if (isUsed[index]) return [];
    isUsed[index] = 1;
    return [extended(extended([...part]).reverse()).reverse()];
  });

  const reached = new Set([0]);
  for (const index of reached) {
    for (const end of [parts[index][0], parts[index].at(-1)!]) {
      for (const other of partsAt(end).splice(0)) reached.add(other);
    }
  }
  return { chains, hasGap: reached.size < parts.length };
}

function withoutRepeats(part: readonly Position[]): readonly Position[] {
  const isNew = (position: Position, at: number): boolean =>
    at === 0 || comparePositions(part[at - 1], position) !== 0;
  return part.every(isNew) ? part : part.filter(isNew);
}

/** How many times the strands end at each place or, with `isInnerCounted`, come to it at all. */
export function countVisits(
  strands: readonly Strand[],
  surface: Surface,
  isInnerCounted: boolean,
): PositionMap<number> {
  const visits = new PositionMap<number>(surface);
  const count = (position: Position): number =>
    visits.set(position, 1 + (visits.get(position) ?? 0));
  for (const { positions } of strands) {
    endsOf({ positions }).forEach(count);
    if (isInnerCounted) {
      for (const at of innerPlaces(positions, surface)) count(positions[at]);
    }
  }
  return visits;
}

/** The indices of a strand's inner positions, less those that only repeat a neighbour. */
export function innerPlaces(positions: Path["positions"], surface: Surface): number[] {
  const places = [];
  for (let at = 1; at < positions.length; at++) {
    if (!isSamePlace(positions[at - 1], positions[at], surface)) places.push(at);
  }
  places.pop();
  return places;
}

/** The strands, with each foot as a position of its own. */
export function withFeet(
  strands: readonly Strand[],
  feet: readonly Foot[],
  surface: Surface,
): Strand[] {
  const changed = new Map<number, Position[]>();
  const along = ({ strand, segment, position }: Foot): number =>
    surface.distance(strands[strand].positions[segment], position);
  // From the far end back, so that the segments before keep their numbers.
  for (const foot of feet.toSorted((a, b) => b.segment - a.segment || along(b) - along(a))) {
    const { strand, segment, position } = foot;
    const positions = changed.get(strand) ?? [...strands[strand].positions];
    changed.set(strand, positions);
    const isNew = [segment, segment + 1].every((at) =>
      !isSamePlace(positions[at], position, surface)
    );
    if (isNew) positions.splice(segment + 1, 0, position);
  }
  return strands.map((strand, at) => {
    const { line, ends, isWhole } = strand;
    return changed.has(at) ? { line, positions: changed.get(at)!, ends, isWhole } : strand;
  });
}

/** Cuts the strands at each inner position that is a junction. */
export function cutAt(
  strands: readonly Strand[],
  isJunction: (position: Position) => boolean,
  surface: Surface,
): Strand[] {
  return strands.flatMap((strand): Strand | Strand[] => {
    const { line, positions, ends } = strand;
    const cuts = innerPlaces(positions, surface).filter((at) => isJunction(positions[at]));
    return cuts.length === 0 ? strand : [0, ...cuts].map((from, piece) => ({
      line,
      positions: positions.slice(from, piece < cuts.length ? cuts[piece] + 1 : undefined),
      ends: [from === 0 ? ends[0] : undefined, piece === cuts.length ? ends[1] : undefined],
    }));
  });
}
