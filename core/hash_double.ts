import { hashWords } from "./bits.ts";

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** A well-mixed 32-bit hash of a double. Both zeros have the same. */
export function hashDouble(value: number): number {
  double[0] = value + 0;
  return hashWords(halves[0], halves[1], 0);
}
