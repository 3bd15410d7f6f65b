/**
 * Rounds points to a grid, so that `kernel/sketches.as.ts` can bound their distances in integers.
 *
 * Rounding moves each of d coordinates by at most half a step, so a point by at most √d / 2 steps, and
 * a distance by at most √d. The errors of doubles, here and in the true sum, are under 10⁻⁵ steps.
 * So two sketches' distance is within √d + 1 steps of the one that the search would work out.
 */

/** Twice this, with the rounding of the widest row, has a square that fits in 31 bits. */
const MOST_STEPS = 22_900;
/** With a smaller step, squares that underflow could matter. */
const LEAST_STEP = 1e-140;

export function sketchBytesFor(dimensions: number): number {
  return 4 + 4 * Math.ceil(dimensions / 2);
}

export function marginFor(dimensions: number): number {
  return Math.sqrt(dimensions) + 1;
}

/** The centre and the step of a grid that holds some points, end to end. */
export function gridFor(
  coordinates: Float64Array,
  dimensions: number,
): { centre: Float64Array; step: number } {
  const centre = new Float64Array(dimensions);
  const count = coordinates.length / dimensions;
  for (let at = 0; at < coordinates.length;) {
    for (let axis = 0; axis < dimensions; axis++) centre[axis] += coordinates[at++] / count;
  }
  let farthest = 0;
  for (let at = 0; at < coordinates.length;) {
    let square = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const offset = coordinates[at++] - centre[axis];
      square += offset * offset;
    }
    farthest = Math.max(farthest, square);
  }
  return { centre, step: Math.max(LEAST_STEP, Math.sqrt(farthest) / MOST_STEPS) };
}

export function writeSketches(
  coordinates: Float64Array,
  { centre, step }: ReturnType<typeof gridFor>,
  into: Int16Array,
): void {
  const words = new Int32Array(into.buffer, into.byteOffset, into.length / 2);
  const stride = sketchBytesFor(centre.length) / 2;
  for (let at = 0, start = 0; at < coordinates.length; start += stride) {
    let square = 0;
    for (let axis = 0; axis < centre.length; axis++) {
      const steps = into[start + 2 + axis] = Math.floor(
        (coordinates[at++] - centre[axis]) / step + 0.5,
      );
      square += steps * steps;
    }
    words[start / 2] = square;
  }
}
