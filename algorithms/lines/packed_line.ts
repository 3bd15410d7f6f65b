/** Short lines, held as bare numbers. As a list of its own, a position takes four times the memory. */
import type { LineGeometry, Path, Position } from "../../core/network.ts";
import { thresholds } from "../../core/thresholds.ts";

/** A line as it was drawn. */
export type Drawing = LineGeometry | PackedLine;

export function partsOf(drawing: Drawing): LineGeometry {
  return drawing instanceof PackedLine ? [drawing.positions] : drawing;
}

const CHUNK_LENGTH = 1 << 13;

/** A line of one part. */
export class PackedLine implements Path {
  /** From `#at` on: its number of positions, the length of each, and their coordinates. */
  readonly #numbers: Float64Array;
  readonly #at: number;

  constructor(numbers: Float64Array, at: number) {
    this.#numbers = numbers;
    this.#at = at;
  }

  get positions(): Position[] {
    const numbers = this.#numbers;
    const positions = new Array<Position>(numbers[this.#at]);
    const width = numbers[this.#at + 1];
    for (let index = 0, at = this.#at + 2; index < positions.length; index++, at += width) {
      positions[index] = width === 2
        ? [numbers[at], numbers[at + 1]]
        : [numbers[at], numbers[at + 1], numbers[at + 2]];
    }
    return positions;
  }
}

export class LinePacker {
  #chunk = new Float64Array(0);
  #length = 0;

  /** Leaves a line as it is if it has several parts, many positions, or heights on only some. */
  pack(drawing: Drawing): Drawing {
    if (drawing instanceof PackedLine || drawing.length !== 1) return drawing;
    const [positions] = drawing;
    const width = positions[0]?.length;
    const isPackable = positions.length <= thresholds.packedPositions &&
      (width === 2 || width === 3) && positions.every(({ length }) => length === width);
    if (!isPackable) return drawing;
    const needed = 2 + width * positions.length;
    if (this.#length + needed > this.#chunk.length) {
      this.#chunk = new Float64Array(Math.max(CHUNK_LENGTH, needed));
      this.#length = 0;
    }
    const chunk = this.#chunk;
    const line = new PackedLine(chunk, this.#length);
    chunk[this.#length++] = positions.length;
    chunk[this.#length++] = width;
    for (const position of positions) {
      for (let axis = 0; axis < width; axis++) chunk[this.#length++] = position[axis];
    }
    return line;
  }
}
