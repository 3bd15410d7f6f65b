/** A reading thread: takes blocks of an input, and sends on the edges that may be needed. */
import { auto } from "../../algorithms/registry.ts";
import { InputError } from "../../core/errors.ts";
import { LabelTable } from "../../core/labels/table.ts";
import { thresholds } from "../../core/thresholds.ts";
import { VertexTable } from "../../core/vertex_table.ts";
import type { Edges } from "../../formats/edge_batch.ts";
import { EdgeRowParser, usedColumns } from "../../formats/readers/edge_rows/row_parser.ts";
import { TypedInput } from "../../formats/tables/typed_input.ts";
import type { Origin } from "../../formats/text/byte_source.ts";
import { scannerFor } from "../../formats/text/scanner.ts";
import { EdgeStore } from "../edge_store.ts";
import { type ClosableSource, closedOnce, type Port } from "../host.ts";
import type { Filter } from "../filter.ts";
import { Solver } from "../solver.ts";
import {
  Inbox,
  Mailbox,
  type Note,
  type ReadRequest,
  type Request,
  type ScanRequest,
} from "./mailbox.ts";
import { scanAhead } from "./rows_ahead.ts";
import { SharedGroups } from "./shared_groups.ts";
import { SharedInput } from "./shared_input.ts";
import type { SharedRows } from "./shared_rows.ts";

type Reopen = (origin: Origin) => ClosableSource | undefined;

/** Answers the main thread for as long as this one lives. */
export async function serveReading(port: Port, reopen: Reopen): Promise<never> {
  const requests = new Inbox<Request>(port);
  let helper: Helper | undefined;
  while (true) {
    const request = await requests.next();
    if (request.kind === "start") {
      Object.assign(thresholds, request.thresholds);
      helper = new Helper(port, requests, request);
    } else if (request.kind === "filter") helper!.filtersSeen++;
    else if (request.kind === "scan") scan(request, reopen);
    else await join(helper!, request, reopen);
  }
}

function scan({ origin, memory, dialect, areLabelled }: ScanRequest, reopen: Reopen): void {
  const source = reopen(origin);
  if (!source) return;
  try {
    const file = source.file!();
    if (file) scanAhead(memory, file, scannerFor(dialect), areLabelled);
  } catch (error) {
    // The main thread reads the same bytes, and will report the fault.
    if (!(error instanceof InputError)) throw error;
  } finally {
    source.close!();
  }
}

/** If the input cannot be opened, the other threads do this one's share. */
async function join(helper: Helper, request: ReadRequest, reopen: Reopen): Promise<void> {
  const unclosed = new Set<ClosableSource>();
  const open = (origin: Origin): ClosableSource => {
    const source = reopen(origin);
    if (!source) throw new InputError("cannot read it: a part of it has been replaced");
    return closedOnce(source, unclosed);
  };
  try {
    const rows = await rowsOf(request, open).catch(() => undefined);
    if (rows) await helper.read(request, rows);
  } finally {
    for (const source of unclosed) source.close!();
  }
}

async function rowsOf(
  { from, input: memory, layout }: ReadRequest,
  open: (origin: Origin) => ClosableSource,
): Promise<SharedRows> {
  if ("origin" in from) {
    return new SharedInput(memory, open(from.origin), scannerFor(layout.dialect));
  }
  const { openParquet } = await import("../../formats/tables/parquet.ts");
  const [table] = await openParquet(
    from.parts.map(({ path, origin }) => ({ path, open: () => open(origin) })),
  );
  const input = new TypedInput(table, from.nextGroup);
  input.use(usedColumns(layout));
  return new SharedGroups(input, memory);
}

class Helper {
  filtersSeen = 0;
  readonly #port: Port;
  readonly #requests: Inbox<Request>;
  readonly #mailbox: Mailbox;
  readonly #solver: Solver;
  readonly #thread: number;

  constructor(port: Port, requests: Inbox<Request>, start: Request & { kind: "start" }) {
    this.#port = port;
    this.#requests = requests;
    this.#mailbox = new Mailbox(start.mailbox);
    this.#solver = new Solver(auto, start.goal);
    this.#thread = start.thread;
  }

  /** Reads this thread's share of some edge rows. */
  async read({ layout, labels }: ReadRequest, input: SharedRows): Promise<void> {
    const mailbox = this.#mailbox;
    if (!await input.ifRunning(() => (mailbox.countJoining(), true))) return;

    const vertices = new VertexTable(new LabelTable({ memory: labels, thread: this.#thread }));
    const edges = new EdgeStore();
    let filter: Filter | undefined;
    let edgesRead = 0;
    const addEdges = (more: Edges): void => {
      edgesRead += more.count;
      edges.append(more, filter);
    };
    const send = (end?: Note["end"]): void => {
      const hasNote = end !== undefined || edges.exact.length > 0;
      if (hasNote) this.#port.postMessage({ exact: edges.exact, end } satisfies Note);
      mailbox.send({ edges, edgesRead, hasNote });
      edgesRead = 0;
      edges.clear();
    };

    const parser = new EdgeRowParser(layout, { vertices, addEdges });
    let error;
    try {
      while (await input.takeBlock()) {
        for (; this.filtersSeen < mailbox.filtersPosted; this.filtersSeen++) {
          ({ filter } = await this.#requests.next() as Request & { kind: "filter" });
        }
        const first = edges.count;
        parser.read(input.cursor, Infinity);
        edges.shrinkIfLocal(first, this.#solver, vertices);
        if (edges.count >= thresholds.parcelEdges) send();
      }
    } catch (thrown) {
      error = thrown instanceof InputError ? { changes: [], ...thrown } : thrown as Error;
      await input.stop();
    }
    send({ tally: parser.tally, integers: vertices.integers(), error });
  }
}
