import type { Named } from "../../core/registry.ts";

/** Rows of coordinates, end to end. Other threads can see them. */
export interface Points {
  readonly count: number;
  readonly dimensions: number;
  readonly coordinates: Float64Array;
}

/** Rows of alleles. Each locus numbers its own from 1, and 0 is unknown. */
export interface Profiles {
  readonly count: number;
  readonly alleles: readonly (Uint8Array | Uint16Array)[];
}

export type Rows = Points | Profiles;

/**
 * How the differences of two rows add up to their _reach_: as a sum of squares, as a sum of sizes, as
 * the greatest size, or as the number of places where both are known and differ.
 */
export type Norm = "squares" | "sum" | "greatest" | "mismatches";

/** A way to weigh two rows. Searches go by reach, and ask for weights only to settle near ties. */
export interface Metric extends Named {
  readonly norm: Norm;
  /** The weight at a reach. It must never fall as the reach grows. With `distance`, a lower bound. */
  weightAt(reach: number): number;
  /** If weights are rounded: how far apart two lengths can be and yet not be in their weights' order. */
  readonly slack?: number;
  /** If it needs just so many. */
  readonly dimensions?: number;
  /** Why a point cannot be measured, if it cannot. */
  objectTo?(point: Float64Array): string | undefined;
  /** Changes a point, in place, before anything is measured. */
  prepare?(point: Float64Array): void;
  /** Where the search sees a point, if not at its coordinates. */
  embed?(point: Float64Array): ArrayLike<number>;
  /** The weight of two points, where their reach only comes near it. They start at `a` and `b`. */
  distance?(coordinates: Float64Array, a: number, b: number, dimensions: number): number;
  /** Set if no bound is tight enough to rule out ties, so that every pair must be measured. */
  readonly needsAllPairs?: boolean;
}

/** A function from two row numbers to their weight. */
export function weigherOf(
  { norm, weightAt, distance }: Metric,
  points: Points,
): (a: number, b: number) => number {
  const { coordinates, dimensions } = points;
  if (distance) return (a, b) => distance(coordinates, a * dimensions, b * dimensions, dimensions);
  return (a, b) => {
    let reach = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const gap = Math.abs(coordinates[a * dimensions + axis] - coordinates[b * dimensions + axis]);
      reach = norm === "squares"
        ? reach + gap * gap
        : norm === "sum"
        ? reach + gap
        : Math.max(reach, gap);
    }
    return weightAt(reach);
  };
}

/** The places where two profiles are both known and differ; NaN if none is known in both. */
export function mismatchesOf({ alleles }: Profiles, a: number, b: number): number {
  let [known, differing] = [0, 0];
  alleles[a].forEach((allele, locus) => {
    if (allele === 0 || alleles[b][locus] === 0) return;
    known++;
    if (allele !== alleles[b][locus]) differing++;
  });
  return known > 0 ? differing : NaN;
}

/** How many coordinates the search sees. */
export function embeddedDimensions({ embed }: Metric, { dimensions, coordinates }: Points): number {
  return embed?.(coordinates.subarray(0, dimensions)).length ?? dimensions;
}

/** Writes the points as the search sees them: coordinate `axis` of `row` goes by the two strides. */
export function writeEmbedded(
  { embed }: Metric,
  { count, dimensions, coordinates }: Points,
  into: Float64Array,
  rowStride: number,
  axisStride: number,
): void {
  for (let row = 0; row < count; row++) {
    const start = row * dimensions;
    if (embed) {
      const point = embed(coordinates.subarray(start, start + dimensions));
      for (let axis = 0; axis < point.length; axis++) {
        into[row * rowStride + axis * axisStride] = point[axis];
      }
    } else {
      for (let axis = 0; axis < dimensions; axis++) {
        into[row * rowStride + axis * axisStride] = coordinates[start + axis];
      }
    }
  }
}
