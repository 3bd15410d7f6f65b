/** TSPLIB: explicit weights in any layout, or points under one of the format's metrics. */
import { InputError } from "../../diagnostics/errors.ts";
import { checkVertexCount, MAX_POINTS } from "../../diagnostics/limits.ts";
import type { Positions } from "../../graph/network.ts";
import { counted, grouped, quoted } from "../../diagnostics/wording.ts";
import { EdgeBatch } from "../edge_batch.ts";
import type { GraphSink, ReadJob } from "../reader.ts";
import { MatrixCells } from "./matrix_cells/cells.ts";
import * as shapes from "../detect/matrix/shape.ts";
import { readMatrixStream } from "./matrix_cells/stream.ts";
import { NumberRows } from "../text/number_rows.ts";
import type { Input } from "../text/input.ts";
import { WHITESPACE } from "../text/scanner.ts";
import { LF } from "../text/ascii.ts";
import { isNumber, wholeNumber } from "../text/weight_text.ts";
import { type Metric, METRICS } from "./tsplib_metrics.ts";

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

/** Each point's coordinates, by id. */
type Points = Map<number, number[]>;

export async function readTsplib(job: ReadJob): Promise<void> {
  const { input } = job;
  const { scanner } = input;
  const fields = new Map<string, string>();
  const sink = job.newGraph();
  let points: Points | undefined;
  let hasWeights = false;
  let inOtherSection = false;

  for (scanner.dialect = WHOLE_LINES; await input.nextRow(); scanner.dialect = WHOLE_LINES) {
    const [, keyword, value] = /^([A-Z_]*)\s*:?\s*(.*)$/s.exec(scanner.text(0).toUpperCase())!;
    scanner.dialect = WHITESPACE;
    if (keyword === "EOF") break;
    if (keyword === "") {
      if (inOtherSection) continue;
      throw scanner.error("there are more numbers than DIMENSION allows");
    }
    inOtherSection = false;
    if (keyword === "EDGE_WEIGHT_SECTION") {
      await readWeights(job, sink, fields);
      hasWeights = true;
    } else if (
      keyword === "NODE_COORD_SECTION" || (keyword === "DISPLAY_DATA_SECTION" && !points)
    ) {
      points = await readPoints(input, dimension(fields, scanner.rowLine));
    } else if (keyword.endsWith("_SECTION")) inOtherSection = true;
    else fields.set(keyword, value.split(/\s/)[0]);
  }

  const type = fields.get("EDGE_WEIGHT_TYPE") ?? "";
  if (points) sink.positions = positionsOf(points, type === "GEO");
  if (hasWeights) return;
  const metric = METRICS.get(type);
  if (!metric && type !== "EXPLICIT") {
    throw new InputError(
      `EDGE_WEIGHT_TYPE is ${type ? quoted(type) : "missing"}; lexmst reads EXPLICIT, ` +
        [...METRICS.keys()].join(", "),
    );
  }
  if (!metric || !points) {
    const section = metric ? "NODE_COORD_SECTION" : "EDGE_WEIGHT_SECTION";
    throw new InputError(`there is no ${section}`, scanner.rowLine);
  }
  joinPoints(points, metric, sink);
}

function dimension(fields: Map<string, string>, line: number): number {
  const size = wholeNumber(fields.get("DIMENSION") ?? "");
  if (!(size >= 1)) throw new InputError("a DIMENSION of 1 or more must come before this", line);
  checkVertexCount(size, line);
  return size;
}

async function readWeights(
  job: ReadJob,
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
  await readMatrixStream(numbers, shape, size, (row, column, run) => cells.add(row, column, run));
  if (numbers.from < numbers.to) {
    throw new InputError("there are more numbers than DIMENSION allows", numbers.line);
  }
  cells.finish(size, line);
}

async function readPoints(input: Input, size: number): Promise<Points> {
  const { scanner } = input;
  if (size > MAX_POINTS) {
    throw scanner.error(
      `${grouped(size)} points are more than the limit of ${grouped(MAX_POINTS)}`,
    );
  }
  const points: Points = new Map();
  while (points.size < size) {
    if (!await input.nextRow() || !isNumber(scanner.text(0))) {
      throw scanner.error(
        `DIMENSION is ${grouped(size)}, but the section ends after ${
          counted(points.size, "point")
        }`,
      );
    }
    const id = wholeNumber(scanner.text(0));
    const coordinates = scanner.cells().slice(1).map((_, axis) => Number(scanner.weight(axis + 1)));
    if (coordinates.length < 2 || !coordinates.every((value) => Math.abs(value) < 1e100)) {
      throw scanner.error("expected a point's id and its coordinates");
    }
    if (
      !(id >= 0 && id <= size) || points.has(id) || (id === size && points.has(0)) ||
      (id === 0 && points.has(size))
    ) {
      throw scanner.error(`point ${quoted(scanner.text(0))} is out of range, or comes twice`);
    }
    points.set(id, coordinates);
  }
  return points;
}

/** GEO gives the latitude first. */
function positionsOf(points: Points, isGeographic: boolean): Positions {
  return new Map([...points].map(([id, [a, b]]) => [id, isGeographic ? [b, a] : [a, b]]));
}

/** Streams every pair to the sink, which keeps only a forest. */
function joinPoints(points: Points, metric: Metric, sink: GraphSink): void {
  const { dimensions, distance, prepare = (value: number): number => value } = metric;
  const ids = Uint32Array.from(points.keys());
  for (const [id, { length }] of points) {
    if (length !== dimensions) {
      throw new InputError(
        `point ${id} has ${length} coordinates where ${dimensions} are expected`,
      );
    }
    sink.vertices.include(id);
  }
  const flat = Float64Array.from([...points.values()].flat(), prepare);
  const batch = new EdgeBatch(sink);
  for (let a = 1; a < ids.length; a++) {
    for (let b = 0; b < a; b++) {
      batch.add(ids[b], ids[a], distance(flat, dimensions * b, dimensions * a));
    }
  }
  batch.close();
}
