import type { Weights } from "../graph/graph.ts";
import type { Positions } from "../graph/network.ts";
import type { Named } from "../graph/registry.ts";
import type { VertexTable } from "../graph/vertex_table.ts";
import type { EdgeLayout, Tally } from "./table/edge_layout.ts";
import type { Input } from "./text/input.ts";

/** How to read an input, wherever its content does not settle it. */
export interface ReadOptions {
  /** The format's name. Detected from the content by default. */
  readonly from?: string;
  /** A legacy code page, such as `windows-1251`. */
  readonly encoding?: string;
  /** What 0 means off a matrix's diagonal. */
  readonly zero?: "weight" | "no-edge";
  /** The decimal mark. */
  readonly decimal?: "point" | "comma";
  /** What a table's first row holds: column names, counts, or neither. */
  readonly header?: "names" | "counts" | "none";
  /** The column or attribute of one endpoint, by name or by position from 1. */
  readonly source?: string;
  /** The column or attribute of the other endpoint. */
  readonly target?: string;
  /** The column or attribute of the weight. */
  readonly weight?: string;
}

/** An input format. */
export interface Reader extends Named {
  readonly isPlugin?: boolean;
  /** Whether the input looks like this format. Must consume no data. */
  detect(job: ReadJob): boolean | Promise<boolean>;
  /** Hands each graph's edges to a sink of its own. */
  read(job: ReadJob): Promise<void>;
}

/** One input being read. */
export interface ReadJob {
  readonly input: Input;
  readonly options: ReadOptions;
  readonly helpers?: RowHelpers;
  warn(message: string, line?: number): void;
  /** Ends the graph before, if any, and starts the next. */
  newGraph(): GraphSink;
}

/** Edges between vertex keys, in the first `count` places of each array. */
export interface Edges {
  readonly count: number;
  readonly source: Uint32Array;
  readonly target: Uint32Array;
  readonly weight: Weights;
  /** The true weight wherever `weight` only approximates it. */
  readonly exact: (bigint | undefined)[];
}

/** Takes one graph, batch by batch. */
export interface GraphSink {
  readonly vertices: VertexTable;
  /** How many edges the input has listed. A reader takes off those it knows to be repeats. */
  edgesRead: number;
  /** Set by a reader that made every weight 1. */
  unweighted?: boolean;
  positions?: Positions;
  /** Takes the edges, and their endpoints as vertices. It may overwrite the arrays. */
  addEdges(edges: Edges): void;
  /** Says that `count` integers from `first` on are vertices, whether or not edges touch them. */
  declareVertices(first: number, count: number): void;
  /** A place for edges that count only if they are committed later. */
  tentative(): Pick<GraphSink, "addEdges"> & { commit(): void };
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
