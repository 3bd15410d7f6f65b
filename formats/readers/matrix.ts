/** Adjacency and distance matrices: bare or labelled, full or triangular, and PHYLIP. */
import { InputError } from "../../core/errors.ts";
import { checkVertexCount } from "../../core/limits.ts";
import { counted, grouped } from "../../core/wording.ts";
import type { MatrixPlan } from "../detect/matrix/matrix.ts";
import { cellCount, firstColumn, shapeName } from "../detect/matrix/shape.ts";
import { isTotalsLabel, totalsDoubt } from "../detect/totals.ts";
import type { ReadJob } from "../reader.ts";
import { NumberRows, type ScannedRows } from "../text/number_rows.ts";
import { isNumber, wholeNumber } from "../text/weight_text.ts";
import { MatrixCells } from "./matrix_cells/cells.ts";
import { MatrixLabels } from "./matrix_cells/labels.ts";
import { WaitingCells } from "./matrix_cells/waiting_cells.ts";

export async function readMatrices(job: ReadJob, plan: MatrixPlan): Promise<void> {
  const { table } = job;
  table.use?.("all");
  await table.skipTo(plan.firstLine, plan.dialect);
  await readInTurn(job, plan, await job.scanAhead?.(table, plan.labelled));
  await job.endRows?.();
}

async function readInTurn(job: ReadJob, plan: MatrixPlan, ahead?: ScannedRows): Promise<void> {
  const { table } = job;
  const { cursor } = table;
  while (true) {
    await readMatrix(job, plan, new NumberRows(table, ahead));
    if (!await table.loadRow() || (skipsTotals(job, plan) && !await table.loadRow())) return;
    const size = cursor.width === 1 ? wholeNumber(cursor.text(0)) : NaN;
    // Contest inputs often end with a size of 0.
    if (plan.isCounted && size === 0 && !await table.loadRow()) return;
    if (!plan.isCounted || !(size > 0)) {
      throw cursor.error(
        `a matrix is square, and this table has more rows than its ${counted(plan.size, "column")}`,
      );
    }
    plan = { ...plan, size, line: cursor.rowLine };
  }
}

/** Whether the row below a matrix is its totals. */
function skipsTotals(job: ReadJob, { hasTotalsColumn }: MatrixPlan): boolean {
  const { table: { cursor }, options: { totals } } = job;
  if (cursor.width === 1 || totals) return cursor.width > 1 && totals === "skip";
  if (hasTotalsColumn) return true;
  if (!isTotalsLabel(cursor.text(0))) return false;
  job.adopt({ doubts: [totalsDoubt("row", cursor.text(0), cursor.rowLine)] });
  return true;
}

async function readMatrix(job: ReadJob, plan: MatrixPlan, numbers: NumberRows): Promise<void> {
  const { table } = job;
  const { size, shape, labelled, line, isPhylip } = plan;
  if (size < Infinity) checkVertexCount(size, line);
  const sink = job.newGraph();
  const labels = labelled || plan.columns ? new MatrixLabels(job, plan, sink.vertices) : undefined;
  const cells = new MatrixCells(job, sink, {
    size,
    keys: labels?.keys,
    zero: isPhylip ? "weight" : undefined,
    isPhylip,
  });
  const waiting = new WaitingCells(cells, labels?.keys);
  const rowCount = size - (shape.part === "upper" && !shape.hasDiagonal && !labelled ? 1 : 0);

  let position = plan.firstRow;
  for (; position < rowCount; position++) {
    const label = labelled ? await numbers.loadLabelled() : undefined;
    if (labelled ? label === undefined : !await numbers.load()) break;
    const row = label === undefined ? position : labels!.columnOfRow(label, position, numbers.line);
    await readRow(job, plan, numbers, row, waiting);
  }
  const endsInEmptyRow = plan.endsInEmptyRow ||
    (!labelled && shape.part === "full" && cells.isUpperTriangle());
  const lacksOnlyEmptyRow = endsInEmptyRow && position === size - 1 &&
    (!labels || labels.keys.length === size);
  if (position < rowCount && size < Infinity && !lacksOnlyEmptyRow) {
    throw new InputError(
      `a matrix is square, and this one has ${counted(size, "column")} but ends after ` +
        `${counted(position - plan.firstRow, "row")}; ${table.whyShort()}`,
      line,
    );
  }
  waiting.addKnown(true);
  if (labels && !job.options.merge) sink.rowKeys = Uint32Array.from(labels.keys);
  cells.finish(size < Infinity ? size : position, line);
}

/** Hands on the row that `numbers` has begun, with the lines it wraps onto. */
async function readRow(
  { table }: ReadJob,
  { shape, size, wraps, hasTotalsColumn }: MatrixPlan,
  numbers: NumberRows,
  row: number,
  waiting: WaitingCells,
): Promise<void> {
  const { line } = numbers;
  const first = firstColumn(shape, row);
  const wanted = cellCount(shape, row, size);
  if (hasTotalsColumn && numbers.to === wanted + 1) numbers.to--;
  let found = 0;
  while (found + numbers.to <= wanted) {
    waiting.add(row, first + found, numbers);
    found += numbers.to;
    if (found + numbers.rawCount - numbers.to >= wanted) {
      const gaps = new Float64Array(wanted - found).fill(NaN);
      return waiting.add(row, first + found, { values: gaps, exact: [], from: 0, to: gaps.length });
    }
    numbers.to = 0;
    if (!wraps || !await table.loadRow() || !isNumber(table.cursor.text(0))) break;
    numbers.parseCells(0);
  }
  throw new InputError(
    `this row has ${counted(found + numbers.to, "number")} where a ${shapeName(shape)} matrix ` +
      "needs " +
      grouped(wanted),
    line,
  );
}
