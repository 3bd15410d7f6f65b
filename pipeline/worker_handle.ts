import type { EdgeLayout } from "../formats/detect/edges/layout.ts";
import type { Tally } from "../formats/readers/edge_rows/tally.ts";
import { FIRST_LABEL_KEY } from "../graph/numbering.ts";
import { grown } from "../graph/scratch.ts";
import type { Collector } from "./collector.ts";
import { type Screen, withoutLabels } from "./screen.ts";
import * as protocol from "./worker_protocol.ts";
import { type Recipe, type Reply, type Request, SLOTS } from "./worker_protocol.ts";

/** The main thread's end of one worker. */
export class WorkerHandle {
  blocksGiven = 0;
  /** The rows in this graph's blocks: exact for those collected, else their number of lines. */
  rowBound = 0;
  /** The first error in this graph's blocks. */
  error: Error | undefined;
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  readonly #state = new Int32Array(new SharedArrayBuffer(8));
  readonly #slots = Array.from({ length: SLOTS }, protocol.newSlot);
  readonly #linesInSlot: number[] = [];
  readonly #replies: Reply[] = [];
  #onReply: (() => void) | undefined;
  #blocksCollected = 0;
  #hasGraph = false;
  #screenSent: Screen | undefined;
  /** The collector's key for each of the worker's labels. */
  #labelKeys: Int32Array = new Int32Array(0);
  #labelCount = 0;

  constructor(recipe: Recipe) {
    this.#worker.onmessage = ({ data }) => {
      this.#replies.push(data);
      this.#onReply?.();
    };
    // It catches its own errors once it is running, so this is a failure to load; it stays unused.
    this.#worker.onerror = (event) => event.preventDefault();
    this.#post({ kind: "start", recipe, state: this.#state, slots: this.#slots });
  }

  /** How many more blocks it can be given now. */
  room(): number {
    const isReady = Atomics.load(this.#state, protocol.IS_READY) === 1;
    return isReady ? SLOTS - (this.blocksGiven - this.#blocksCollected) : 0;
  }

  give(layout: EdgeLayout, block: Uint8Array, line: number, lineCount: number): void {
    if (!this.#hasGraph) this.#post({ kind: "graph", layout });
    this.#hasGraph = true;
    const slot = this.blocksGiven++ % SLOTS;
    this.#slots[slot].bytes.set(block);
    this.rowBound += this.#linesInSlot[slot] = lineCount;
    this.#post({ kind: "block", slot, length: block.length, line });
  }

  /** Adds what is left of its finished blocks, or of all its blocks, to the collector. */
  async collect(collector: Collector, waits: boolean): Promise<void> {
    while (this.#blocksCollected < this.blocksGiven) {
      if (Atomics.load(this.#state, protocol.BLOCKS_DONE) === this.#blocksCollected) {
        if (!waits) break;
        Atomics.wait(this.#state, protocol.BLOCKS_DONE, this.#blocksCollected);
      }
      const index = this.#blocksCollected++ % SLOTS;
      const slot = this.#slots[index];
      const reply = slot.outcome[protocol.HAS_REPLY] ? await this.#nextReply() : {};
      if (reply.error) this.error ??= protocol.unpackError(reply.error);
      if (this.error) continue;
      this.rowBound += slot.outcome[protocol.ROWS] - this.#linesInSlot[index];
      this.#absorb(collector, slot, reply);
    }
    const { screen } = collector;
    if (!this.#hasGraph || !screen || screen === this.#screenSent) return;
    this.#post({ kind: "screen", screen: withoutLabels(this.#screenSent = screen) });
  }

  /** Ends the graph. Returns what the worker noticed in it, if it had any part of it. */
  async finish(collector: Collector): Promise<Tally | Error | undefined> {
    await this.collect(collector, true);
    if (!this.#hasGraph || this.error) return this.error;
    this.#post({ kind: "finish" });
    const { tally, integers } = (await this.#nextReply()).summary!;
    collector.vertices.includeIntegers(integers);
    this.#hasGraph = false;
    this.#screenSent = undefined;
    this.rowBound = this.#labelCount = 0;
    return tally;
  }

  close(): void {
    this.#worker.terminate();
  }

  #absorb(collector: Collector, slot: protocol.Slot, { labels, exact = [] }: Reply): void {
    const { source, target, outcome } = slot;
    const count = outcome[protocol.EDGES_KEPT];
    if (labels) {
      const keys = collector.vertices.addLabels(labels);
      const needed = this.#labelCount + keys.length;
      if (needed > this.#labelKeys.length) this.#labelKeys = grown(this.#labelKeys, 4 * needed);
      this.#labelKeys.set(keys, this.#labelCount);
      this.#labelCount = needed;
    }
    if (this.#labelCount > 0) {
      for (const ends of [source, target]) rekey(ends, count, this.#labelKeys);
    }
    const edges = { count, source, target, weight: protocol.weightsIn(slot), exact };
    collector.addSieved(edges, outcome[protocol.EDGES_READ], this.#labelCount > 0);
  }

  async #nextReply(): Promise<Reply> {
    if (this.#replies.length === 0) await new Promise<void>((resolve) => this.#onReply = resolve);
    return this.#replies.shift()!;
  }

  #post(request: Request): void {
    this.#worker.postMessage(request);
  }
}

function rekey(ends: Uint32Array, count: number, labelKeys: Int32Array): void {
  for (let edge = 0; edge < count; edge++) {
    if (ends[edge] >= FIRST_LABEL_KEY) ends[edge] = labelKeys[ends[edge] - FIRST_LABEL_KEY];
  }
}
