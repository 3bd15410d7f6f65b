/** The WebAssembly fast path, for rows such as `12 7 3.5` and `Bern,Chur,9`. Its source is the `.as.ts` files beside this. */
import { NONE } from "../../../core/graph.ts";
import { type Kernel, loadKernel } from "../../../core/kernel_loader.ts";
import { FIRST_LABEL_KEY } from "../../../core/label.ts";
import type { LabelStore } from "../../../core/labels/store.ts";
import type { Network } from "../../../core/network.ts";
import type { Edges } from "../../edge_batch.ts";
import { BINARY } from "./binary.ts";

/** What `rows.as.ts` exports. */
type Exports = Kernel<
  | "scanEdges"
  | "narrowWeights"
  | "scanValues"
  | "scanLabelledValues"
  | "scanPoints"
  | "scanIntegers"
  | "scanNumber"
  | "countPlainLines"
  | "findLineStarts"
  | "firstUnpruned"
  | "saltedSum"
  | "printRows"
  | "stoppedAt"
  | "labelsFound"
>;

/** A place in a block of whole lines: what the kernel needs of a scanner. */
export interface Place {
  readonly bytes: Uint8Array;
  readonly end: number;
  readonly blockId: unknown;
  readonly separator: number;
  /** Negative if no number may have one. */
  readonly decimalMark: number;
  position: number;
  line: number;
}

/** How to read a row of edges. */
export interface RowPlan {
  /** For each column, one of `kernel.roles`. */
  readonly columns: Uint8Array;
  leastId: number;
  mostId: number;
  readonly allowsText: boolean;
  /** Rows that start with these bytes, or with their first sixteen, are left to the scanner. */
  readonly header?: Uint8Array;
  /** What a cell in the `literal` role must be. */
  readonly literal?: Uint8Array;
}

/**
 * Labels that are not small integers. `uses` says where in `kernel.endpoints` each one's key goes.
 */
export interface FoundLabels {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly uses: Int32Array;
}

/** Enough zeros after the block for the widest read to land in. */
const PADDING = 64;

/** One for each thread. Whatever it returns is valid only until its next call. */
export class TextKernel {
  readonly #exports: Exports = loadKernel(BINARY);
  readonly #memory = this.#exports.memory.buffer;
  readonly #blockAt = this.#exports.BLOCK;
  readonly #block = new Uint8Array(this.#memory, this.#blockAt);
  readonly #valuesAt = this.#exports.VALUES;
  readonly #columns = new Uint8Array(
    this.#memory,
    this.#exports.ROLES,
    this.#exports.MOST_COLUMNS,
  );
  readonly #header = new Uint8Array(this.#memory, this.#exports.HEADER, 16);
  readonly #literal = new Uint8Array(this.#memory, this.#exports.LITERAL_TEXT, 16);
  readonly #axes = new Int32Array(this.#memory, this.#exports.AXES, this.#columns.length);
  #loaded: unknown;

  readonly mostEdges: number = this.#exports.MOST_EDGES;
  readonly roles = {
    source: this.#exports.SOURCE,
    target: this.#exports.TARGET,
    weight: this.#exports.WEIGHT,
    unused: this.#exports.UNUSED,
    literal: this.#exports.LITERAL,
  };
  /** All the sources, then all the targets. */
  readonly endpoints: Uint32Array = new Uint32Array(
    this.#memory,
    this.#exports.SOURCES,
    2 * this.mostEdges,
  );
  readonly values: Float64Array = new Float64Array(
    this.#memory,
    this.#valuesAt,
    this.#exports.MOST_VALUES,
  );
  /** The room and the two functions of `prune.as.ts`. */
  readonly prune = {
    cells: new Float64Array(this.#memory, this.#exports.CELLS, this.#exports.MOST_PRUNED),
    bottlenecks: new Float64Array(
      this.#memory,
      this.#exports.BOTTLENECKS,
      this.#exports.MOST_PRUNED,
    ),
    salts: new Int32Array(this.#memory, this.#exports.SALTS, this.#exports.MOST_PRUNED),
    firstUnpruned: this.#exports.firstUnpruned,
    saltedSum: this.#exports.saltedSum,
  };
  readonly #source = this.endpoints.subarray(0, this.mostEdges);
  readonly #target = this.endpoints.subarray(this.mostEdges);
  readonly #doubles = new Float64Array(this.#memory, this.#exports.WEIGHTS, this.mostEdges);
  readonly #wholes = new Int32Array(this.#memory, this.#exports.WHOLES, this.mostEdges);

  /** Reads up to `most` simple rows, and moves the scanner past them. */
  scanEdges(
    scanner: Place,
    { columns, leastId, mostId, allowsText, header, literal }: RowPlan,
    most: number,
  ): Edges {
    const { separator } = scanner;
    const base = this.#load(scanner);
    const fits = columns.length <= this.#columns.length;
    if (fits) this.#columns.set(columns);
    if (header) this.#header.set(header.subarray(0, 16));
    if (literal) this.#literal.set(literal.subarray(0, 16));
    const count = this.#exports.scanEdges(
      base + scanner.position,
      base + scanner.end,
      fits ? Math.min(most, this.mostEdges) : 0,
      separator,
      bareMark(scanner),
      columns.length,
      leastId,
      mostId,
      +allowsText,
      Math.min(16, header?.length ?? 0),
      literal?.length ?? 0,
    );
    scanner.position = this.#exports.stoppedAt() - base;
    scanner.line += count;
    const weight = this.#exports.narrowWeights(count) ? this.#wholes : this.#doubles;
    return { count, source: this.#source, target: this.#target, weight, exact: [] };
  }

  /** The text labels among the edges just scanned, if there are any. */
  labels(): FoundLabels | undefined {
    const count = this.#exports.labelsFound();
    const view = (name: Uppercase<string>): Int32Array =>
      new Int32Array(this.#memory, this.#exports[name], count);
    if (count === 0) return undefined;
    return { starts: view("LABEL_STARTS"), ends: view("LABEL_ENDS"), uses: view("LABEL_USES") };
  }

  /**
   * Reads a row of simple numbers into `values`, and moves past it. Returns how many, or 0. If a
   * label comes first, `labels` then has it.
   */
  scanValues(scanner: Place, isLabelled = false): number {
    const { separator } = scanner;
    const base = this.#load(scanner);
    const scan = isLabelled ? this.#exports.scanLabelledValues : this.#exports.scanValues;
    const count = scan(base + scanner.position, separator, bareMark(scanner));
    if (count === 0) return 0;
    scanner.position = this.#exports.stoppedAt() - base;
    scanner.line++;
    return count;
  }

  /** Reads some rows of coordinates, end to end, and moves past them. `labels` then has their names. */
  scanPoints(
    scanner: Place,
    axisOfColumn: Int32Array,
    dimensions: number,
    labelColumn: number,
  ): Float64Array {
    const base = this.#load(scanner);
    const fits = axisOfColumn.length <= this.#axes.length;
    if (fits) this.#axes.set(axisOfColumn);
    const at = base + scanner.position;
    const end = fits ? base + scanner.end : at;
    const count = this.#exports.scanPoints(
      at,
      end,
      scanner.separator,
      bareMark(scanner),
      axisOfColumn.length,
      dimensions,
      labelColumn,
    );
    scanner.position = this.#exports.stoppedAt() - base;
    scanner.line += count;
    return this.values.subarray(0, count * dimensions);
  }

  /**
   * Reads a row of just `width` cells, and moves past it. A cell is two words: an integer, or else
   * the complement of where its text starts, and where it ends.
   */
  scanIntegers(scanner: Place, width: number): Int32Array | undefined {
    const base = this.#load(scanner);
    if (!this.#exports.scanIntegers(base + scanner.position, scanner.separator, width)) {
      return undefined;
    }
    scanner.position = this.#exports.stoppedAt() - base;
    scanner.line++;
    return new Int32Array(this.#memory, this.#valuesAt, 2 * width);
  }

  /** The simple number that fills a span of the scanner's block, or NaN. */
  number(scanner: Place, start: number, end: number): number {
    const base = this.#load(scanner);

    const after = this.#exports.scanNumber(
      base + start,
      scanner.decimalMark,
      this.#valuesAt,
    );
    return after === base + end ? this.values[0] : NaN;
  }

  /** How many lines the rest of the block has, or -1 unless each is plainly a row of its own. */
  countPlainLines(scanner: Place): number {
    const { separator } = scanner;
    const base = this.#load(scanner);
    return this.#exports.countPlainLines(base + scanner.position, base + scanner.end, separator);
  }

  /** Where each of up to `mostEdges` lines starts, from a position on. Scanned edges stay valid. */
  lineStarts(scanner: Place, position: number, count: number): Int32Array {
    this.#exports.findLineStarts(this.#load(scanner) + position, count);
    return new Int32Array(this.#memory, this.#valuesAt, count);
  }

  /**
   * Up to `mostEdges` rows of source, target and weight, which must be 32-bit. Undefined if a label
   * is long, or might need quotes.
   */
  printRows(
    { vertices, graph }: Network,
    from: number,
    to: number,
    separator: number,
  ): Uint8Array | undefined {
    const { PRINTED_ENDS, PRINTED_WEIGHTS, PRINTED_CELLS, printRows } = this.#exports;
    const count = to - from;
    const ends = new Uint32Array(this.#memory, PRINTED_ENDS, 2 * count);
    ends.set(graph.source.subarray(from, to));
    ends.set(graph.target.subarray(from, to), count);
    new Int32Array(this.#memory, PRINTED_WEIGHTS, count).set(graph.weight.subarray(from, to));
    if (vertices.firstKey === NONE) vertices.toKeys(ends);
    if (vertices.labels.count > 0) {
      copyFirstCells(vertices.labels, ends, new Int32Array(this.#memory, PRINTED_CELLS));
    }
    this.#loaded = undefined;
    const end = printRows(count, Math.max(0, vertices.firstKey), FIRST_LABEL_KEY, separator);
    return end < 0 ? undefined : this.#block.subarray(0, end - this.#blockAt);
  }

  /** The kernel's own room for a block. Reading into it spares a copy. */
  emptyBlock(): Uint8Array {
    this.#loaded = undefined;
    return this.#block;
  }

  /** Copies the scanner's block in, unless it is there already, and returns its address. */
  #load({ bytes, end, blockId }: Place): number {
    if (this.#loaded !== blockId) {
      if (bytes !== this.#block) this.#block.set(bytes.subarray(0, end));
      this.#block.fill(0, end, end + PADDING);
      this.#loaded = blockId;
    }
    return this.#blockAt;
  }
}

/** A comma that separates cells can be a decimal mark only inside quotes. */
function bareMark({ decimalMark, separator }: Place): number {
  return decimalMark === separator ? -1 : decimalMark;
}

/** Copies a cell for each key: its label's first, or any for a small integer. The cache misses overlap. */
function copyFirstCells(
  { bytes, cellCount }: LabelStore,
  keys: Uint32Array,
  into: Int32Array,
): void {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, 4 * cellCount);
  for (let i = 0; i < keys.length; i++) {
    const at = 4 * Math.max(0, (keys[i] | 0) - FIRST_LABEL_KEY);
    into[4 * i] = words[at];
    into[4 * i + 1] = words[at + 1];
    into[4 * i + 2] = words[at + 2];
    into[4 * i + 3] = words[at + 3];
  }
}

let instance: TextKernel | undefined;

export function textKernel(): TextKernel {
  return instance ??= new TextKernel();
}
