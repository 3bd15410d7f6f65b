import type { Weights } from "../core/graph.ts";
import { approximate, type Weight } from "../core/weight.ts";

/** Edges between vertex keys, in the first `count` places of each array. */
export interface Edges {
  readonly count: number;
  readonly source: Uint32Array;
  readonly target: Uint32Array;
  readonly weight: Weights;
  /** The true weight wherever `weight` only approximates it. */
  readonly exact: (bigint | undefined)[];
}

export interface EdgeSink {
  /** Takes the edges, and their endpoints as vertices. It may overwrite the arrays. */
  addEdges(edges: Edges): void;
}

/** Small enough to stay in the processor's cache between reader and sink. */
const BATCH_SIZE = 1024;

/** Gathers edges, and hands them to a sink whenever it is full. */
export class EdgeBatch implements Edges {
  count = 0;
  readonly source: Uint32Array = new Uint32Array(BATCH_SIZE);
  readonly target: Uint32Array = new Uint32Array(BATCH_SIZE);
  readonly weight: Float64Array = new Float64Array(BATCH_SIZE);
  readonly exact: (bigint | undefined)[] = [];
  readonly #sink: EdgeSink;

  constructor(sink: EdgeSink) {
    this.#sink = sink;
  }

  add(u: number, v: number, weight: Weight): void {
    const edge = this.count++;
    this.source[edge] = u;
    this.target[edge] = v;
    if (typeof weight === "bigint") {
      this.exact[edge] = weight;
      this.weight[edge] = approximate(weight);
    } else this.weight[edge] = weight;
    if (this.count === BATCH_SIZE) this.flush();
  }

  flush(): void {
    if (this.count > 0) this.#sink.addEdges(this);
    this.count = this.exact.length = 0;
  }
}
