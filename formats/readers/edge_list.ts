/** Rows of `u v [weight]`: bare, after counts, or as a table with named columns. */
import { InputError } from "../../core/errors.ts";
import { NONE } from "../../core/graph.ts";
import { checkVertexCount } from "../../core/limits.ts";
import { counted, grouped } from "../../core/wording.ts";
import type { EdgeListPlan } from "../detect/edges/edge_list.ts";
import type { Counts } from "../detect/edges/counts.ts";
import type { EdgeLayout } from "../detect/edges/layout.ts";
import { mayBeTotals, totalsLabelOf } from "../detect/edges/odd_rows.ts";
import { totalsDoubt } from "../detect/totals.ts";
import type { ReadJob } from "../reader.ts";
import { QUOTE } from "../text/ascii.ts";
import { previousLineStart } from "../text/input.ts";
import type { Scanner } from "../text/scanner.ts";
import { countsIn, wholeNumber } from "../text/weight_text.ts";
import { extraRowError, readEdgeRows, type RowCount } from "./edge_rows/read_rows.ts";

const NOT_COUNTS = " (if that line is an edge, pass --header none)";
/** How many lines of comments and rules may follow the last row. */
const MOST_FOOT_LINES = 8;

export async function readEdgeList(job: ReadJob, plan: EdgeListPlan): Promise<void> {
  const { layout, counts, isLabelled = false } = plan;
  await job.input.skipTo(plan.firstLine, layout.dialect);
  if (counts) await readCountedGraphs(job, layout, counts, isLabelled);
  else await readUncounted(job, plan);
}

/** A last row that may be totals waits until the vertices of all the others are known. */
async function readUncounted(job: ReadJob, { layout, isSortedTree }: EdgeListPlan): Promise<void> {
  const { input: { scanner }, options } = job;
  const sink = job.newGraph();
  let held: { cells: string[]; blockEnd: number } | undefined;
  const moveEnd = (end: number): Scanner =>
    scanner.load(scanner.bytes, scanner.position, end, scanner.line, true);
  const { counts } = await readEdgeRows(job, layout, sink, undefined, () => {
    const last = lastRowOf(scanner);
    if (!last || !mayBeTotals(last.cells(), options)) return;
    held = { cells: last.cells(), blockEnd: scanner.end };
    moveEnd(last.rowStart);
  });
  if (!held) return;
  moveEnd(held.blockEnd);
  if (options.totals === "skip") return;
  const facts = {
    isSortedTree,
    rowsAbove: counts.rows,
    isVertex: (label: string) => sink.vertices.has(label),
  };
  const label = totalsLabelOf(held.cells, layout, facts);
  if (label === undefined) await readEdgeRows(job, layout, sink);
  else job.adopt({ doubts: [totalsDoubt("row", label, scanner.line)] });
}

/** A scanner that has just split the block's last row, unless that cannot stand alone. */
function lastRowOf(scanner: Scanner): Scanner | undefined {
  const fork = scanner.fork(scanner.dialect);
  let start = scanner.end;
  for (let lines = 0; lines < MOST_FOOT_LINES; lines++) {
    fork.position = start = previousLineStart(scanner.bytes, start);
    if (start < scanner.position) break;
    // An odd number of quotes shows the end of a cell that began on an earlier line.
    if (fork.block().filter((byte) => byte === QUOTE).length % 2 === 1) break;
    try {
      if (fork.nextRow()) return fork;
    } catch {
      // Reading will meet the same error, on its true line.
      break;
    }
  }
  return undefined;
}

async function readCountedGraphs(
  job: ReadJob,
  layout: EdgeLayout,
  { form, hasGraphCount }: Counts,
  isLabelled: boolean,
): Promise<void> {
  const { input } = job;
  const { scanner } = input;
  let graphs = 0;
  let promised: RowCount | undefined;
  const readCounts = (width: number): number[] => {
    const cells = scanner.cells();
    if (countsIn(cells) === width) return cells.map(wholeNumber);
    throw promised ? extraRowError(scanner.rowLine, promised) : scanner.error("expected counts");
  };
  const [graphCount] = hasGraphCount && await input.nextRow() ? readCounts(1) : [];
  const firstLine = scanner.rowLine;

  while (await input.nextRow()) {
    const line = scanner.rowLine;
    let [vertexCount, rows] = readCounts(form === "one line" ? 2 : 1);
    if (form === "two lines") {
      if (!await input.nextRow()) throw new InputError("no edge count follows this line", line);
      [rows] = readCounts(1);
    }
    // Contest inputs often end with `0 0`.
    if (vertexCount === 0 && rows === 0 && graphs > 0) continue;
    const advice = form === "one line" && layout.weight === NONE ? NOT_COUNTS : "";
    checkVertexCount(vertexCount, line, advice);
    promised = rows === undefined ? undefined : { rows, line: scanner.rowLine, advice };
    const read = isLabelled ? readLabelledGraph : readNumberedGraph;
    await read(job, layout, { vertexCount, line }, promised);
    graphs++;
  }
  if (graphCount !== undefined && graphs !== graphCount) {
    throw new InputError(
      `this line promises ${counted(graphCount, "graph")}, but the input holds ${grouped(graphs)}`,
      firstLine,
    );
  }
}

interface VertexCount {
  readonly vertexCount: number;
  readonly line: number;
}

async function readNumberedGraph(
  job: ReadJob,
  layout: EdgeLayout,
  { vertexCount }: VertexCount,
  promised?: RowCount,
): Promise<void> {
  const sink = job.newGraph();
  const ids = { least: 0, most: vertexCount };
  const { leastId, mostId } =
    (await readEdgeRows(job, { ...layout, ids }, sink, promised)).firstLines;
  if (leastId < Infinity && mostId < Infinity) {
    throw new InputError(
      `vertices 0 (line ${leastId}) and ${vertexCount} (line ${mostId}) are both used, so one is ` +
        `out of range: the header counts ${counted(vertexCount, "vertex", "vertices")}`,
      Math.max(leastId, mostId),
    );
  }
  sink.declareVertices(leastId < Infinity ? 0 : 1, vertexCount);
}

async function readLabelledGraph(
  job: ReadJob,
  layout: EdgeLayout,
  { vertexCount, line }: VertexCount,
  promised?: RowCount,
): Promise<void> {
  const sink = job.newGraph();
  const before = sink.vertices.count();
  await readEdgeRows(job, layout, sink, promised);
  const named = sink.vertices.count() - before;
  const mismatch = `this line counts ${counted(vertexCount, "vertex", "vertices")}, but the ` +
    `edges name ${grouped(named)}`;
  if (named > vertexCount) throw new InputError(mismatch, line);
  if (named < vertexCount && before === 0) job.warn(`${mismatch}; the others are left out`, line);
}
