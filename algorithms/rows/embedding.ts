import type { Metric, Points } from "./metric.ts";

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
