import { hashWords } from "../../../graph/bits.ts";
import { grown } from "../../../graph/scratch.ts";

/**
 * Rules out most of a large matrix's cells at a glance. A vertex's reach is a weight within which
 * some path leads from it to the first row's vertex. An edge heavier than both its ends' reach is
 * the heaviest of a cycle.
 */
export class Reach {
  /** Indexed by row, and signed. Infinite where no path is known. */
  of: Float64Array = new Float64Array(0);
  /** An odd number for each column, which the check of symmetry weighs its cells by. */
  salts: Int32Array = new Int32Array(0);
  #hasRoot = false;

  /** Makes room for a row and its columns. */
  reserve(row: number, columnEnd: number): void {
    const { length } = this.of;
    const needed = Math.max(row + 1, columnEnd);
    if (needed > length) {
      this.of = grown(this.of, 2 * needed).fill(Infinity, length);
      this.salts = Int32Array.from(this.of, (_, column) => hashWords(column, 0, 0) | 1);
    }
    if (!this.#hasRoot) this.of[row] = -Infinity;
    this.#hasRoot = true;
  }

  addEdge(u: number, v: number, signedWeight: number): void {
    const reach = this.of;
    reach[u] = Math.min(reach[u], Math.max(signedWeight, reach[v]));
    reach[v] = Math.min(reach[v], Math.max(signedWeight, reach[u]));
  }
}
