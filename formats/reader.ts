import type { Positions } from "../graph/network.ts";
import type { VertexTable } from "../graph/vertex_table.ts";
import type { Metric, Rows } from "../metrics/metric.ts";
import type { Named } from "../registry/registry.ts";
import type { EdgeLayout } from "./detect/edges/layout.ts";
import type { Decision } from "./detect/reading.ts";
import type { EdgeSink } from "./edge_batch.ts";
import type { DetectOptions } from "./options.ts";
import type { Tally } from "./readers/edge_rows/tally.ts";
import type { Input } from "./text/input.ts";

/** An input format. */
export interface Reader extends Named {
  readonly isPlugin?: boolean;
  /** For a format that announces itself: whether an input that starts this way is in it. */
  recognizes?(head: string): boolean;
  /** Hands each graph's edges to a sink of its own. A table's reader gets its reading's plan. */
  read(job: ReadJob, plan: never): Promise<void>;
}

/** One input being read. */
export interface ReadJob {
  readonly input: Input;
  readonly options: DetectOptions;
  readonly helpers?: RowHelpers;
  /** Tells of something in the input that no flag would change. */
  warn(message: string, line?: number): void;
  /** Adds to the reading what `detect/` has made of the facts met while reading. */
  adopt(decision: Partial<Decision>): void;
  /** Ends the graph before, if any, and starts the next. */
  newGraph(): GraphSink;
  /** Gives a sink the complete graph on some rows, in place of edges. */
  joinRows(sink: GraphSink, rows: KeyedRows): Promise<void>;
}

/** Rows that are each a vertex, and the metric that weighs every two of them. */
export interface KeyedRows {
  readonly rows: Rows;
  /** Each row's vertex key. They all differ, and are in the sink's table. */
  readonly keys: Uint32Array;
  readonly metric: Metric;
}

/** Takes one graph, batch by batch. */
export interface GraphSink extends EdgeSink {
  readonly vertices: VertexTable;
  /** How many edges the input has listed. A reader takes off those it knows to be repeats. */
  edgesRead: number;
  /** Set by a reader that made every weight 1. */
  unweighted?: boolean;
  positions?: Positions;
  /** Says that `count` integers from `first` on are vertices, whether or not edges touch them. */
  declareVertices(first: number, count: number): void;
  /** A place for edges that count only if they are committed later. */
  tentative(): EdgeSink & { commit(): void };
}

/** Other threads that can read blocks of edge rows. */
export interface RowHelpers {
  /** True once one of them has met an error, which `finish` will return. */
  readonly failed: boolean;
  /** At least as many edge rows as they have taken of this graph; exact once all are collected. */
  readonly rowBound: number;
  /** Whether a block of this many bytes would be taken now. */
  hasRoom(byteCount: number): Promise<boolean>;
  /** Copies a block of whole rows that starts at `line`. Only after `hasRoom` said yes. */
  take(layout: EdgeLayout, block: Uint8Array, line: number, lineCount: number): void;
  /** Adds the edges of finished blocks to the sink; if it `waits`, of all blocks. */
  collect(sink: GraphSink, waits: boolean): Promise<void>;
  /** Collects the rest, and readies the threads for another graph. */
  finish(sink: GraphSink): Promise<(Tally | Error)[]>;
}
