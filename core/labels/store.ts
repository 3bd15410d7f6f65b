import { checkLabelLength } from "../limits.ts";
import { sequence } from "../graph.ts";
import { grown } from "../arrays.ts";

export const CELL_BYTES = 16;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * Byte strings in cells. Each has two bytes for its length, its own bytes, and zeros to the end of a
 * cell, so most cost one cache miss to fetch. Its number is that of its first cell.
 */
export class LabelStore {
  bytes: Uint8Array;
  count: number;
  /** Above every label's number. */
  cellCount: number;

  constructor(bytes: Uint8Array = new Uint8Array(0), count = 0, cellCount = 0) {
    this.bytes = bytes;
    this.count = count;
    this.cellCount = cellCount;
  }

  /** Copies a string in, and returns its number. */
  append(text: Uint8Array): number {
    checkLabelLength(text.length);
    const label = this.cellCount;
    const needed = CELL_BYTES * (this.cellCount += cellsFor(text.length));
    if (needed > this.bytes.length) this.bytes = grown(this.bytes, 4 * needed);
    this.bytes[CELL_BYTES * label] = text.length;
    this.bytes[CELL_BYTES * label + 1] = text.length >> 8;
    this.bytes.set(text, this.startOf(label));
    this.count++;
    return label;
  }

  /** The labels so far, and no sight of those that come later. */
  snapshot(): LabelStore {
    const { bytes, count, cellCount } = this;
    return new LabelStore(bytes.subarray(0, CELL_BYTES * cellCount), count, cellCount);
  }

  startOf(label: number): number {
    return CELL_BYTES * label + 2;
  }

  lengthOf(label: number): number {
    return this.bytes[CELL_BYTES * label] | this.bytes[CELL_BYTES * label + 1] << 8;
  }

  bytesOf(label: number): Uint8Array {
    return this.bytes.subarray(this.startOf(label), this.startOf(label) + this.lengthOf(label));
  }

  text(label: number): string {
    // The decoder is several times slower on shared memory than on a copy.
    return decoder.decode(this.bytesOf(label).slice());
  }

  /** Every label's number, in the order they came. */
  numbers(): Uint32Array {
    if (this.count === this.cellCount) return sequence(this.count);
    const numbers = new Uint32Array(this.count);
    for (let i = 0, label = 0; i < numbers.length; i++, label += cellsFor(this.lengthOf(label))) {
      numbers[i] = label;
    }
    return numbers;
  }
}

function cellsFor(length: number): number {
  return (length + 1 >> 4) + 1;
}
