import { approximate } from "../../graph/weight.ts";
import type { Input } from "./input.ts";

/** Consecutive numbers: `values[from..to)`, where NaN is a missing edge. */
export interface Run {
  readonly values: Float64Array;
  /** The true value wherever `values` only approximates it. */
  readonly exact: readonly (bigint | undefined)[];
  readonly from: number;
  readonly to: number;
}

/** Reads rows of numbers. It is itself the run of the present row that is not yet taken. */
export class NumberRows implements Run {
  values: Float64Array = new Float64Array(256);
  readonly exact: (bigint | undefined)[] = [];
  from = 0;
  to = 0;
  /** `to`, plus the row's trailing empty cells. */
  rawCount = 0;
  line = 0;
  readonly input: Input;

  constructor(input: Input) {
    this.input = input;
  }

  /** Reads the block's next row. False if there is none. */
  next(): boolean {
    if (this.nextQuickly()) return true;
    if (!this.input.scanner.nextRow()) return false;
    this.parseCells(0);
    return true;
  }

  /** The same, if the kernel can read it. */
  nextQuickly(): boolean {
    const { scanner } = this.input;
    const { rowKernel: kernel, line } = scanner;
    const count = kernel && scanner.position < scanner.end ? kernel.scanValues(scanner) : 0;
    if (count === 0) return false;
    this.#start(count, count, line);
    this.values.set(kernel!.values.subarray(0, count));
    return true;
  }

  /** Reads the input's next row. False if there is none. */
  async load(): Promise<boolean> {
    while (!this.next()) if (!await this.input.refill()) return false;
    return true;
  }

  /** Whether a number is at hand without loading, taking no notice of where rows end. */
  hasNumber(): boolean {
    return this.from < this.to || this.next();
  }

  /** Takes up to `most` numbers of the present row. */
  take(most: number): Run {
    const { values, exact, from } = this;
    this.from = Math.min(this.to, from + most);
    return { values, exact, from, to: this.from };
  }

  /** Takes its numbers from the row the scanner has just split, from one cell on. */
  parseCells(firstCell: number): void {
    const { scanner } = this.input;
    const count = Math.max(0, scanner.width - firstCell);

    this.#start(count, scanner.rawWidth - firstCell, scanner.rowLine);
    for (let i = 0; i < count; i++) {
      const weight = scanner.weight(firstCell + i);
      if (typeof weight === "bigint") this.values[i] = approximate(this.exact[i] = weight);
      else this.values[i] = weight;
    }
  }

  #start(count: number, rawCount: number, line: number): void {
    if (count > this.values.length) this.values = new Float64Array(2 * count);
    this.from = this.exact.length = 0;
    this.to = count;
    this.rawCount = rawCount;
    this.line = line;
  }
}
