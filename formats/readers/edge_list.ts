/** Rows of `u v [weight]`: bare, after counts, or as a table with named columns. */
import { InputError } from "../../graph/errors.ts";
import { NONE } from "../../graph/graph.ts";
import { checkVertexCount } from "../../graph/limits.ts";
import { counted, grouped } from "../../graph/wording.ts";
import type { ReadJob } from "../reader.ts";
import { type Counts, countsIn, findCounts } from "../table/edge_counts.ts";
import { findTableStart } from "../table/edge_header.ts";
import type { EdgeLayout } from "../table/edge_layout.ts";
import { planColumns } from "../table/edge_plan.ts";
import { extraRowError, readEdgeRows, type RowCount } from "../table/edge_rows.ts";
import { sampleTable, startAt } from "../table/sample.ts";
import { isNumber, wholeNumber } from "../text/weight_text.ts";

const NOT_COUNTS = " (if that line is an edge, pass --header none)";

export async function readEdgeList(job: ReadJob): Promise<void> {
  const { scanner } = job.input;
  const sample = await sampleTable(job.input);
  if (sample.rows.length === 0) throw new InputError("there are no edges here");
  const start = findTableStart(sample, job);
  if (start.rows.length === 0) {
    if (!sample.complete) throw new InputError("the row after the header is broken", start.line);
    return void job.newGraph();
  }
  const counts = start.names ? undefined : findCounts(start.rows, sample, job);
  const edgeRows = start.rows.slice(counts?.rowCount ?? 0);
  const layout = planColumns(job, sample, { ...start, rows: edgeRows }, counts !== undefined);
  startAt(scanner, start.rows[0], layout.dialect);
  if (!counts) return void await readEdgeRows(job, layout, job.newGraph());
  const isLabelled = edgeRows.length > 0 && !isNumber(edgeRows[0].cells[layout.source] ?? "") &&
    !isNumber(edgeRows[0].cells[layout.target] ?? "");
  await readCountedGraphs(job, layout, counts, isLabelled);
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
