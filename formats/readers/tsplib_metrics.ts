/** TSPLIB's distance functions, each with its own rounding. */

export interface Metric {
  readonly dimensions: number;
  /** Converts a coordinate as the file gives it. */
  readonly prepare?: (coordinate: number) => number;
  /** The distance between the points that start at `a` and `b`. */
  distance(points: Float64Array, a: number, b: number): number;
}

/** The format's own values: its published optima depend on them. */
const PI = 3.141592;
const EARTH_RADIUS = 6378.388;

function nearest(value: number): number {
  return Math.floor(value + 0.5);
}

function planeSquare(points: Float64Array, a: number, b: number): number {
  const x = points[a] - points[b];
  const y = points[a + 1] - points[b + 1];
  return x * x + y * y;
}

function alongAxes(dimensions: number, combine: (sofar: number, gap: number) => number): Metric {
  return {
    dimensions,
    distance(points, a, b) {
      let result = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        result = combine(result, Math.abs(points[a + axis] - points[b + axis]));
      }
      return nearest(result);
    },
  };
}

const geographic: Metric = {
  dimensions: 2,
  // DDD.MM. The format's text rounds the degrees, but its code and results truncate them.
  prepare(coordinate) {
    const degrees = Math.trunc(coordinate);
    return PI * (degrees + 5 * (coordinate - degrees) / 3) / 180;
  },
  distance(points, a, b) {
    const longitudes = Math.cos(points[a + 1] - points[b + 1]);
    const difference = Math.cos(points[a] - points[b]);
    const sum = Math.cos(points[a] + points[b]);
    const cosine = 0.5 * ((1 + longitudes) * difference - (1 - longitudes) * sum);
    return Math.trunc(EARTH_RADIUS * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
  },
};

/** By `EDGE_WEIGHT_TYPE`. */
export const METRICS: ReadonlyMap<string, Metric> = new Map<string, Metric>([
  ["EUC_2D", { dimensions: 2, distance: (p, a, b) => nearest(Math.sqrt(planeSquare(p, a, b))) }],
  ["CEIL_2D", { dimensions: 2, distance: (p, a, b) => Math.ceil(Math.sqrt(planeSquare(p, a, b))) }],
  ["ATT", {
    dimensions: 2,
    distance: (p, a, b) => Math.ceil(Math.sqrt(planeSquare(p, a, b) / 10)),
  }],
  ["GEO", geographic],
  ["EUC_3D", {
    dimensions: 3,
    distance: (p, a, b) => nearest(Math.sqrt(planeSquare(p, a, b) + (p[a + 2] - p[b + 2]) ** 2)),
  }],
  ["MAN_2D", alongAxes(2, (sum, gap) => sum + gap)],
  ["MAN_3D", alongAxes(3, (sum, gap) => sum + gap)],
  ["MAX_2D", alongAxes(2, Math.max)],
  ["MAX_3D", alongAxes(3, Math.max)],
]);
