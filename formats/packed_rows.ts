import { grown } from "../core/arrays.ts";
import type { SourceRow, SourceRows } from "../core/network.ts";
import { APOSTROPHE } from "./text/ascii.ts";
import { fromUtf8 } from "./text/decoding.ts";

/** Follows each cell. UTF-8 never holds this byte. */
export const CELL_END = 0xff;

const LIKELY_ROW_BYTES = 64;
const encoder = new TextEncoder();

/** A row for each edge, held as UTF-8. Lists of strings would take several times the memory. */
export class PackedRows implements SourceRows {
  names: readonly string[] | undefined;
  bytes: Uint8Array = new Uint8Array(1024);
  /** By edge: the bounds of its row. An end of 0 means that it has none. */
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly #roles: SourceRow["roles"][];
  /** The bounds of the row that is being added. */
  #start = 0;
  #end = 0;

  constructor(edgeCount: number) {
    this.starts = new Float64Array(edgeCount);
    this.ends = new Float64Array(edgeCount);
    this.#roles = Array(edgeCount);
  }

  rowOf(edge: number): SourceRow {
    const cells = [];
    for (let start = this.starts[edge], end; start < this.ends[edge]; start = end + 1) {
      cells.push(this.text(start, end = this.bytes.indexOf(CELL_END, start)));
    }
    return { cells, roles: this.#roles[edge] };
  }

  text(start: number, end: number): string {
    return fromUtf8(this.bytes, start, end)!;
  }

  addCell(text: string): void {
    this.#reserve(3 * text.length);
    this.#end += encoder.encodeInto(text, this.bytes.subarray(this.#end)).written;
    this.bytes[this.#end++] = CELL_END;
  }

  /** Adds some bytes as a cell, unless they are not ASCII or may need trimming or unguarding. */
  addIfPlain(from: Uint8Array, start: number, end: number): boolean {
    if (from[start] <= APOSTROPHE || from[end - 1] <= APOSTROPHE) return false;
    this.#reserve(end - start);
    const { bytes } = this;
    let at = this.#end;
    let bits = 0;
    while (start < end) bits |= bytes[at++] = from[start++];
    if (bits > 0x7f) return false;
    bytes[at] = CELL_END;
    this.#end = at + 1;
    return true;
  }

  /** Gives an edge the cells just added, unless it has a row that comes first by `compareRows`. */
  endRow(edge: number, roles?: SourceRow["roles"]): void {
    if (this.ends[edge] === 0 || this.#comesBefore(edge)) {
      this.starts[edge] = this.#start;
      this.#start = this.ends[edge] = this.#end;
      this.#roles[edge] = roles;
    } else this.#end = this.#start;
  }

  #comesBefore(edge: number): boolean {
    const { bytes } = this;
    const end = this.ends[edge];
    let [at, other] = [this.#start, this.starts[edge]];
    for (; at < this.#end && other < end; at++, other++) {
      // Adding one wraps the end of a cell round, to come before any character.
      if (bytes[at] !== bytes[other]) return (bytes[at] + 1 & 0xff) < (bytes[other] + 1 & 0xff);
    }
    return other < end;
  }

  /** Makes room for a cell of so many bytes. What is never written to takes no memory. */
  #reserve(count: number): void {
    if (this.#end + count < this.bytes.length) return;
    const length = Math.max(2 * (this.#end + count), LIKELY_ROW_BYTES * this.ends.length);
    this.bytes = grown(this.bytes.subarray(0, this.#end), length);
  }
}
