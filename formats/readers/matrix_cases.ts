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
import { expectEnd, readMatrixStream } from "./matrix_cells/stream.ts";

export async function readMatrixCases(
  job: ReadJob,
  { dialect, firstLine }: CasesPlan,
): Promise<void> {
  await job.table.skipTo(firstLine, dialect);
  const numbers = new NumberRows(job.table);
  const caseCount = await readCount(numbers, () => "the number of cases");
  const square = new SquareCells();
  const { squares, options: { zero, noEdge } } = job;
  for (let index = 1; index <= caseCount; index++) {
    const size = await readCount(numbers, () => `the size of case ${index} of ${caseCount}`);
    const { line } = numbers;
    checkVertexCount(size, line);
    const isGathered = squares && size <= thresholds.squareSize && (zero ?? noEdge) === undefined;
    if (isGathered) {
      square.start(size);
      await readMatrixStream(numbers, FULL, size, square.add);
      if (square.giveIfPlain(job.options, squares, line)) continue;
    }
    const cells = new MatrixCells(job, job.newGraph(), { size, zero: "no-edge" });
    if (isGathered) square.replay(cells.add.bind(cells));
    else await readMatrixStream(numbers, FULL, size, cells.add.bind(cells));
    cells.finish(size, line);
  }
  await expectEnd(numbers, counted(caseCount, "case"));
}

async function readCount(numbers: NumberRows, what: () => string): Promise<number> {
  if (!numbers.hasNumber() && !await numbers.load()) {
    throw new InputError(
      `the input ends before ${what()}; ${numbers.table.whyShort()}`,
      numbers.line || 1,
    );
  }
  const count = numbers.values[numbers.take(1).from];
  if (Number.isInteger(count) && count >= 1) return count;
  throw new InputError(`${what()} must be a whole number from 1, not ${count}`, numbers.line);
}
