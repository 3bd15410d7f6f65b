/** Adjacency and distance matrices: bare or labelled, full or triangular, and PHYLIP. */
import { InputError } from "../../graph/errors.ts";
import { checkVertexCount } from "../../graph/limits.ts";
import { counted, grouped } from "../../graph/wording.ts";
import type { ReadJob } from "../reader.ts";
import { settleDecimalMark } from "../table/decimal_mark.ts";
import { MatrixCells } from "../table/matrix_cells.ts";
import { isMatrix } from "../table/matrix_evidence.ts";
import { MatrixLabels } from "../table/matrix_labels.ts";
import { type MatrixLayout, matrixLayouts } from "../table/matrix_layout.ts";
import { FULL, UPPER, UPPER_WITH_DIAGONAL } from "../table/matrix_shape.ts";
import { NumberRows } from "../table/number_rows.ts";
import { sampleTable, startAt } from "../table/sample.ts";
import { WaitingCells } from "../table/waiting_cells.ts";
import { isNumber, wholeNumber } from "../text/weight_text.ts";

export async function detectMatrix(job: ReadJob): Promise<boolean> {
  const { input, options } = job;
  if (options.source ?? options.target ?? options.weight ?? options.header === "counts") {
    return false;
  }
  const sample = await sampleTable(input);
  if (/^% *(a?sym|bip)\b/.test(sample.comments[0] ?? "")) return false;
  return [...matrixLayouts(sample, job)].some(isMatrix);
}

export async function readMatrices(job: ReadJob): Promise<void> {
  const { input } = job;
  const { scanner } = input;
  const layouts = [...matrixLayouts(await sampleTable(input), job)];
  let layout = layouts.find(isMatrix) ?? layouts.find(({ fitting }) => fitting > 1) ?? layouts[0];
  if (!layout) throw new InputError("there is no matrix here");
  const { countRow, header } = layout;
  if (countRow && header && wholeNumber(countRow.cells[0]) !== layout.size) {
    throw new InputError(`this count is not the header's ${header.length} labels`, countRow.line);
  }
  warnOfDoubtfulHeader(job, layout);
  startAt(scanner, layout.rows[0], layout.dialect);
  settleDecimalMark(job, layout.labelled ? 1 : 0, Infinity);
  let line = (countRow ?? layout.headerRow ?? layout.rows[0]).line;
  while (true) {
    await readMatrix(job, layout, line);
    if (!await input.nextRow()) return;
    const size = scanner.width === 1 ? wholeNumber(scanner.text(0)) : NaN;
    if (!countRow || header || !(size > 0)) {
      throw scanner.error(
        `a square matrix of ${counted(layout.size, "column")} has no room for this row`,
      );
    }
    layout = { ...layout, size };
    line = scanner.rowLine;
  }
}

/** `,1,2` above `1,,5` may be numbered columns, or the weights of a row with an empty diagonal. */
function warnOfDoubtfulHeader(job: ReadJob, { headerRow, rows }: MatrixLayout): void {
  const [first, second] = headerRow ? [headerRow, rows[0]] : rows;
  const [corner, ...labels] = first.cells;
  const isDoubtful = corner === "" && labels.length > 1 &&
    labels.every((label) => wholeNumber(label) >= 0) &&
    second?.cells[0] === labels[0] && second.cells[1] === "" &&
    (headerRow !== undefined || new Set(labels).size === labels.length);
  if (!isDoubtful || job.options.header) return;
  job.warn(
    `read this row as ${headerRow ? "labels" : "weights"}; --header names or none settles it`,
    first.line,
  );
}

async function readMatrix(job: ReadJob, layout: MatrixLayout, line: number): Promise<void> {
  const { input } = job;
  const { size, shape, labelled, header, countRow } = layout;
  if (size < Infinity) checkVertexCount(size, line);
  const sink = job.newGraph();
  const labels = labelled || header ? new MatrixLabels(job, layout, sink.vertices) : undefined;
  const isPhylip = labelled && countRow !== undefined && !header;
  const cells = new MatrixCells(job, sink, {
    size,
    keys: labels?.keys,
    zero: isPhylip ? "weight" : undefined,
  });
  const waiting = new WaitingCells(cells, labels?.keys);
  const numbers = new NumberRows(input);
  const rowCount = size - (shape === UPPER && !labelled ? 1 : 0);

  let position = layout.firstRow;
  for (; position < rowCount; position++) {
    if (!await (labelled ? input.nextRow() : numbers.load())) break;
    let row = position;
    if (labels && labelled) {
      row = labels.columnOfRow(input.scanner.text(0), position, input.scanner.rowLine);
      numbers.parseCells(1);
    }
    await readRow(job, layout, numbers, row, waiting);
  }
  // The last row of an upper triangle holds nothing, and may have been left out.
  const isEmptyBelow = shape === FULL
    ? cells.isUpperTriangle()
    : shape === UPPER_WITH_DIAGONAL && layout.rows[0].cells[0] === "";
  const lacksOnlyEmptyRow = position === size - 1 && (!labels || labels.keys.length === size) &&
    (shape === UPPER || (!labelled && isEmptyBelow));
  if (position < rowCount && size < Infinity && !lacksOnlyEmptyRow) {
    throw new InputError(
      `the matrix has ${counted(size, "column")}, but the input ends after ` +
        `${counted(position - layout.firstRow, "row")}; the file may be cut short`,
      line,
    );
  }
  waiting.addKnown(true);
  cells.finish(size < Infinity ? size : position, line);
}

/** Hands on the row that `numbers` has begun, with the lines it wraps onto. */
async function readRow(
  { input }: ReadJob,
  { shape, size, wraps }: MatrixLayout,
  numbers: NumberRows,
  row: number,
  waiting: WaitingCells,
): Promise<void> {
  const { line } = numbers;
  const wanted = shape.cellCount(row, size);
  let found = 0;
  while (found + numbers.to <= wanted) {
    waiting.add(row, shape.firstColumn(row) + found, numbers);
    found += numbers.to;
    if (found + numbers.rawCount - numbers.to >= wanted) {
      const gaps = new Float64Array(wanted - found).fill(NaN);
      const run = { values: gaps, exact: [], from: 0, to: gaps.length };
      return waiting.add(row, shape.firstColumn(row) + found, run);
    }
    numbers.to = 0;
    if (!wraps || !await input.nextRow() || !isNumber(input.scanner.text(0))) break;
    numbers.parseCells(0);
  }
  throw new InputError(
    `this row has ${counted(found + numbers.to, "number")} where a ${shape.name} matrix needs ` +
      grouped(wanted),
    line,
  );
}
