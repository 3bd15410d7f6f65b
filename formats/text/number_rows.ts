import { approximate } from "../../core/weight.ts";
import type { Input } from "./input.ts";

/** Consecutive numbers: `values[from..to)`, where NaN is a missing edge. */
export interface Run {
  readonly values: Float64Array;
  /** The true value wherever `values` only approximates it. */
  readonly exact: readonly (bigint | undefined)[];
  readonly from: number;
  readonly to: number;
}

/** Below this, a loop is quicker than making a view. */
const FEWEST_COPIED_WHOLE = 16;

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
  nextQuickly(isLabelled = false): boolean {
    const { scanner } = this.input;
    const { rowKernel: kernel, line } = scanner;
    if (!kernel || scanner.position >= scanner.end) return false;
    const count = kernel.scanValues(scanner, isLabelled);
    if (count === 0) return false;
    this.#start(count, count, line);
    const { values } = this;
    if (count > FEWEST_COPIED_WHOLE) values.set(kernel.values.subarray(0, count));
    else for (let i = 0; i < count; i++) values[i] = kernel.values[i];
    return true;
  }

  /** Reads the input's next row, which starts with a label, and returns that. */
  async loadLabelled(): Promise<string | undefined> {
    const { scanner } = this.input;
    const { labelWidth, commentMark } = scanner.dialect;
    if (scanner.position === scanner.end) await this.input.refill();
    if (!labelWidth && !commentMark && this.nextQuickly(true)) {
      const { starts, ends } = scanner.kernel!.labels()!;
      return scanner.decode(starts[0], ends[0], this.line);
    }
    if (!await this.input.nextRow()) return undefined;
    this.parseCells(1);
    return scanner.text(0);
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
    if (this.exact.length > 0) this.exact.length = 0;
    this.from = 0;
    this.to = count;
    this.rawCount = rawCount;
    this.line = line;
  }
}
