/** A reading thread: takes blocks of an input, and sends on the edges that may be needed. */
import { auto } from "../../algorithms/auto.ts";
import type { Edges } from "../../formats/edge_batch.ts";
import { EdgeRowParser } from "../../formats/readers/edge_rows/row_parser.ts";
import { scannerFor, SharedInput } from "../../formats/text/shared_input.ts";
import { LabelTable } from "../../graph/labels/table.ts";
import { VertexTable } from "../../graph/vertex_table.ts";
import { EdgeStore } from "../../pipeline/edge_store.ts";
import type { Core } from "../../pipeline/screen.ts";
import { Solver } from "../../pipeline/solver.ts";
import { reopen } from "../files.ts";
import {
  Inbox,
  type Invitation,
  Mailbox,
  type Note,
  packError,
  PARCEL_EDGES,
  type Request,
} from "./mailbox.ts";

const port = self as unknown as Worker;
const requests = new Inbox<Request>(port);
let coresSeen = 0;

/** This thread's share of some edge rows. */
class Share {
  readonly vertices: VertexTable;
  readonly #edges = new EdgeStore();
  readonly #mailbox: Mailbox;
  readonly #solver: Solver;
  #core: Core | undefined;
  #edgesRead = 0;
  #coresSeen = coresSeen;

  constructor(mailbox: Mailbox, solver: Solver, labels: LabelTable) {
    this.vertices = new VertexTable(labels);
    this.#mailbox = mailbox;
    this.#solver = solver;
  }

  addEdges(edges: Edges): void {
    this.#edgesRead += edges.count;
    this.#edges.append(edges, this.#core);
  }

  async read({ origin, input: memory, layout }: Invitation): Promise<void> {
    const input = new SharedInput(memory);
    const source = reopen(origin);
    if (!source) return;
    if (!await input.ifRunning(() => (this.#mailbox.countJoining(), true))) return source.close();
    const parser = new EdgeRowParser(layout, this);
    const scanner = scannerFor(layout.dialect);
    let error;
    try {
      while (await input.takeBlock(source, scanner)) {
        await this.#takeCores();
        const first = this.#edges.count;
        parser.read(scanner, Infinity);
        this.#edges.shrinkIfCrowded(first, this.#solver, this.vertices);
        if (this.#edges.count >= PARCEL_EDGES) this.#send();
      }
    } catch (thrown) {
      error = packError(thrown);
      await input.stop();
    }
    source.close();
    this.#send({ tally: parser.close(), integers: this.vertices.integers(), error });
    this.#edges.release();
  }

  async #takeCores(): Promise<void> {
    for (; coresSeen < this.#mailbox.coresPosted; coresSeen++) {
      const { core } = await requests.next() as Request & { kind: "core" };
      this.#core = core;
    }
  }

  #send(end?: Note["end"]): void {
    const edges = this.#edges;
    const hasNote = end !== undefined || edges.exact.length > 0;
    if (hasNote) port.postMessage({ exact: edges.exact, end } satisfies Note);
    this.#mailbox.send({ edges, edgesRead: this.#edgesRead, coresSeen: this.#coresSeen, hasNote });
    this.#coresSeen = coresSeen;
    this.#edgesRead = 0;
    edges.clear();
  }
}

async function serve(): Promise<never> {
  const { goal, thread, mailbox: memory } = await requests.next() as Request & { kind: "start" };
  const solver = new Solver(auto, goal);
  const mailbox = new Mailbox(memory);
  while (true) {
    const request = await requests.next();
    if (request.kind === "read") {
      const labels = new LabelTable({ memory: request.labels, thread });
      await new Share(mailbox, solver, labels).read(request);
    } else coresSeen++;
  }
}

// A thread that cannot start never joins in, and the others do its share.
serve().catch(() => {});
