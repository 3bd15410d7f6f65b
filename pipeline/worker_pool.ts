import type { GraphSink, RowHelpers } from "../formats/reader.ts";
import type { EdgeLayout } from "../formats/detect/edges/layout.ts";
import type { Tally } from "../formats/readers/edge_rows/tally.ts";
import { BLOCK_BYTES } from "../formats/text/input.ts";
import type { Collector } from "./collector.ts";
import type { WorkerHandle } from "./worker_handle.ts";
import type { Recipe } from "./worker_protocol.ts";

export interface ThreadPlan {
  readonly mostWorkers: number;
  /** One worker starts for each this many bytes of input. */
  readonly bytesPerWorker: number;
  /** The size of the input, as far as it is known in advance. */
  readonly expectedBytes: number;
}

/** Worker threads that scan and reduce blocks of edge rows. Every sink must be a collector. */
export class WorkerPool implements RowHelpers {
  readonly #recipe: Recipe;
  readonly #makePlan: () => ThreadPlan;
  #plan: ThreadPlan | undefined;
  readonly #workers: WorkerHandle[] = [];
  #bytesSeen = 0;

  /** The plan is asked for only once there is work to share, which a small input never has. */
  constructor(recipe: Recipe, makePlan: () => ThreadPlan) {
    this.#recipe = recipe;
    this.#makePlan = makePlan;
  }

  /** How many workers have been given anything. */
  get workersUsed(): number {
    return this.#workers.filter((worker) => worker.blocksGiven > 0).length;
  }

  get failed(): boolean {
    return this.#workers.some((worker) => worker.error);
  }

  get rowBound(): number {
    return this.#workers.reduce((sum, worker) => sum + worker.rowBound, 0);
  }

  async hasRoom(byteCount: number): Promise<boolean> {
    const { mostWorkers, bytesPerWorker, expectedBytes } = this.#plan ??= this.#makePlan();
    const earned = Math.floor(
      Math.max(expectedBytes, this.#bytesSeen += byteCount) / bytesPerWorker,
    );
    if (this.#workers.length < Math.min(mostWorkers, earned)) {
      this.#workers.push(new (await import("./worker_handle.ts")).WorkerHandle(this.#recipe));
    }
    return byteCount <= BLOCK_BYTES && this.#workers.some((worker) => worker.room() > 0);
  }

  take(layout: EdgeLayout, block: Uint8Array, line: number, lineCount: number): void {
    this.#workers.reduce((a, b) => b.room() > a.room() ? b : a).give(
      layout,
      block,
      line,
      lineCount,
    );
  }

  async collect(sink: GraphSink, waits: boolean): Promise<void> {
    if (this.workersUsed > 0) (sink as Collector).endBlock();
    for (const worker of this.#workers) await worker.collect(sink as Collector, waits);
  }

  async finish(sink: GraphSink): Promise<(Tally | Error)[]> {
    const results = [];
    for (const worker of this.#workers) results.push(await worker.finish(sink as Collector) ?? []);
    return results.flat();
  }

  close(): void {
    for (const worker of this.#workers) worker.close();
  }
}
