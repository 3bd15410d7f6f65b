import type { GraphSink, RowHelpers } from "../formats/reader.ts";
import type { EdgeLayout, Tally } from "../formats/table/edge_layout.ts";
import { BLOCK_BYTES } from "../formats/text/input.ts";
import type { Collector } from "./collector.ts";
import {
  BLOCKS_DONE,
  HAS_FAILED,
  IS_READY,
  type Recipe,
  type Reply,
  type Request,
  SLOTS,
  STATE_WORDS,
  unpackError,
} from "./worker_protocol.ts";

export interface PoolOptions {
  readonly recipe: Recipe;
  readonly mostWorkers: number;
  /** One worker starts for each this many bytes of input. */
  readonly bytesPerWorker: number;
  /** The size of the input, as far as it is known in advance. */
  readonly expectedBytes: number;
}

/** Worker threads that each read blocks of edge rows and reduce them to a forest. */
export class WorkerPool implements RowHelpers {
  readonly #options: PoolOptions;
  readonly #helpers: Helper[] = [];
  #bytesSeen = 0;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  /** How many workers have been given anything. */
  get workersUsed(): number {
    return this.#helpers.filter((helper) => helper.blocksGiven > 0).length;
  }

  get failed(): boolean {
    return this.#helpers.some((helper) => Atomics.load(helper.state, HAS_FAILED) === 1);
  }

  hasRoom(byteCount: number): boolean {
    const { recipe, mostWorkers, bytesPerWorker, expectedBytes } = this.#options;
    this.#bytesSeen += byteCount;
    const earned = Math.floor(Math.max(expectedBytes, this.#bytesSeen) / bytesPerWorker);
    if (this.#helpers.length < Math.min(mostWorkers, earned)) {
      this.#helpers.push(new Helper(recipe));
    }
    return byteCount <= BLOCK_BYTES && this.#helpers.some((helper) => helper.room() > 0);
  }

  take(layout: EdgeLayout, block: Uint8Array, line: number): void {
    this.#helpers.reduce((a, b) => b.room() > a.room() ? b : a).give(layout, block, line);
  }

  async countRows(): Promise<number> {
    const replies = await Promise.all(this.#busy().map((helper) => helper.ask("count")));
    return replies.reduce((sum, { rows }) => sum + rows, 0);
  }

  async finish(sink: GraphSink): Promise<(Tally | Error)[]> {
    const collector = sink as Collector;
    const pending = this.#busy().map((helper) => helper.ask("finish"));
    // While the workers reduce their shares, this thread reduces its own.
    if (pending.length > 0 && !this.failed) collector.reduce();
    return (await Promise.all(pending)).map(({ error, found }) => {
      if (!found) return unpackError(error!);
      collector.absorb(found.part);
      return found.tally;
    });
  }

  close(): void {
    for (const { worker } of this.#helpers) worker.terminate();
  }

  #busy(): Helper[] {
    return this.#helpers.filter((helper) => helper.holdsRows);
  }
}

/** The main thread's end of one worker. */
class Helper {
  readonly worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  readonly state = new Int32Array(new SharedArrayBuffer(4 * STATE_WORDS));
  blocksGiven = 0;
  holdsRows = false;
  readonly #slots = Array.from(
    { length: SLOTS },
    () => new Uint8Array(new SharedArrayBuffer(BLOCK_BYTES)),
  );
  readonly #crash: Promise<Reply>;

  constructor(recipe: Recipe) {
    this.#crash = new Promise((resolve) => {
      this.worker.onerror = (event) => {
        event.preventDefault();
        resolve({
          rows: 0,
          error: { name: "Error", message: `a worker failed: ${event.message}` },
        });
      };
    });
    this.#post({ kind: "start", recipe, state: this.state, slots: this.#slots });
  }

  /** How many more blocks it can be given now. */
  room(): number {
    const waiting = this.blocksGiven - Atomics.load(this.state, BLOCKS_DONE);
    return Atomics.load(this.state, IS_READY) === 1 ? SLOTS - waiting : 0;
  }

  give(layout: EdgeLayout, block: Uint8Array, line: number): void {
    const slot = this.blocksGiven++ % SLOTS;
    this.#slots[slot].set(block);
    this.holdsRows = true;
    this.#post({ kind: "block", layout, slot, length: block.length, line });
  }

  ask(kind: "count" | "finish"): Promise<Reply> {
    if (kind === "finish") this.holdsRows = false;
    const reply = new Promise<Reply>((resolve) =>
      this.worker.onmessage = ({ data }) => resolve(data)
    );
    this.#post({ kind });
    return Promise.race([reply, this.#crash]);
  }

  #post(request: Request): void {
    this.worker.postMessage(request);
  }
}
