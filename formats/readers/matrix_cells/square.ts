import {
  noteDiagonal,
  noteValue,
  nothingSeen,
  valueDoubts,
  type ValuesSeen,
} from "../../detect/values.ts";
import { grown } from "../../../core/arrays.ts";
import type { ReadOptions } from "../../options.ts";
import type { Square, SquareSink } from "../../reader.ts";
import type { Run } from "../../text/number_rows.ts";

/** A small matrix in which 0 is no edge, gathered whole. */
export class SquareCells implements Square {
  size = 0;
  edgeCount = 0;
  costs: Float64Array = new Float64Array(0);
  #values: Float64Array = new Float64Array(0);
  #exact: (bigint | undefined)[] = [];

  start(size: number): void {
    this.size = size;
    if (this.#exact.length > 0) this.#exact = [];
    if (size * size <= this.costs.length) return;
    this.costs = grown(this.costs, size * size);
    this.#values = grown(this.#values, size * size);
  }

  readonly add = (row: number, column: number, { values, exact, from, to }: Run): void => {
    const offset = row * this.size + column - from;
    const all = this.#values;
    if (to - from > 16) all.set(values.subarray(from, to), offset + from);
    else for (let i = from; i < to; i++) all[offset + i] = values[i];
    for (let i = from; i < Math.min(to, exact.length); i++) this.#exact[offset + i] = exact[i];
  };

  /** Hands on its rows, as the stream gave them to `add`. */
  replay(add: SquareCells["add"]): void {
    const { size } = this;
    for (let row = 0; row < size; row++) {
      const from = row * size;
      add(row, 0, { values: this.#values, exact: this.#exact, from, to: from + size });
    }
  }

  /** Gives it to a sink as it stands, if it is symmetric and none of its cells needs a closer look. */
  giveIfPlain(options: ReadOptions, sink: SquareSink, line: number): boolean {
    const seen = nothingSeen();
    this.edgeCount = 0;
    for (let row = 0; row < this.size; row++) {
      if (this.#exact.length > 0 || !this.#mirrorRow(row, sink.sign, seen)) return false;
    }
    sink.take(this, valueDoubts(seen, { isPhylip: false, sides: 2, line }, options));
    return true;
  }

  #mirrorRow(row: number, sign: number, seen: ValuesSeen): boolean {
    const { size, costs } = this;
    const values = this.#values;
    let edges = 0;
    noteDiagonal(seen, values[row * size + row]);
    for (let below = row * size, above = row; above < row * size; below++, above += size) {
      const value = values[below];
      if (value !== values[above] || !(value >= 0 && value < 2 ** 53)) return false;
      if (value > seen.nextGreatest) {
        for (let side = 0; side < 2; side++) noteValue(seen, value);
      }
      costs[below] = costs[above] = value > 0 ? sign * value : Infinity;
      edges += value > 0 ? 1 : 0;
    }
    this.edgeCount += edges;
    return true;
  }
}
