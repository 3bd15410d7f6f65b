import { placed } from "../../graph/errors.ts";
import { NONE } from "../../graph/graph.ts";
import { MAX_LABEL_BYTES } from "../../graph/limits.ts";
import { FIRST_LABEL_KEY } from "../../graph/numbering.ts";
import type { VertexTable } from "../../graph/vertex_table.ts";
import { BATCH_SIZE, type EdgeBatch } from "../edge_batch.ts";
import { APOSTROPHE, CR, HASH, LF, PERCENT, QUOTE, SPACE, TAB, ZERO } from "../text/ascii.ts";
import { scanNumber } from "../text/scan_number.ts";
import { afterLineEnd, type Scanner, wideSpaceLength } from "../text/scanner.ts";
import type { EdgeLayout } from "./edge_layout.ts";

// What a column is for.
const SOURCE = 0;
const TARGET = 1;
const WEIGHT = 2;
const TAG = 3;
const UNUSED = 4;

// The text labels of the rows just scanned: bounds, 2 * edge + SOURCE or TARGET, and keys.
const labelStarts = new Int32Array(2 * BATCH_SIZE);
const labelEnds = new Int32Array(2 * BATCH_SIZE);
const labelUses = new Int32Array(2 * BATCH_SIZE);
const labelKeys = new Int32Array(2 * BATCH_SIZE);

/**
 * The hot path: reads ordinary edge rows from bytes into a batch in one pass. It stops before any
 * row that is out of the ordinary in any way, and leaves that to the scanner's general rules.
 */
export class PlainRows {
  /** Integer ids outside this range are out of the ordinary. */
  leastId = 0;
  mostId: number = FIRST_LABEL_KEY - 1;
  readonly #layout: EdgeLayout;
  readonly #batch: EdgeBatch;
  readonly #vertices: VertexTable;
  readonly #roles: Uint8Array;
  readonly #tag: number;
  #labelCount = 0;

  constructor(layout: EdgeLayout, batch: EdgeBatch, vertices: VertexTable) {
    this.#layout = layout;
    this.#batch = batch;
    this.#vertices = vertices;
    this.#tag = layout.tag?.edge.charCodeAt(0) ?? NONE;
    const roles = this.#roles = new Uint8Array(layout.width).fill(UNUSED);
    if (layout.tag) roles[0] = TAG;
    roles[layout.source] = SOURCE;
    roles[layout.target] = TARGET;
    if (layout.weight !== NONE) roles[layout.weight] = WEIGHT;
  }

  /** Reads up to `most` rows, as the batch has room, and returns how many it read. */
  read(scanner: Scanner, most: number): number {
    const batch = this.#batch;
    const first = batch.count;
    this.#labelCount = 0;
    batch.count = this.#scan(scanner, first, Math.min(BATCH_SIZE, first + most));
    if (this.#layout.weight === NONE) batch.weight.fill(1, first, batch.count);
    if (this.#labelCount > 0) this.#lookUpLabels(scanner, scanner.line - first, batch.count);
    scanner.line += batch.count - first;
    return batch.count - first;
  }

  #scan(scanner: Scanner, edge: number, edgeLimit: number): number {
    const { bytes, end } = scanner;
    const { separator, decimalMark } = this.#layout.dialect;
    const { source, target, weight } = this.#batch;
    const { leastId, mostId } = this;
    const roles = this.#roles;
    const lastColumn = roles.length - 1;
    const otherSeparator = separator === SPACE ? TAB : separator;
    let rowStart = scanner.position;

    rows: for (; edge < edgeLimit && rowStart < end; edge++) {
      let at = rowStart;
      for (let column = 0;; column++) {
        while (bytes[at] === SPACE) at++;
        const role = roles[column];
        if (role <= TARGET) {
          const start = at;
          let id = 0;
          let digit: number;
          for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) id = Math.imul(id, 10) + digit | 0;
          const next = digit + ZERO;
          const isSmallInteger = (at - start - 1) >>> 0 < 9 && id >= leastId && id <= mostId &&
            (next === separator || next === LF || next === CR || next === otherSeparator) &&
            (bytes[start] !== ZERO || at === start + 1);
          if (!isSmallInteger) at = this.#noteLabel(bytes, start, 2 * edge + role);
          else if (role === SOURCE) source[edge] = id;
          else target[edge] = id;
        } else if (role === WEIGHT) {
          const isQuoted = bytes[at] === QUOTE;
          at = scanNumber(bytes, isQuoted ? at + 1 : at, decimalMark, weight, edge);
          if (isQuoted && at >= 0) at = bytes[at] === QUOTE ? at + 1 : NONE;
        } else if (role === TAG) at = bytes[at] === this.#tag ? at + 1 : NONE;
        else at = this.#cellEnd(bytes, at);

        if (at < 0) break rows;
        if (column === lastColumn) break;
        if (bytes[at] !== separator && bytes[at] !== otherSeparator) break rows;
        at++;
      }
      while (bytes[at] === SPACE || bytes[at] === otherSeparator) at++;
      at = afterLineEnd(bytes, at);
      if (at < 0) break;
      rowStart = at;
    }
    scanner.position = rowStart;
    return edge;
  }

  /** Queues a text label, and returns the place after it or `NONE`. */
  #noteLabel(bytes: Uint8Array, start: number, use: number): number {
    if (this.#layout.ids) return NONE;
    const after = this.#cellEnd(bytes, start);
    const quotes = bytes[start] === QUOTE ? 1 : 0;
    const from = start + quotes;
    const to = after - quotes;
    if (to <= from || to - from > MAX_LABEL_BYTES || bytes[from] === APOSTROPHE) return NONE;
    if (bytes[from] <= SPACE || bytes[to - 1] <= SPACE) return NONE;
    const label = this.#labelCount++;
    labelStarts[label] = from;
    labelEnds[label] = to;
    labelUses[label] = use;
    return after;
  }

  /** The place after a cell, or `NONE` if it may be a comment or need trimming or unescaping. */
  #cellEnd(bytes: Uint8Array, at: number): number {
    const first = bytes[at];
    const { separator } = this.#layout.dialect;
    if (first === HASH || first === PERCENT || (first === TAB && separator !== TAB)) return NONE;
    const isQuoted = first === QUOTE;
    const stop = isQuoted ? QUOTE : separator;
    if (isQuoted) at++;
    for (;; at++) {
      const byte = bytes[at];
      if (byte === stop) return isQuoted ? at + 1 : at;
      // One comparison passes all of printable ASCII.
      if ((byte - SPACE) >>> 0 < 0x80) continue;
      if (byte === LF || byte === CR || (byte === TAB && stop === SPACE)) {
        return isQuoted ? NONE : at;
      }
      if (wideSpaceLength(bytes, at) > 0) return NONE;
    }
  }

  #lookUpLabels(scanner: Scanner, lineOfEdgeZero: number, edgeCount: number): void {
    let count = this.#labelCount;
    // The row that stopped the scan may have queued labels.
    while (count > 0 && labelUses[count - 1] >> 1 >= edgeCount) count--;
    let line = scanner.line;
    const decode = (label: number): string => {
      line = lineOfEdgeZero + (labelUses[label] >> 1);
      return scanner.decode(labelStarts[label], labelEnds[label], line);
    };
    try {
      const starts = labelStarts.subarray(0, count);
      this.#vertices.addSpelled(scanner.bytes, starts, labelEnds, labelKeys, decode);
    } catch (error) {
      throw placed(error, line);
    }
    const { source, target } = this.#batch;
    for (let label = 0; label < count; label++) {
      const use = labelUses[label];
      ((use & 1) === SOURCE ? source : target)[use >> 1] = labelKeys[label];
    }
  }
}
