/** TSPLIB: explicit weights in any layout, points under one of the format's metrics, or listed edges. */
import { type Metric, weigherOf } from "../../algorithms/rows/metric.ts";
import { decimalDegrees, TSPLIB_METRICS } from "../../algorithms/rows/tsplib.ts";
import { InputError } from "../../core/errors.ts";
import { checkVertexCount } from "../../core/limits.ts";
import type { Positions } from "../../core/network.ts";
import { quoted } from "../../core/wording.ts";
import { EdgeBatch } from "../edge_batch.ts";
import type { GraphSink, TextJob } from "../reader.ts";
import { LF } from "../text/ascii.ts";
import { WHITESPACE } from "../text/dialect.ts";
import { NumberRows } from "../text/number_rows.ts";
import { wholeNumber } from "../text/weight_text.ts";
import { MatrixCells } from "./matrix_cells/cells.ts";
import { MatrixStream } from "./matrix_cells/stream.ts";
import { type NumberedPoints, readEdgeData, readNumberedPoints } from "./tsplib_sections.ts";
import * as shapes from "../detect/matrix/shape.ts";

/** By `EDGE_WEIGHT_FORMAT`. One triangle by columns is the other by rows. */
const SHAPES = new Map([
  ["FULL_MATRIX", shapes.FULL],
  ["UPPER_ROW", shapes.UPPER],
  ["LOWER_COL", shapes.UPPER],
  ["LOWER_ROW", shapes.LOWER],
  ["UPPER_COL", shapes.LOWER],
  ["UPPER_DIAG_ROW", shapes.UPPER_WITH_DIAGONAL],
  ["LOWER_DIAG_COL", shapes.UPPER_WITH_DIAGONAL],
  ["LOWER_DIAG_ROW", shapes.LOWER_WITH_DIAGONAL],
  ["UPPER_DIAG_COL", shapes.LOWER_WITH_DIAGONAL],
]);

/** Free text may hold quotes, so keyword lines are read whole. */
const WHOLE_LINES = { ...WHITESPACE, separator: LF };

/** What a file holds, besides any matrix, which goes straight to the sink. */
interface Sections {
  readonly fields: Map<string, string>;
  points?: NumberedPoints;
  /** Pairs of ids, end to end. */
  edges?: number[];
  hasMatrix?: boolean;
}

export async function readTsplib(job: TextJob): Promise<void> {
  const sink = job.newGraph();
  const { fields, points, edges, hasMatrix } = await readSections(job, sink);
  const type = fields.get("EDGE_WEIGHT_TYPE") ?? "";
  job.adopt({ summary: `tsplib: ${[type, edges && "listed edges"].filter(Boolean).join(", ")}` });
  if (points) sink.positions = positionsOf(points, type === "GEO");
  if (hasMatrix && edges) {
    throw new InputError(
      "this has both a matrix and an EDGE_DATA_SECTION; write the edges with their weights as an edge list",
    );
  }
  if (hasMatrix) return;
  const metric = metricOf(fields);
  if (edges && (fields.get("TYPE") === "HCP" || !type)) {
    sink.unweighted = true;
    sink.declareVertices(1, dimension(fields));
    return addPairs(sink, edges, () => 1);
  }
  if (!metric && type !== "EXPLICIT") {
    const known = TSPLIB_METRICS.map(({ name }) => name).join(", ");
    throw new InputError(
      `EDGE_WEIGHT_TYPE is ${type ? quoted(type) : "missing"}; lexmst reads EXPLICIT, ${known}`,
    );
  }
  if (!metric || !points) {
    throw new InputError(
      `there is no ${metric ? "NODE_COORD_SECTION" : "EDGE_WEIGHT_SECTION"}`,
      job.input.scanner.rowLine,
    );
  }
  const { keys } = points;
  sink.vertices.includeAll(keys, keys.length);
  if (!edges) return await job.joinRows({ rows: points, keys, metric });
  const rowOf = new Map(Array.from(keys, (id, row) => [id, row]));
  const stranger = edges.find((id) => !rowOf.has(id));
  if (stranger !== undefined) {
    throw new InputError(`an edge ends at ${stranger}, which has no coordinates`);
  }
  const weigh = weigherOf(metric, points);
  addPairs(sink, edges, (u, v) => weigh(rowOf.get(u)!, rowOf.get(v)!));
}

async function readSections(job: TextJob, sink: GraphSink): Promise<Sections> {
  const { input } = job;
  const { scanner } = input;
  const sections: Sections = { fields: new Map() };
  const { fields } = sections;
  let inOtherSection = false;
  for (scanner.dialect = WHOLE_LINES; await input.loadRow(); scanner.dialect = WHOLE_LINES) {
    const [, keyword, value] = /^([A-Z_]*)\s*:?\s*(.*)$/s.exec(scanner.text(0).toUpperCase())!;
    const line = scanner.rowLine;
    scanner.dialect = WHITESPACE;
    if (keyword === "EOF") break;
    if (keyword === "") {
      if (inOtherSection) continue;
      throw scanner.error("there are more numbers than DIMENSION allows");
    }
    inOtherSection = false;
    if (keyword === "TYPE" && value.startsWith("SOP")) {
      throw scanner.error(
        "this is a sequential ordering problem (SOP), whose matrix holds precedences; lexmst does not read it",
      );
    } else if (keyword === "EDGE_WEIGHT_SECTION") {
      await readWeights(job, sink, fields);
      sections.hasMatrix = true;
    } else if (
      keyword === "NODE_COORD_SECTION" || (keyword === "DISPLAY_DATA_SECTION" && !sections.points)
    ) {
      sections.points = await readNumberedPoints(input, dimension(fields, line), metricOf(fields));
    } else if (keyword === "EDGE_DATA_SECTION") {
      sections.edges = await readEdgeData(
        input,
        dimension(fields, line),
        fields.get("EDGE_DATA_FORMAT") === "ADJ_LIST",
      );
    } else if (keyword.endsWith("_SECTION")) inOtherSection = true;
    else fields.set(keyword, value.split(/\s/)[0]);
  }
  const wanted = metricOf(fields)?.dimensions;
  if (sections.points && (wanted ?? sections.points.dimensions) !== sections.points.dimensions) {
    throw new InputError(
      `the points have ${sections.points.dimensions} coordinates where ${wanted} are expected`,
    );
  }
  return sections;
}

function metricOf(fields: Map<string, string>): Metric | undefined {
  return TSPLIB_METRICS.find(({ name }) => name === fields.get("EDGE_WEIGHT_TYPE"));
}

function dimension(fields: Map<string, string>, line?: number): number {
  const size = wholeNumber(fields.get("DIMENSION") ?? "");
  if (!(size >= 1)) throw new InputError("a DIMENSION of 1 or more must come before this", line);
  checkVertexCount(size, line);
  return size;
}

async function readWeights(
  job: TextJob,
  sink: GraphSink,
  fields: Map<string, string>,
): Promise<void> {
  const line = job.input.scanner.rowLine;
  const size = dimension(fields, line);
  const shape = SHAPES.get(fields.get("EDGE_WEIGHT_FORMAT") ?? "");
  if (!shape) {
    throw new InputError(
      `EDGE_WEIGHT_FORMAT must be one of ${[...SHAPES.keys()].join(", ")}`,
      line,
    );
  }
  const numbers = new NumberRows(job.input);
  const cells = new MatrixCells(job, sink, { size, zero: "weight" });
  await new MatrixStream(numbers, shape, size, (row, column, run) => cells.add(row, column, run))
    .read();
  if (numbers.from < numbers.to) {
    throw new InputError("there are more numbers than DIMENSION allows", numbers.line);
  }
  cells.finish(size, line);
}

function positionsOf(
  { keys, coordinates, dimensions }: NumberedPoints,
  isGeographic: boolean,
): Positions {
  return {
    keys,
    dimensions,
    isGeographic,
    coordinates: isGeographic ? coordinates.map(decimalDegrees) : coordinates,
  };
}

function addPairs(
  sink: GraphSink,
  ends: readonly number[],
  weigh: (u: number, v: number) => number,
): void {
  const batch = new EdgeBatch(sink);
  for (let at = 0; at < ends.length; at += 2) {
    batch.add(ends[at], ends[at + 1], weigh(ends[at], ends[at + 1]));
  }
  batch.flush();
}
