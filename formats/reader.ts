import type { Drawing } from "../algorithms/lines/packed_line.ts";
import type { Surface } from "../algorithms/lines/surface.ts";
import type { Metric, Rows } from "../algorithms/rows/metric.ts";
import type { ForestIndex } from "../core/forest_index.ts";
import type { Positions } from "../core/network.ts";
import type { Pair } from "../core/problem.ts";
import type { Named } from "../core/registry.ts";
import type { VertexTable } from "../core/vertex_table.ts";
import type { Weight } from "../core/weight.ts";
import type { EdgeLayout } from "./detect/edges/layout.ts";
import type { LinesPlan } from "./detect/lines.ts";
import type { Decision, Doubt } from "./detect/reading.ts";
import type { EdgeSink } from "./edge_batch.ts";
import type { DetectOptions } from "./options.ts";
import type { PackedRows } from "./packed_rows.ts";
import type { Tally } from "./readers/edge_rows/tally.ts";
import type { Cursor, Table } from "./table.ts";
import type { TypedInput } from "./tables/typed_input.ts";
import type { TypedTable } from "./tables/typed_table.ts";
import type { Input } from "./text/input.ts";
import type { ScannedRows } from "./text/number_rows.ts";

/** An input format. */
export interface Reader extends Named {
  readonly isPlugin?: boolean;
  /** For a format that announces itself: whether an input that starts this way is in it. */
  recognizes?(head: string): boolean;
  /** Hands each graph's edges to a sink of its own. A table's reader gets its reading's plan. */
  read(job: TextJob, plan: never): Promise<void>;
}

/** One input being read. */
export interface ReadJob {
  readonly table: Table;
  readonly options: DetectOptions;
  /** Tells of something in the input that no flag would change. */
  warn(message: string, line?: number): void;
  /** Adds to the reading what `detect/` has made of the facts met while reading. */
  adopt(decision: Partial<Decision>): void;
  /** Set if small matrices may be given whole, each as a graph, rather than edge by edge. */
  readonly squares?: SquareSink;
  /** Ends the graph before, if any, and starts the next. */
  newGraph(): GraphSink;
  /** Gives the present graph the complete graph on some rows, in place of edges. */
  joinRows(rows: KeyedRows): Promise<void>;
  /** Gives the present graph a layer of lines, in place of edges. */
  joinLines(layer: LineLayer, sink: GraphSink): Promise<void>;
  /** Offers its edge rows to threads, which load the block after theirs. False if none took them. */
  shareRows?(work: RowWork): Promise<boolean>;
  /** Offers its rows of numbers, from the cursor on, to a thread. They must stay in one dialect. */
  scanAhead?(table: Table, areLabelled: boolean): Promise<ScannedRows | undefined>;
  /** Must follow the last of the rows that were offered: threads may have left some edges until then. */
  endRows?(): Promise<void>;
}

/** An input that is text, which is then its own table. */
export interface TextJob extends ReadJob {
  readonly input: Input;
  /** Goes on with a table that the text holds, as a list in JSON is. */
  readTable(table: TypedTable): Promise<void>;
}

/** Rows that are each a vertex, and the metric that weighs every two of them. */
export interface KeyedRows {
  readonly rows: Rows;
  /** Each row's vertex key. They all differ, and are in the sink's table. */
  readonly keys: Uint32Array;
  readonly metric: Metric;
  /** Each row's name as it was written, if the rows have names. */
  readonly names?: readonly string[];
  readonly table?: VertexRows;
}

/** A table of points or profiles, as it was written. */
export interface VertexRows {
  readonly names?: readonly string[];
  /** Each row's cells as JSON, which takes far less memory than a list. Some rows are left out of the graph. */
  readonly rows: { readonly cells: string; isVertex: boolean }[];
}

/** Lines as a file has them, before it is known where they meet. */
export interface LineLayer {
  readonly lines: readonly LayerLine[];
  /** Each line's cells, and any GeoJSON feature as it was written. Kept only if a writer needs them. */
  readonly rows?: { cellsAt(row: number): readonly string[]; featureAt?(row: number): string };
  readonly surface: Surface;
  readonly system?: string;
  readonly columns: Pick<LinesPlan, "names" | "width" | "geometry" | "ends" | "weight">;
}

export interface LayerLine {
  readonly drawing: Drawing;
  /** The labels of its two vertices, if the layer names them. */
  readonly ends?: Pair;
  /** From a column; NaN for no edge. Without one, it weighs its length. */
  readonly weight?: Weight;
  /** Its place among its layer's `rows`. */
  readonly row?: number;
}

/** Takes one graph, batch by batch. */
export interface GraphSink extends EdgeSink {
  readonly vertices: VertexTable;
  /** How many edges the input has listed. A reader takes off those it knows to be repeats. */
  edgesRead: number;
  /** 1 if only edges of the lightest forest are wanted, -1 if of the heaviest, 0 if all are. */
  readonly sign: number;
  /** Set by a reader that made every weight 1. */
  unweighted?: boolean;
  positions?: Positions;
  /** Where each vertex is a row: their keys, in the rows' order. */
  rowKeys?: Uint32Array;
  /** The labels of the vertices that a Steiner tree must join, if the input says. */
  terminals?: string[];
  /** Set if it wants each edge with its row. A reader of rows then gives them here, and not as edges. */
  readonly rowSink?: RowSink;
  /** Says that `count` integers from `first` on are vertices, whether or not edges touch them. */
  declareVertices(first: number, count: number): void;
  /** A place for edges that count only if they are committed later. */
  tentative(): EdgeSink & { commit(): void };
}

export interface RowSink {
  /** The edges whose rows it wants, and where those go. */
  readonly index: ForestIndex;
  readonly rows: PackedRows;
  takeNames(names: readonly string[] | undefined): void;
}

export interface SquareSink {
  /** 1 if the lightest forest is wanted, and -1 if the heaviest. */
  readonly sign: number;
  /** Ends the graph before, if any. */
  take(square: Square, doubts: readonly Doubt[]): void;
}

/** A symmetric matrix on the vertices 1, 2, 3... */
export interface Square {
  readonly size: number;
  /** Each weight times the sink's sign. Infinity is no edge. */
  readonly costs: Float64Array;
  readonly edgeCount: number;
}

/** Edge rows to go on reading, from the end of the cursor's block. */
export interface RowWork {
  readonly input: Input | TypedInput;
  readonly layout: EdgeLayout;
  readonly parser: { readonly tally: Tally; read(cursor: Cursor, rowLimit: number): void };
  readonly rowsLeft: number;
}
