import { approximate } from "../../core/weight.ts";
import type { Table } from "../table.ts";
import { TypedInput } from "../tables/typed_input.ts";
import { Scanner } from "./scanner.ts";

/** Consecutive numbers: `values[from..to)`, where NaN is a missing edge. */
export interface Run {
  readonly values: Float64Array;
  /** The true value wherever `values` only approximates it. */
  readonly exact: readonly (bigint | undefined)[];
  readonly from: number;
  readonly to: number;
}

/** Rows of numbers that another thread has scanned. */
export interface ScannedRows {
  /** Moves the scanner past its row, if that is among them. The row is valid until the next call. */
  take(): ScannedRow | undefined;
}

export interface ScannedRow {
  readonly values: Float64Array;
  /** Where any label lies in the scanner's block. */
  readonly label: readonly [start: number, end: number];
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
  readonly table: Table;

  readonly #ahead: ScannedRows | undefined;
  /** Set if the present row was among those. */
  #scanned: ScannedRow | undefined;

  constructor(table: Table, ahead?: ScannedRows) {
    this.table = table;
    this.#ahead = ahead;
  }

  /** Reads the block's next row. False if there is none. */
  next(): boolean {
    if (this.nextQuickly()) return true;
    if (!this.table.cursor.nextRow()) return false;
    this.parseCells(0);
    return true;
  }

  /** The same, if it is numbers already or the kernel can read it. */
  nextQuickly(isLabelled = false): boolean {
    const scanner = this.table.cursor;
    if (scanner instanceof TypedInput) return !isLabelled && this.#takeTyped(scanner);
    if (!(scanner instanceof Scanner)) return false;
    const { rowKernel: kernel, line } = scanner;
    if (!kernel || scanner.position >= scanner.end) return false;
    const scanned = this.#scanned = this.#ahead?.take();
    const count = scanned ? scanned.values.length : kernel.scanValues(scanner, isLabelled);
    if (count === 0) return false;
    this.#start(count, count, line);
    const { values } = this;
    const found = (scanned ?? kernel).values;
    if (count > FEWEST_COPIED_WHOLE) values.set(found.subarray(0, count));
    else for (let i = 0; i < count; i++) values[i] = found[i];
    return true;
  }

  /** Reads the input's next row, which starts with a label, and returns that. */
  async loadLabelled(): Promise<string | undefined> {
    const { cursor } = this.table;
    if (cursor instanceof Scanner && !cursor.dialect.labelWidth && !cursor.dialect.commentMark) {
      if (cursor.position === cursor.end) await this.table.refill();
      if (this.nextQuickly(true)) {
        if (this.#scanned) return cursor.decode(...this.#scanned.label, this.line);
        const { starts, ends } = cursor.kernel!.labels()!;
        return cursor.decode(starts[0], ends[0], this.line);
      }
    }
    if (!await this.table.loadRow()) return undefined;
    this.parseCells(1);
    return cursor.text(0);
  }

  /** Reads the input's next row. False if there is none. */
  async load(): Promise<boolean> {
    while (!this.next()) if (!await this.table.refill()) return false;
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

  /** Takes its numbers from the row the cursor has just split, from one cell on. */
  parseCells(firstCell: number): void {
    const { cursor } = this.table;
    const count = Math.max(0, cursor.width - firstCell);
    this.#start(count, cursor.rawWidth - firstCell, cursor.rowLine);
    for (let i = 0; i < count; i++) {
      const weight = cursor.weight(firstCell + i);
      if (typeof weight === "bigint") this.values[i] = approximate(this.exact[i] = weight);
      else this.values[i] = weight;
    }
  }

  #takeTyped(input: TypedInput): boolean {
    if (!input.block.numbers || input.position === input.end) return false;
    const row = input.block.row(input.position) as Float64Array;
    let sum = 0;
    for (let i = 0; i < row.length; i++) sum += row[i];
    // Infinities need the general rules. So do gaps, as they could hide one.
    if (!Number.isFinite(sum)) return false;
    this.#start(row.length, row.length, input.line);
    this.values.set(row);
    input.position++;
    return true;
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
