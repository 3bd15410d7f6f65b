import { onLine, placed, SplitError } from "../../../core/errors.ts";
import { NONE } from "../../../core/graph.ts";
import { counted, quoted } from "../../../core/wording.ts";
import type { EdgeLayout } from "../../detect/edges/layout.ts";
import { edgeInComment } from "../../detect/edges/odd_rows.ts";
import { EdgeBatch, type Edges, type EdgeSink } from "../../edge_batch.ts";
import type { GraphSink } from "../../reader.ts";
import type { Comment, Cursor } from "../../table.ts";
import { TypedInput } from "../../tables/typed_input.ts";
import { COMMA, SPACE } from "../../text/ascii.ts";
import { unguard } from "../../text/quoting.ts";
import { Scanner } from "../../text/scanner.ts";
import { wholeNumber } from "../../text/weight_text.ts";
import { directedHash } from "../matrix_cells/symmetry.ts";
import { ColumnRows } from "./column_rows.ts";
import { KernelRows } from "./kernel_rows.ts";
import { emptyTally, type Tally } from "./tally.ts";
import { takeRow, takeWantedRows } from "./wanted_rows.ts";

type Sink = Pick<GraphSink, "vertices" | "addEdges" | "rowSink">;

/** Those that the edges depend on. */
export function usedColumns({ source, target, weight, unit }: EdgeLayout): number[] {
  return [source, target, weight, unit?.column ?? NONE].filter((column) => column !== NONE);
}

/** Turns blocks of edge rows into edges, on whichever thread it runs. */
export class EdgeRowParser {
  readonly tally: Tally = emptyTally();
  /** How many rows the kernel has left to the general rules. */
  slowRowCount = 0;
  readonly #layout: EdgeLayout;
  readonly #sink: Sink;
  readonly #batch: EdgeBatch;
  readonly #target: EdgeSink;
  readonly #isPlain: boolean;
  #kernelRows: KernelRows | undefined;
  #columnRows: ColumnRows | undefined;

  constructor(layout: EdgeLayout, sink: Sink, isPlain = false) {
    this.#isPlain = isPlain;
    this.#layout = layout;
    this.#sink = sink;
    const target = layout.matrix
      ? { addEdges: (entries: Edges) => this.#addEntries(entries) }
      : sink;
    this.#target = layout.noEdge.length > 0
      ? { addEdges: (edges) => target.addEdges(this.#unmarked(edges)) }
      : target;
    this.#batch = new EdgeBatch(this.#target);
  }

  /** Reads the cursor's block, or until the tally holds `rowLimit` rows. */
  read(cursor: Cursor, rowLimit: number): void {
    const { counts, firstLines } = this.tally;
    cursor.dialect = this.#layout.dialect;
    this.tally.marksSeen = cursor.marksSeen;
    cursor.onComment = (comment) => this.#noteComment(comment);
    const readQuickly = this.#shortCutFor(cursor);
    const { rowSink } = this.#sink;
    while (counts.rows < rowLimit) {
      const { position } = cursor;
      const edges = readQuickly?.(rowLimit - counts.rows);
      if (edges?.count) {
        counts.rows += edges.count;
        this.#batch.flush();
        if (rowSink) takeWantedRows(rowSink, this.#layout, cursor, position, edges);
        else this.#target.addEdges(edges);
      } else if (cursor.nextRow()) this.#readRow(cursor);
      else break;
    }
    this.#batch.flush();
    cursor.onComment = undefined;
    firstLines.legacyText = Math.min(firstLines.legacyText, cursor.legacyLine);
  }

  /** A way to read up to so many simple rows at once. It stops before any other. */
  #shortCutFor(cursor: Cursor): ((most: number) => Edges) | undefined {
    const [layout, { vertices }] = [this.#layout, this.#sink];
    if (cursor instanceof Scanner && cursor.rowKernel) {
      const rows = this.#kernelRows ??= new KernelRows(cursor.rowKernel, layout, vertices);
      return (most) => rows.read(cursor, most, this.#sink.rowSink?.index);
    }
    const hasUnits = layout.unit || layout.dialect.units;
    if (cursor instanceof TypedInput && !this.#isPlain && !layout.ids && !hasUnits) {
      const rows = this.#columnRows ??= new ColumnRows(layout, vertices);
      return () => onLine(cursor.line, () => rows.read(cursor));
    }
  }

  #readRow(cursor: Cursor): void {
    this.slowRowCount++;
    const layout = this.#layout;
    const { counts, firstLines } = this.tally;
    if (layout.tag && !this.#hasEdgeTag(cursor, layout.tag)) return;
    if (layout.header?.cells.every((name, cell) => name === cursor.text(cell))) {
      firstLines.repeatedHeader = Math.min(firstLines.repeatedHeader, cursor.rowLine);
      return;
    }
    this.#checkWidth(cursor);
    const u = this.#vertex(cursor, layout.source);
    const v = this.#vertex(cursor, layout.target);
    const weight = layout.weight === NONE ? 1 : cursor.weight(layout.weight);
    counts.rows++;
    if (!Number.isNaN(weight)) {
      if (layout.unit && cursor.text(layout.unit.column) !== layout.unit.text) {
        firstLines.otherUnit = Math.min(firstLines.otherUnit, cursor.rowLine);
      }
      const { rowSink } = this.#sink;
      if (!rowSink) return this.#batch.add(u, v, weight);
      return takeRow(rowSink, layout, cursor, rowSink.index.find(u, v, weight));
    }
    for (const end of [u, v]) this.#sink.vertices.include(end);
    if (layout.dialect.noEdgeWords?.includes(cursor.text(layout.weight))) return;
    counts.missing++;
    firstLines.missing = Math.min(firstLines.missing, cursor.rowLine);
  }

  #hasEdgeTag(cursor: Cursor, { edge, ignored }: NonNullable<EdgeLayout["tag"]>): boolean {
    const tag = cursor.text(0);
    if (tag === edge || ignored.includes(tag[0])) return tag === edge;
    throw cursor.error(`expected a line that starts with "${edge}", found ${quoted(tag)}`);
  }

  #checkWidth(cursor: Cursor): void {
    const { width, fewest, dialect } = this.#layout;
    const endsInComment = !cursor.isQuoted(width) && cursor.text(width).startsWith("#");
    if (cursor.rawWidth >= fewest && (cursor.width <= width || endsInComment)) return;
    const isShort = cursor.rawWidth < fewest;
    const advice = isShort
      ? dialect.separator === SPACE
        ? "fill in what it lacks, or put quotes around names that hold spaces"
        : "fill in what it lacks"
      : dialect.separator === COMMA
      ? "put quotes around a name or number that holds a comma"
      : "put quotes around a name that holds the separator";
    const found = counted(isShort ? cursor.rawWidth : cursor.width, "cell");
    const fact = `this row has ${found} where ${width} are expected`;
    throw new SplitError(`${fact}; ${advice}`, cursor.rowLine, fact);
  }

  #vertex(cursor: Cursor, cell: number): number {
    const { ids, guarded } = this.#layout;
    const text = cursor.text(cell);
    if (text === "") {
      throw cursor.error(`column ${cell + 1} names no vertex; remove any row of totals or units`);
    }
    if (!ids) {
      try {
        return this.#sink.vertices.add(guarded ? unguard(text) : text);
      } catch (error) {
        throw placed(error, cursor.rowLine);
      }
    }
    const id = wholeNumber(text);
    if (!(id >= ids.least && id <= ids.most)) {
      throw cursor.error(
        `vertex ${quoted(text)} is out of range: the header counts ` +
          counted(ids.most, "vertex", "vertices"),
      );
    }
    const { firstLines } = this.tally;
    if (id === ids.least) {
      firstLines.leastId = Math.min(firstLines.leastId, cursor.rowLine);
      if (this.#kernelRows) this.#kernelRows.plan.leastId = id;
    }
    if (id === ids.most) {
      firstLines.mostId = Math.min(firstLines.mostId, cursor.rowLine);
      if (this.#kernelRows) this.#kernelRows.plan.mostId = id;
    }
    return id;
  }

  #noteComment({ text, line }: Comment): void {
    if (!edgeInComment(text, this.#layout)) return;
    this.tally.counts.commented++;
    this.tally.firstLines.commented = Math.min(this.tally.firstLines.commented, line);
  }

  /** The edges whose weights do not mean "no edge". The others' ends are still vertices. */
  #unmarked(edges: Edges): Edges {
    const { count, source, target, weight } = edges;
    const exact: Edges["exact"] = [];
    for (const ends of [source, target]) this.#sink.vertices.includeAll(ends, count);
    let kept = 0;
    for (let edge = 0; edge < count; edge++) {
      if (this.#layout.noEdge.includes(weight[edge])) continue;
      if (edges.exact[edge] !== undefined) exact[kept] = edges.exact[edge];
      source[kept] = source[edge];
      target[kept] = target[edge];
      weight[kept++] = weight[edge];
    }
    return { count: kept, source, target, weight, exact };
  }

  /** A sparse matrix's entries: notes their symmetry, and applies its rules for zero and skew. */
  #addEntries({ count, source, target, weight, exact }: Edges): void {
    const { zeroIsEdge, skew } = this.#layout.matrix!;
    const { counts } = this.tally;
    const edges = new EdgeBatch(this.#sink);
    for (let entry = 0; entry < count; entry++) {
      const row = source[entry];
      const column = target[entry];
      if (row === column || (weight[entry] === 0 && !zeroIsEdge)) continue;
      counts[row < column ? "above" : "below"]++;
      counts.imbalance = counts.imbalance + directedHash(row, column, weight[entry]) | 0;
      const value = (exact.length > 0 ? exact[entry] : undefined) ?? weight[entry];
      edges.add(row, column, value);
      if (skew) edges.add(column, row, -value);
    }
    edges.flush();
  }
}
