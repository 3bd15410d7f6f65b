/** The WebAssembly shortcut through ordinary rows. Its source is the `.as.ts` files beside this. */
import type { Graph } from "../../graph/graph.ts";
import type { Edges } from "../reader.ts";
import type { Scanner } from "../text/scanner.ts";
import { BINARY } from "./binary.ts";

/** What `rows.as.ts` exports. */
type Exports =
  & Record<
    "scanEdges" | "scanValues" | "scanNumber" | "countPlainLines" | "printRows",
    (...args: number[]) => number
  >
  & Record<"stoppedAt" | "labelsFound", () => number>
  & Record<Uppercase<string>, WebAssembly.Global>
  & { memory: WebAssembly.Memory };

/** How to read a row of edges. */
export interface RowPlan {
  /** For each column, one of `kernel.roles`, or the letter that its cell must be. */
  readonly columns: Uint8Array;
  leastId: number;
  mostId: number;
  readonly allowsText: boolean;
  /** Rows that start with these bytes, at most sixteen, are not ordinary. */
  readonly header?: Uint8Array;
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
const PRINTED_AT_ONCE = 8192;

/** One for each thread. Whatever it returns is valid only until its next call. */
class Kernel {
  readonly #exports = new WebAssembly.Instance(new WebAssembly.Module(decode(BINARY)))
    .exports as unknown as Exports;
  readonly #memory = this.#exports.memory.buffer;
  readonly #blockAt = this.#constant("BLOCK");
  readonly #block = new Uint8Array(this.#memory, this.#blockAt);
  readonly #valuesAt = this.#constant("VALUES");
  readonly #columns = new Uint8Array(
    this.#memory,
    this.#constant("ROLES"),
    this.#constant("MOST_COLUMNS"),
  );
  readonly #header = new Uint8Array(this.#memory, this.#constant("HEADER"), 16);
  #loaded: unknown;

  readonly mostEdges: number = this.#constant("MOST_EDGES");
  readonly roles = {
    source: this.#constant("SOURCE"),
    target: this.#constant("TARGET"),
    weight: this.#constant("WEIGHT"),
    unused: this.#constant("UNUSED"),
  };
  /** All the sources, then all the targets. */
  readonly endpoints: Uint32Array = new Uint32Array(
    this.#memory,
    this.#constant("SOURCES"),
    2 * this.mostEdges,
  );
  readonly values: Float64Array = new Float64Array(
    this.#memory,
    this.#valuesAt,
    this.#constant("MOST_VALUES"),
  );
  readonly #edges = {
    count: 0,
    source: this.endpoints.subarray(0, this.mostEdges),
    target: this.endpoints.subarray(this.mostEdges),
    weight: new Float64Array(this.#memory, this.#constant("WEIGHTS"), this.mostEdges),
    exact: [],
  };

  /** Reads up to `most` ordinary rows, and moves the scanner past them. */
  scanEdges(
    scanner: Scanner,
    { columns, leastId, mostId, allowsText, header }: RowPlan,
    most: number,
  ): Edges {
    const { separator } = scanner.dialect;
    const base = this.#load(scanner);
    const fits = columns.length <= this.#columns.length;
    if (fits) this.#columns.set(columns);
    if (header) this.#header.set(header);
    this.#edges.count = this.#exports.scanEdges(
      base + scanner.position,
      base + scanner.end,
      fits ? Math.min(most, this.mostEdges) : 0,
      separator,
      bareMark(scanner),
      columns.length,
      leastId,
      mostId,
      +allowsText,
      header?.length ?? 0,
    );
    scanner.position = this.#exports.stoppedAt() - base;
    scanner.line += this.#edges.count;
    return this.#edges;
  }

  /** The text labels among the edges just scanned, if there are any. */
  labels(): FoundLabels | undefined {
    const count = this.#exports.labelsFound();
    const view = (name: Uppercase<string>): Int32Array =>
      new Int32Array(this.#memory, this.#constant(name), count);
    if (count === 0) return undefined;
    return { starts: view("LABEL_STARTS"), ends: view("LABEL_ENDS"), uses: view("LABEL_USES") };
  }

  /** Reads a row of ordinary numbers into `values`, and moves past it. Returns how many, or 0. */
  scanValues(scanner: Scanner): number {
    const { separator } = scanner.dialect;
    const base = this.#load(scanner);
    const count = this.#exports.scanValues(base + scanner.position, separator, bareMark(scanner));
    if (count === 0) return 0;
    scanner.position = this.#exports.stoppedAt() - base;
    scanner.line++;
    return count;
  }

  /** The ordinary number that fills a span of the scanner's block, or NaN. */
  number(scanner: Scanner, start: number, end: number): number {
    const base = this.#load(scanner);

    const after = this.#exports.scanNumber(
      base + start,
      scanner.dialect.decimalMark,
      this.#valuesAt,
    );
    return after === base + end ? this.values[0] : NaN;
  }

  /** How many lines the rest of the block has, or -1 unless each is plainly a row of its own. */
  countPlainLines(scanner: Scanner, separator: number): number {
    const base = this.#load(scanner);
    return this.#exports.countPlainLines(base + scanner.position, base + scanner.end, separator);
  }

  /**
   * Rows of source, target and weight. Weights must be 32-bit, and `firstKey` + a vertex below
   * 10^8.
   */
  *printRows(
    { edgeCount, source, target, weight }: Graph,
    firstKey: number,
    separator: number,
  ): Generator<Uint8Array> {
    const columns = [source, target, weight];
    const input = new Int32Array(this.#memory, this.#valuesAt, 3 * PRINTED_AT_ONCE);
    const [sources, targets, weights] = [0, 1, 2].map((column) =>
      this.#valuesAt + 4 * column * PRINTED_AT_ONCE
    );
    for (let from = 0; from < edgeCount; from += PRINTED_AT_ONCE) {
      const count = Math.min(PRINTED_AT_ONCE, edgeCount - from);
      columns.forEach((column, i) =>
        input.set(column.subarray(from, from + count), i * PRINTED_AT_ONCE)
      );
      this.#loaded = undefined;
      const end = this.#exports.printRows(
        this.#blockAt,
        sources,
        targets,
        weights,
        count,
        firstKey,
        separator,
      );
      yield this.#block.subarray(0, end - this.#blockAt);
    }
  }

  /** Copies the scanner's block in, unless it is there already, and returns its address. */
  #load({ bytes, end, blockId }: Scanner): number {
    if (this.#loaded !== blockId) {
      this.#block.set(bytes.subarray(0, end));
      this.#block.fill(0, end, end + PADDING);
      this.#loaded = blockId;
    }
    return this.#blockAt;
  }

  #constant(name: Uppercase<string>): number {
    return this.#exports[name].value;
  }
}

/** A comma that separates cells can be a decimal mark only inside quotes. */
function bareMark({ dialect }: Scanner): number {
  return dialect.decimalMark === dialect.separator ? -1 : dialect.decimalMark;
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export type { Kernel };
export const kernel: Kernel = new Kernel();
