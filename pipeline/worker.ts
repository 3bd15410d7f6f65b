/** A worker thread: scans each block it is given, reduces it, and hands back what is left. */
import { algorithms } from "../algorithms/registry.ts";
import { kernel } from "../formats/text/kernel/kernel.ts";
import type { Edges } from "../formats/edge_batch.ts";
import type { EdgeLayout } from "../formats/detect/edges/layout.ts";
import { EdgeRowParser } from "../formats/readers/edge_rows/row_parser.ts";
import { Scanner } from "../formats/text/scanner.ts";
import { VertexTable } from "../graph/vertex_table.ts";
import { Sieve } from "./sieve.ts";
import { Solver } from "./solver.ts";
import * as protocol from "./worker_protocol.ts";
import type { Reply, Request, Slot } from "./worker_protocol.ts";

/** This thread's share of one graph. */
class Share {
  readonly vertices = new VertexTable();
  readonly sieve: Sieve;
  readonly parser: EdgeRowParser;
  readonly #scanner = new Scanner();
  #edgesRead = 0;
  #labelsSent = 0;

  constructor(layout: EdgeLayout, solver: Solver) {
    this.sieve = new Sieve(solver, this.vertices);
    this.parser = new EdgeRowParser(layout, this);
    this.#scanner.kernel = kernel;
  }

  addEdges(edges: Edges): void {
    this.#edgesRead += edges.count;
    this.sieve.add(edges);
  }

  /** Fills in the slot, and returns whatever else the main thread must know. */
  readBlock(slot: Slot, length: number, line: number): Reply | undefined {
    const { edges } = this.sieve;
    const { counts } = this.parser.tally;
    const rowsBefore = counts.rows;
    this.#edgesRead = 0;
    edges.clear();
    this.parser.read(this.#scanner.load(slot.bytes, 0, length, line, true), Infinity);
    this.sieve.shrinkIfCrowded();

    const { count, exact } = edges;
    slot.outcome[protocol.ROWS] = counts.rows - rowsBefore;
    slot.outcome[protocol.EDGES_READ] = this.#edgesRead;
    slot.outcome[protocol.EDGES_KEPT] = count;
    slot.outcome[protocol.HAS_WHOLE_WEIGHTS] = +(edges.weight instanceof Int32Array);
    slot.source.set(edges.source.subarray(0, count));
    slot.target.set(edges.target.subarray(0, count));
    protocol.weightsIn(slot).set(edges.weight.subarray(0, count));
    const labels = this.vertices.labelsFrom(this.#labelsSent);
    this.#labelsSent += labels.offsets.length - 1;
    return labels.bytes.length > 0 || exact.length > 0 ? { labels, exact } : undefined;
  }
}

const port = self as unknown as {
  onmessage: (event: MessageEvent<Request>) => void;
  postMessage(reply: Reply): void;
};

let solver: Solver;
let state: Int32Array;
let slots: Slot[];
let share: Share;

async function start(request: Request & { kind: "start" }): Promise<void> {
  ({ state, slots } = request);
  const { plugins, algorithm, goal } = request.recipe;
  for (const url of plugins) await (await import("./plugins.ts")).loadPlugin(url);
  solver = new Solver(algorithms.get(algorithm), goal);
  Atomics.store(state, protocol.IS_READY, 1);
}

function readBlock({ slot, length, line }: Request & { kind: "block" }): void {
  let reply: Reply | undefined;
  try {
    reply = share.readBlock(slots[slot], length, line);
  } catch (error) {
    reply = { error: protocol.packError(error) };
  }
  slots[slot].outcome[protocol.HAS_REPLY] = reply ? 1 : 0;
  if (reply) port.postMessage(reply);
  Atomics.add(state, protocol.BLOCKS_DONE, 1);
  Atomics.notify(state, protocol.BLOCKS_DONE);
}

port.onmessage = ({ data: request }) => {
  switch (request.kind) {
    case "start":
      // A worker that cannot start never says it is ready, and so is never given work.
      return void start(request).catch(() => {});
    case "graph":
      return void (share = new Share(request.layout, solver));
    case "screen":
      return void (share.sieve.screen = request.screen);
    case "block":
      return readBlock(request);
    case "finish":
      return port.postMessage({
        summary: { tally: share.parser.close(), integers: share.vertices.integers() },
      });
  }
};
