import { borrow, release } from "../graph/scratch.ts";
import { approximate, type Weight } from "../graph/weight.ts";
import type { Edges, GraphSink } from "./reader.ts";

/** Small enough to stay in the processor's cache between reader and sink. */
export const BATCH_SIZE = 4096;

/** Gathers edges, and hands them to a sink whenever it is full. */
export class EdgeBatch implements Edges {
  count = 0;
  readonly source: Uint32Array = borrow(Uint32Array, BATCH_SIZE);
  readonly target: Uint32Array = borrow(Uint32Array, BATCH_SIZE);
  readonly weight: Float64Array = borrow(Float64Array, BATCH_SIZE);
  readonly exact: (bigint | undefined)[] = [];
  readonly #sink: Pick<GraphSink, "addEdges">;

  constructor(sink: Pick<GraphSink, "addEdges">) {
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

  /** Flushes for the last time. */
  close(): void {
    this.flush();
    release(this.source, this.target, this.weight);
  }
}
