import type { Forest } from "../core/network.ts";
import type { Point } from "./geometry.ts";

/** Each vertex's first two coordinates, if the file placed them all. A longitude is x, within ±180. */
export function placesOf({ vertices, positions }: Forest): Point[] | undefined {
  if (positions?.keys.length !== vertices.count) return undefined;
  const { keys, coordinates, dimensions, isGeographic } = positions;
  const numbers = keys.slice();
  vertices.toNumbers(numbers);
  const places = new Array<Point>(numbers.length);
  numbers.forEach((vertex, point) => {
    const first = coordinates[point * dimensions];
    const second = dimensions > 1 ? coordinates[point * dimensions + 1] : 0;
    places[vertex] = isGeographic ? { x: wrapped(second), y: first } : { x: first, y: second };
  });
  return places;
}

function wrapped(longitude: number): number {
  return Math.abs(longitude) <= 180
    ? longitude
    : Number((longitude - 360 * Math.round(longitude / 360)).toPrecision(15));
}
