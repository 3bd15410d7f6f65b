/** Matrix Market: coordinate and array; real, integer and pattern. */
import { InputError } from "../../core/errors.ts";
import { NONE } from "../../core/graph.ts";
import { checkVertexCount } from "../../core/limits.ts";
import { grouped } from "../../core/wording.ts";
import { FULL, UPPER, UPPER_WITH_DIAGONAL } from "../detect/matrix/shape.ts";
import { noEdgeWeights } from "../detect/no_edge.ts";
import type { TextJob } from "../reader.ts";
import { WHITESPACE } from "../text/dialect.ts";
import { NumberRows } from "../text/number_rows.ts";
import { countsIn, wholeNumber } from "../text/weight_text.ts";
import { extraRowError, readEdgeRows } from "./edge_rows/read_rows.ts";
import { MatrixCells } from "./matrix_cells/cells.ts";
import { expectEnd, MatrixStream } from "./matrix_cells/stream.ts";
import { ASYMMETRY_WARNING } from "./matrix_cells/symmetry.ts";

const BANNER =
  /^\s*%+MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric|skew-symmetric|hermitian)\b/i;

export async function readMatrixMarket(job: TextJob): Promise<void> {
  const { input } = job;
  const { scanner } = input;
  const [format, field, symmetry] =
    BANNER.exec(input.head)?.[0].toLowerCase().split(/\s+/).slice(-3) ?? [];
  if (!format || (format === "array" && field === "pattern")) {
    throw new InputError(
      'expected "%%MatrixMarket matrix", then coordinate or array, then real, integer or ' +
        "pattern, then the symmetry; complex numbers cannot be weights",
      1,
    );
  }
  if (!await input.loadRow()) throw new InputError("no line gives the matrix's size", 1);
  const cells = scanner.cells();
  if (countsIn(cells) !== (format === "array" ? 2 : 3)) {
    throw scanner.error(`expected rows, columns${format === "array" ? "" : " and entries"}`);
  }
  const [size, columns, entries] = cells.map(wholeNumber);
  if (size !== columns) {
    throw scanner.error(`a graph's matrix is square, not ${grouped(size)} x ${grouped(columns)}`);
  }
  checkVertexCount(size, scanner.rowLine);
  if (format === "array") await readArray(job, size, symmetry);
  else await readCoordinates(job, size, entries, field !== "pattern", symmetry);
}

async function readCoordinates(
  job: TextJob,
  size: number,
  entries: number,
  weighted: boolean,
  symmetry: string,
): Promise<void> {
  const { input } = job;
  const promised = { rows: entries, line: input.scanner.rowLine };
  const skew = symmetry === "skew-symmetric";
  const width = weighted ? 3 : 2;
  const sink = job.newGraph();
  const { counts } = await readEdgeRows(
    job,
    {
      dialect: WHITESPACE,
      source: 0,
      target: 1,
      weight: weighted && job.options.weight !== "none" ? 2 : NONE,
      noEdge: noEdgeWeights(job.options),
      width,
      fewest: width,
      ids: { least: 1, most: size },
      matrix: { zeroIsEdge: job.options.zero !== "no-edge", skew },
    },
    sink,
    promised,
  );
  if (await input.loadRow()) throw extraRowError(input.scanner.rowLine, promised);
  sink.declareVertices(1, size);
  const sidesDiffer = counts.above > 0 && counts.below > 0 && (counts.imbalance | 0) !== 0;
  if (skew || (symmetry === "general" && sidesDiffer)) job.warn(ASYMMETRY_WARNING, promised.line);
}

/** Arrays run down the columns. Reading them as rows gives the transpose: the same graph. */
async function readArray(job: TextJob, size: number, symmetry: string): Promise<void> {
  const line = job.input.scanner.rowLine;
  const skew = symmetry === "skew-symmetric";
  const shape = symmetry === "general" ? FULL : skew ? UPPER : UPPER_WITH_DIAGONAL;
  const numbers = new NumberRows(job.input);
  const cells = new MatrixCells(job, job.newGraph(), { size, zero: "weight" });
  await new MatrixStream(numbers, shape, size, (row, column, run) => {
    cells.add(row, column, run);
    for (let i = run.from; skew && i < run.to; i++) {
      const exact = run.exact[i] === undefined ? [] : [-run.exact[i]!];
      const values = Float64Array.of(-run.values[i]);
      cells.add(column + i - run.from, row, { values, exact, from: 0, to: 1 });
    }
  }).read();
  await expectEnd(numbers, `a ${symmetry} matrix of ${grouped(size)} rows`);
  cells.finish(size, line);
}
