import { placed } from "../../../core/errors.ts";
import type { ForestIndex } from "../../../core/forest_index.ts";
import { NONE } from "../../../core/graph.ts";
import { FIRST_LABEL_KEY } from "../../../core/label.ts";
import type { VertexTable } from "../../../core/vertex_table.ts";
import type { EdgeLayout } from "../../detect/edges/layout.ts";
import type { FoundLabels, RowPlan, TextKernel } from "../../text/kernel/kernel.ts";
import type { Scanner } from "../../text/scanner.ts";
import type { SiftedEdges } from "./wanted_rows.ts";

const encoder = new TextEncoder();

/** The hot path: runs the kernel over edge rows, and finds their text labels' keys. */
export class KernelRows {
  readonly plan: RowPlan;
  readonly #kernel: TextKernel;
  readonly #vertices: VertexTable;
  readonly #isWeighted: boolean;
  readonly #keys: Int32Array;

  constructor(kernel: TextKernel, layout: EdgeLayout, vertices: VertexTable) {
    const { ids, tag, unit } = layout;
    this.#kernel = kernel;
    this.#vertices = vertices;
    this.#isWeighted = layout.weight !== NONE;
    this.#keys = new Int32Array(ids ? 0 : 2 * kernel.mostEdges);
    const columns = new Uint8Array(layout.width).fill(kernel.roles.unused);
    if (tag || unit) columns[unit?.column ?? 0] = kernel.roles.literal;
    const literal = encoder.encode(unit?.text ?? tag?.edge);
    columns[layout.source] = kernel.roles.source;
    columns[layout.target] = kernel.roles.target;
    if (this.#isWeighted) columns[layout.weight] = kernel.roles.weight;
    // The first use of each extreme id takes the slow path, which notes its line.
    this.plan = ids
      ? { columns, literal, leastId: ids.least + 1, mostId: ids.most - 1, allowsText: false }
      : {
        columns,
        literal,
        leastId: 0,
        mostId: FIRST_LABEL_KEY - 1,
        allowsText: true,
        header: layout.header?.start,
      };
  }

  /**
   * Reads up to `most` rows. The edges are valid until the kernel's next call. If only those of a
   * forest are `wanted`, the labels of most others are never looked up.
   */
  read(scanner: Scanner, most: number, wanted?: ForestIndex): SiftedEdges {
    const firstLine = scanner.line;
    const edges = this.#kernel.scanEdges(scanner, this.plan, most);
    if (!this.#isWeighted) edges.weight.fill(1, 0, edges.count);
    const labels = this.#kernel.labels();
    if (!labels) return edges;
    const likely = wanted?.sift(edges.weight, edges.count);
    this.#lookUp(scanner, likely ? this.#inRows(labels, likely) : labels, firstLine);
    return likely ? { ...edges, likely } : edges;
  }

  /** Keeps only the labels of some rows. */
  #inRows({ starts, ends, uses }: FoundLabels, rows: Int32Array): FoundLabels {
    const { mostEdges } = this.#kernel;
    const isKept = new Uint8Array(2 * mostEdges);
    for (let at = 0; at < rows.length; at++) isKept[rows[at]] = isKept[mostEdges + rows[at]] = 1;
    let kept = 0;
    for (let label = 0; label < uses.length; label++) {
      starts[kept] = starts[label];
      ends[kept] = ends[label];
      kept += isKept[uses[kept] = uses[label]];
    }
    return {
      starts: starts.subarray(0, kept),
      ends: ends.subarray(0, kept),
      uses: uses.subarray(0, kept),
    };
  }

  #lookUp(scanner: Scanner, { starts, ends, uses }: FoundLabels, firstLine: number): void {
    const { endpoints, mostEdges } = this.#kernel;
    const keys = this.#keys;
    let line = firstLine;
    try {
      this.#vertices.addSpelled({ bytes: scanner.bytes, starts, ends }, keys, (label) => {
        line = firstLine + uses[label] % mostEdges;
        return scanner.decode(starts[label], ends[label], line);
      });
    } catch (error) {
      throw placed(error, line);
    }
    for (let label = 0; label < uses.length; label++) endpoints[uses[label]] = keys[label];
  }
}
