import { sharedBuffer } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import { integerWeight, type Weight } from "../../core/weight.ts";
import { type Comment, type Cursor, EndOfSample, type LastRow, type Table } from "../table.ts";
import { COMMA, POINT } from "../text/ascii.ts";
import { weightOfCell } from "../text/cell_weight.ts";
import type { Dialect } from "../text/dialect.ts";
import type { MarksSeen } from "../text/weight_text.ts";
import {
  type Block,
  blockOfRows,
  type Cell,
  isEmpty,
  isList,
  spell,
  type TypedTable,
} from "./typed_table.ts";

/** How the text in typed cells is punctuated, until a reading says more. */
export const TYPED: Dialect = { separator: COMMA, decimalMark: POINT };

const SAMPLE_CELLS = 4000;
const FEWEST_SAMPLE_ROWS = 8;

/** Reads a typed table. Its names are line 1, if it has any, and its rows the lines that follow. */
export class TypedInput implements Table, Cursor {
  readonly cursor: TypedInput = this;
  readonly table: TypedTable;
  /** For a table in row groups: the number of the first that has not been begun. */
  readonly nextGroup: Int32Array | undefined;
  dialect: Dialect = TYPED;
  readonly marksSeen: MarksSeen = {};
  legacyLine = Infinity;
  onComment: ((comment: Comment) => void) | undefined;
  row: ArrayLike<Cell> = [];
  width = 0;
  rowLine = 0;
  block: Block;
  /** The next row of the block, and where the block ends. */
  position = 0;
  end: number;
  isLastBlock = false;
  /** The line of the block's first row. */
  #firstLine = 1;
  #needed: readonly number[] | undefined;
  readonly #blocks: ReturnType<TypedTable["blocks"]>;
  /** Blocks that were read to take the sample, or to see whether the table ends. */
  readonly #ahead: Block[] = [];
  readonly #isSheet: boolean;
  #isDrained = false;

  /** Inputs that share a `nextGroup` share the table's rows. */
  constructor(table: TypedTable, nextGroup = table.parts && new Int32Array(sharedBuffer(4))) {
    this.nextGroup = nextGroup;
    this.table = table;
    this.#isSheet = table.sheet !== undefined;
    this.#blocks = table.blocks(
      () => this.#needed,
      nextGroup && (() => Atomics.add(nextGroup, 0, 1)),
    );
    this.block = blockOfRows(table.names ? [table.names] : []);
    this.end = this.block.length;
  }

  /** Its first rows, as a table of their own. No row must have been read. */
  async head(): Promise<TypedTable & { readonly rows: readonly Cell[][] }> {
    const rows: Cell[][] = [];
    let isPartial = false;
    for (
      let next = 0, cells = 0, filled = 0;
      !isPartial && await this.#readAhead(next + 1);
      next++
    ) {
      const block = this.#ahead[next];
      for (let index = 0; index < block.length; index++) {
        if ((isPartial = cells >= SAMPLE_CELLS && filled >= FEWEST_SAMPLE_ROWS)) break;
        const row = Array.from(block.row(index));
        rows.push(row);
        cells += row.reduce<number>((sum, cell) => sum + (isList(cell) ? cell.length : 1), 0);
        filled += +(row.length > 0);
      }
    }
    isPartial ||= this.table.isPartial ?? false;
    return {
      ...this.table,
      rows,
      isPartial,
      lineOf: undefined,
      parts: undefined,
      blocks: () => [blockOfRows(rows)].values(),
    };
  }

  get rawWidth(): number {
    return this.row.length;
  }

  /** The line that the next row is on. */
  get line(): number {
    return this.#firstLine + this.position;
  }

  nextRow(): boolean {
    while (this.position < this.end) {
      this.rowLine = this.line;
      const row = this.row = this.block.row(this.position++);
      for (this.width = row.length; this.width > 0 && isEmpty(row[this.width - 1]);) this.width--;
      const isComment = this.#isSheet && !this.dialect.keepsComments &&
        /^[#%]/.test(this.text(0)) &&
        !/[",\r\n]/.test(this.text(0));
      if (isComment) this.onComment?.({ text: this.cells().join(), line: this.rowLine });
      else if (this.width > 0 || (!this.#isSheet && !this.table.names)) return true;
    }
    return false;
  }

  revisit(first: number, _: number, rows: Int32Array, visit: (pick: number) => void): void {
    rows.forEach((row, pick) => {
      this.row = this.block.row(first + row);
      visit(pick);
    });
  }

  async loadRow(): Promise<boolean> {
    while (!this.nextRow()) if (!await this.refill()) return false;
    return true;
  }

  async refill(): Promise<boolean> {
    if (this.isLastBlock) return false;
    if (!await this.#readAhead(1) && this.table.isPartial) throw new EndOfSample();
    this.#firstLine += this.block.length;
    this.block = this.#ahead.shift() ?? blockOfRows([]);
    if (this.block.firstRow !== undefined) {
      this.#firstLine = this.block.firstRow + (this.table.names ? 2 : 1);
    }
    [this.position, this.end] = [0, this.block.length];
    // A sheet's last row may be totals, so its last block must be known for one.
    const isEnd = this.#isSheet ? !await this.#readAhead(1) : this.end === 0 && this.#isDrained;
    this.isLastBlock = isEnd && !this.table.isPartial;
    return true;
  }

  async skipTo(line: number, dialect: Dialect = TYPED): Promise<void> {
    this.dialect = dialect;
    while (this.#firstLine + this.end <= line && await this.refill());
    this.position = Math.min(this.end, Math.max(this.position, line - this.#firstLine));
  }

  whyShort(): string {
    return "rows are missing, or the size is wrong";
  }

  use(columns: readonly number[] | "all", keepsRest = false): void {
    const { faults = [] } = this.table;
    const fault = (columns === "all" ? faults : columns.map((at) => faults[at])).find(Boolean);
    if (fault) throw new InputError(fault);
    if (columns !== "all" && !keepsRest) this.#needed = columns;
  }

  text(cell: number): string {
    return spell(this.row[cell]);
  }

  weight(cell: number): Weight {
    const value = this.row[cell];
    if (typeof value === "bigint") return integerWeight(value);
    // Adding zero turns -0 into 0.
    if (typeof value === "number" && value !== -Infinity) {
      return value === Infinity ? NaN : value + 0;
    }
    return weightOfCell(this, cell);
  }

  cells(): string[] {
    return Array.from({ length: this.width }, (_, cell) => this.text(cell));
  }

  /** Its cells are all meant as they stand. */
  isQuoted(): boolean {
    return !this.#isSheet;
  }

  error(reason: string): InputError {
    return new InputError(reason, this.rowLine);
  }

  holdLastRow(test: (row: LastRow) => boolean): ReturnType<Cursor["holdLastRow"]> {
    const { position, end } = this;
    const cells = position < end ? Array.from(this.block.row(end - 1), spell) : [];
    while (cells.at(-1) === "") cells.pop();
    const standsApart = this.#isSheet && end > 1 &&
      Array.from(this.block.row(end - 2)).every(isEmpty);
    if (cells.length === 0 || !test({ cells, standsApart })) return undefined;
    this.end--;
    return { cells, standsApart, release: () => void (this.end = end) };
  }

  /** Whether so many blocks are still to come. */
  async #readAhead(count: number): Promise<boolean> {
    while (this.#ahead.length < count && !this.#isDrained) {
      const next = await this.#blocks.next();
      if (next.done) this.#isDrained = true;
      else this.#ahead.push(next.value);
    }
    return this.#ahead.length >= count;
  }
}
