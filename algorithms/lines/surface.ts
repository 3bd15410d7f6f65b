/** What lines are drawn on, and so how they are measured. */
import type { Position } from "../../core/network.ts";
import { EARTH_RADIUS, kilometresBetween, toMetres } from "../rows/great_circle.ts";

export interface Surface {
  /** Set if x is a longitude, so that x and x + 360 are one place. */
  readonly isRound?: boolean;
  /** The distance that a user means by 1: a metre, unless the unit is unknown. */
  readonly unit: number;
  /** What its weights are in, if that is known. */
  readonly unitName?: string;
  distance(a: Position, b: Position): number;
  /** How much of x, and how much of y, a distance of 1 takes up near a position. */
  scaleAt(position: Position): readonly [number, number];
  /** A length as an edge's weight. */
  weightOf(length: number): number;
}

const DEGREES_PER_KILOMETRE = 180 / Math.PI / EARTH_RADIUS;
/** In metres. Web Mercator projects a sphere of this size. */
const MERCATOR_RADIUS = 6_378_137;

export const SURFACES = {
  plane: {
    unit: 1,
    distance: (a, b) => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2),
    scaleAt: () => [1, 1],
    weightOf: (length) => length,
  },
  /** Degrees, measured in km. */
  sphere: {
    isRound: true,
    unit: 0.001,
    unitName: "km",
    distance: kilometresBetween,
    scaleAt: ([, latitude]) => [
      DEGREES_PER_KILOMETRE / Math.max(1e-9, Math.cos(latitude * Math.PI / 180)),
      DEGREES_PER_KILOMETRE,
    ],
    weightOf: toMetres,
  },
  /** Web Mercator, measured in metres on the ground. */
  mercator: {
    unit: 1,
    unitName: "m",
    distance: (a, b) => 1000 * kilometresBetween(degreesOf(a), degreesOf(b)),
    scaleAt: ([, y]) => [Math.cosh(y / MERCATOR_RADIUS), Math.cosh(y / MERCATOR_RADIUS)],
    weightOf: (metres) => Math.round(1000 * metres) / 1000,
  },
} satisfies Record<string, Surface>;

function degreesOf([x, y]: Position): Position {
  const angles = [x / MERCATOR_RADIUS, Math.atan(Math.sinh(y / MERCATOR_RADIUS))];
  return angles.map((angle) => angle * 180 / Math.PI);
}

export function comparePositions(a: Position, b: Position): number {
  return a[0] - b[0] || a[1] - b[1];
}

/** A line's positions in whichever of its two directions comes first. */
function oriented(line: readonly Position[]): readonly Position[] {
  const at = line.findIndex((position, at) => comparePositions(position, line.at(-1 - at)!) !== 0);
  return at >= 0 && comparePositions(line[at], line.at(-1 - at)!) > 0 ? line.toReversed() : line;
}

/** An order of lines that does not depend on the direction in which they were drawn. */
export function compareLines(first: readonly Position[], second: readonly Position[]): number {
  const [a, b] = [oriented(first), oriented(second)];
  const at = a.findIndex((position, at) =>
    at >= b.length || comparePositions(position, b[at]) !== 0
  );
  return at >= 0 && at < b.length ? comparePositions(a[at], b[at]) : a.length - b.length;
}

/** Summed in one direction, so that rounding does not depend on how the line was drawn. */
export function lengthOf(line: readonly Position[], { distance }: Surface): number {
  const positions = oriented(line);
  let length = 0;
  for (let at = 1; at < positions.length; at++) {
    length += distance(positions[at - 1], positions[at]);
  }
  return length;
}

/** The x that a place goes by, whichever way its longitude is written. */
export function principalX({ 0: x }: Position, { isRound }: Surface): number {
  return !isRound ? x : x > 180 ? x - 360 : x <= -180 ? x + 360 : x;
}

export function isSamePlace(a: Position, b: Position, surface: Surface): boolean {
  return a[1] === b[1] && principalX(a, surface) === principalX(b, surface);
}
