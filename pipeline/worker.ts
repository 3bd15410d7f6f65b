/** A worker thread: reads the blocks it is given, and hands back their forest. */
import { algorithms } from "../algorithms/registry.ts";
import { EdgeRowParser } from "../formats/table/edge_row_parser.ts";
import { Scanner } from "../formats/text/scanner.ts";
import { Collector } from "./collector.ts";
import { Solver } from "./solver.ts";
import {
  BLOCKS_DONE,
  HAS_FAILED,
  IS_READY,
  packError,
  type Reply,
  type Request,
} from "./worker_protocol.ts";

const port = self as unknown as {
  onmessage: (event: MessageEvent<Request>) => void;
  postMessage(reply: Reply, transfer: ArrayBufferLike[]): void;
};

let solver: Solver;
let state: Int32Array;
let slots: Uint8Array[];
/** The graph being read. */
let current: { collector: Collector; parser: EdgeRowParser; scanner: Scanner } | undefined;
let error: Reply["error"];

async function start(request: Request & { kind: "start" }): Promise<void> {
  ({ state, slots } = request);
  const { plugins, algorithm, goal } = request.recipe;
  for (const url of plugins) await (await import("./plugins.ts")).loadPlugin(url);
  solver = new Solver(algorithms.get(algorithm), goal);
  Atomics.store(state, IS_READY, 1);
}

function readBlock({ layout, slot, length, line }: Request & { kind: "block" }): void {
  if (!current) {
    const collector = new Collector(solver);
    current = { collector, parser: new EdgeRowParser(layout, collector), scanner: new Scanner() };
  }
  current.parser.read(current.scanner.load(slots[slot], 0, length, line, true), Infinity);
}

/** Does some work unless earlier work failed, and keeps the first error. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return error ? undefined : work();
  } catch (thrown) {
    error = packError(thrown);
    Atomics.store(state, HAS_FAILED, 1);
  }
}

port.onmessage = ({ data: request }) => {
  // A worker that cannot start never says it is ready, and so is never given work.
  if (request.kind === "start") return void start(request).catch(() => {});
  if (request.kind === "block") {
    attempt(() => readBlock(request));
    return void Atomics.add(state, BLOCKS_DONE, 1);
  }
  const { parser, collector } = current!;
  const { rows } = parser.tally.counts;
  if (request.kind === "count") return port.postMessage({ rows }, []);
  const found = attempt(() => ({ tally: parser.close(), part: collector.toPart() }));
  const { source, target, weight } = found?.part.edges ?? {};
  current = undefined;
  port.postMessage(
    { rows, error, found },
    [source, target, weight].flatMap((array) => array?.buffer ?? []),
  );
};
