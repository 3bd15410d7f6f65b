/** "Connect them" (ZOJ 3204): the number of cases, then for each its size and its matrix. */
import { InputError } from "../../core/errors.ts";
import { checkVertexCount } from "../../core/limits.ts";
import { thresholds } from "../../core/thresholds.ts";
import { counted } from "../../core/wording.ts";
import type { CasesPlan } from "../detect/cases.ts";
import { FULL } from "../detect/matrix/shape.ts";
import type { ReadJob } from "../reader.ts";
import { NumberRows } from "../text/number_rows.ts";
import { MatrixCells } from "./matrix_cells/cells.ts";
import { SquareCells } from "./matrix_cells/square.ts";
import { expectEnd, MatrixStream } from "./matrix_cells/stream.ts";

export async function readMatrixCases(
  job: ReadJob,
  { dialect, firstLine }: CasesPlan,
): Promise<void> {
  await job.table.skipTo(firstLine, dialect);
  const numbers = new NumberRows(job.table, await job.scanAhead?.(job.table, false));
  if (!numbers.hasNumber()) await numbers.load();
  const caseCount = takeCount(numbers, () => "the number of cases");
  const square = new SquareCells();
  const { squares, options: { zero, noEdge } } = job;
  for (let index = 1; index <= caseCount; index++) {
    if (!numbers.hasNumber()) await numbers.load();
    const size = takeCount(numbers, () => `the size of case ${index} of ${caseCount}`);
    const { line } = numbers;
    checkVertexCount(size, line);
    const isGathered = squares && size <= thresholds.squareSize && (zero ?? noEdge) === undefined;
    if (isGathered) {
      square.start(size);
      const stream = new MatrixStream(numbers, FULL, size, square.add);
      if (!stream.readAtHand()) await stream.read();
      if (square.giveIfPlain(job.options, squares, line)) continue;
    }
    const cells = new MatrixCells(job, job.newGraph(), { size, zero: "no-edge" });
    if (isGathered) square.replay(cells.add.bind(cells));
    else await new MatrixStream(numbers, FULL, size, cells.add.bind(cells)).read();
    cells.finish(size, line);
  }
  await expectEnd(numbers, counted(caseCount, "case"));
  await job.endRows?.();
}

function takeCount(numbers: NumberRows, what: () => string): number {
  if (!numbers.hasNumber()) {
    throw new InputError(
      `the input ends before ${what()}; ${numbers.table.whyShort()}`,
      numbers.line || 1,
    );
  }
  const count = numbers.values[numbers.take(1).from];
  if (Number.isInteger(count) && count >= 1) return count;
  throw new InputError(`${what()} must be a whole number from 1, not ${count}`, numbers.line);
}
