import { DisjointSets } from "../../graph/disjoint_sets.ts";
import { borrow, release } from "../../graph/scratch.ts";
import { BATCH_SIZE, EdgeBatch } from "../edge_batch.ts";
import type { GraphSink, ReadJob, ReadOptions } from "../reader.ts";
import type { Run } from "./number_rows.ts";
import { ASYMMETRY_WARNING, directedHash } from "./symmetry.ts";

export interface MatrixOptions {
  /** The number of rows; infinite if only the end of the input will tell. */
  readonly size: number;
  /** What the format says that zero means, if it says. */
  readonly zero?: ReadOptions["zero"];
  /** Each row's vertex key. Without them, rows are the vertices 1, 2, 3... */
  readonly keys?: readonly number[];
}

/** Up to this size, cells are remembered so that a symmetric pair makes one edge, not two. */
const LARGEST_REMEMBERED = 1024;

/** What was seen on one side of the diagonal. */
class Side {
  weights = 0;
  gaps = 0;
  zeroCount = 0;
  /** Zeros wait here until the whole matrix has shown what they mean. */
  zeros?: {
    readonly held: ReturnType<GraphSink["tentative"]>;
    readonly batch: EdgeBatch;
    readonly joined: DisjointSets;
  };
}

/** Turns a matrix's cells into edges as they stream by, under the rules for zero and asymmetry. */
export class MatrixCells {
  readonly #job: ReadJob;
  readonly #sink: GraphSink;
  readonly #size: number;
  readonly #keys: readonly number[] | undefined;
  readonly #zero: ReadOptions["zero"];
  readonly #batch: EdgeBatch;
  readonly #upper = new Side();
  readonly #lower = new Side();
  readonly #remembered: Float64Array | undefined;
  #mirroredPairs = 0;
  #imbalance = 0;

  constructor(job: ReadJob, sink: GraphSink, { size, zero, keys }: MatrixOptions) {
    this.#job = job;
    this.#sink = sink;
    this.#size = size;
    this.#keys = keys;
    this.#zero = job.options.zero ?? zero;
    this.#batch = new EdgeBatch(sink);
    if (size <= LARGEST_REMEMBERED) this.#remembered = borrow(Float64Array, size * size).fill(0);
  }

  /** Takes consecutive cells of a row. The keys of their columns must be known. */
  add(row: number, firstColumn: number, run: Run): void {
    const diagonal = run.from + row - firstColumn;
    const offset = firstColumn - run.from;
    this.#addSide(this.#lower, row, offset, run, run.from, Math.min(run.to, diagonal));
    this.#addSide(this.#upper, row, offset, run, Math.max(run.from, diagonal + 1), run.to);
  }

  /** Whether the cells so far are all above the diagonal. */
  isUpperTriangle(): boolean {
    return this.#upper.weights > 0 && this.#lower.weights === 0 && this.#lower.gaps > 0;
  }

  /** Settles what zero means, and gives the warnings. */
  finish(size: number, line: number): void {
    this.#batch.close();
    if (this.#remembered) release(this.#remembered);
    if (!this.#keys) this.#sink.declareVertices(1, size);
    const upper = this.#upper;
    const lower = this.#lower;
    if (upper.weights > 0 && lower.weights > 0) {
      const symmetric = this.#remembered
        ? 2 * this.#mirroredPairs === upper.weights + lower.weights
        : this.#imbalance === 0;
      if (!symmetric) this.#job.warn(ASYMMETRY_WARNING, line);
      else if (!this.#remembered) this.#sink.edgesRead -= lower.weights;
    }
    // Beside a side that has weights, one with none is only filler around a triangle.
    const weighted = [upper, lower].filter((side) => side.weights > 0);
    const sides = weighted.length > 0 ? weighted : [upper, lower].filter((side) => side.zeros);
    if (sides.some((side) => side.zeros) && this.#zeroIsWeight(sides, size, line)) {
      for (const { zeros } of sides) {
        zeros?.batch.close();
        zeros?.held.commit();
      }
      if (sides.length > 1) this.#sink.edgesRead -= Math.min(upper.zeroCount, lower.zeroCount);
    }
  }

  #addSide(side: Side, row: number, offset: number, run: Run, from: number, to: number): void {
    const { values, exact } = run;
    const keys = this.#keys;
    const remembered = this.#remembered;
    const size = this.#size;
    const batch = this.#batch;
    const { source, target, weight } = batch;
    const rowKey = keys ? keys[row] : row + 1;
    let others = 0;
    for (let i = from; i < to; i++) {
      const value = values[i];
      const column = offset + i;
      if (!(value > 0 || value < 0)) {
        others++;
        if (value === 0) this.#addZero(side, row, column);
        else side.gaps++;
        continue;
      }
      if (remembered) {
        remembered[row * size + column] = value;
        if (remembered[column * size + row] === value) {
          this.#mirroredPairs++;
          if (Math.abs(value) < 2 ** 53) continue;
        }
      } else this.#imbalance = this.#imbalance + directedHash(row, column, value) | 0;
      const edge = batch.count++;
      source[edge] = rowKey;
      target[edge] = keys ? keys[column] : column + 1;
      weight[edge] = value;
      if (exact.length > 0) batch.exact[edge] = exact[i];
      if (edge === BATCH_SIZE - 1) batch.flush();
    }
    side.weights += Math.max(0, to - from) - others;
  }

  #addZero(side: Side, row: number, column: number): void {
    if (this.#zero === "no-edge") return;
    side.zeroCount++;
    if (!side.zeros) {
      const held = this.#sink.tentative();
      side.zeros = { held, batch: new EdgeBatch(held), joined: new DisjointSets(0) };
    }
    const keys = this.#keys;
    if (!keys) return side.zeros.batch.add(row + 1, column + 1, 0);
    side.zeros.batch.add(keys[row], keys[column], 0);
    side.zeros.joined.reserve(keys.length);
    side.zeros.joined.union(row, column);
  }

  #zeroIsWeight(sides: Side[], size: number, line: number): boolean {
    if (this.#zero === "weight" || sides.some((side) => side.gaps > 0)) return true;
    const isWeight = this.#keys !== undefined && !zerosJoinAll(sides, size);
    this.#job.warn(
      isWeight
        ? "read 0 off the diagonal as a weight; pass --zero no-edge if it means no link, " +
          "or --zero weight to confirm"
        : "read 0 off the diagonal as no edge; pass --zero weight if it is a distance, " +
          "or --zero no-edge to confirm",
      line,
    );
    return isWeight;
  }
}

function zerosJoinAll(sides: Side[], size: number): boolean {
  const all = new DisjointSets(size);
  let components = size;
  for (const { zeros } of sides) {
    if (!zeros) continue;
    zeros.joined.reserve(size);
    for (let vertex = 0; vertex < size; vertex++) {
      if (all.union(vertex, zeros.joined.find(vertex))) components--;
    }
  }
  return components === 1;
}
