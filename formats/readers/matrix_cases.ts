/** "Connect them" (ZOJ 3204): the number of cases, then for each its size and its matrix. */
import { InputError } from "../../graph/errors.ts";
import { checkVertexCount } from "../../graph/limits.ts";
import { counted } from "../../graph/wording.ts";
import type { Reader } from "../reader.ts";
import { MatrixCells } from "../table/matrix_cells.ts";
import { FULL } from "../table/matrix_shape.ts";
import { expectEnd, readMatrixStream } from "../table/matrix_stream.ts";
import { NumberRows } from "../table/number_rows.ts";
import { type Sample, sampleRows, sampleTable } from "../table/sample.ts";
import { wholeNumber } from "../text/weight_text.ts";

export const matrixCases: Reader = {
  name: "matrix-cases",
  description: '"Connect them" (ZOJ 3204): T, then T times n and an n x n matrix',

  async detect({ input, options }) {
    if (options.header) return false;
    const sample = await sampleTable(input);
    const [caseCount, size] = sample.rows.slice(0, 2).flatMap((row) => row.cells).map(wholeNumber);
    if (!(caseCount >= 1 && size >= 1)) return false;
    const [first, second, third] = sample.rows.map((row) => row.cells.length);
    const isLaidOut = first === 1 && second === 1 && third === size;
    if (isLaidOut && size > 3) return true;
    // Seeing one mirrored pair takes a row and a bit.
    const needsMore = size > 200 && size < 5000 && Number(sample.rows[2]?.cells[0]) === 0;
    return holdsCases(
      needsMore ? sampleRows(input.scanner, sample.dialect, 5 * size) : sample,
      isLaidOut,
    );
  },

  async read(job) {
    const { input } = job;
    input.scanner.dialect = (await sampleTable(input)).dialect;
    const numbers = new NumberRows(input);
    const caseCount = await readCount(numbers, "the number of cases");
    for (let index = 1; index <= caseCount; index++) {
      const size = await readCount(numbers, `the size of case ${index} of ${caseCount}`);
      const { line } = numbers;
      checkVertexCount(size, line);
      const cells = new MatrixCells(job, job.newGraph(), { size, zero: "no-edge" });
      await readMatrixStream(numbers, FULL, size, (row, column, run) => {
        cells.add(row, column, run);
      });
      cells.finish(size, line);
    }
    await expectEnd(numbers, counted(caseCount, "case"));
  },
};

async function readCount(numbers: NumberRows, what: string): Promise<number> {
  if (!numbers.hasNumber() && !await numbers.load()) {
    throw new InputError(`the input ends before ${what}; it may be cut short`, numbers.line || 1);
  }
  const count = numbers.values[numbers.take(1).from];
  if (Number.isInteger(count) && count >= 1) return count;
  throw new InputError(`${what} must be a whole number from 1, not ${count}`, numbers.line);
}

/** Whether the numbers read as cases, where they might also be an edge list or one matrix. */
function holdsCases({ rows, complete }: Sample, isLaidOut: boolean): boolean {
  const numbers = rows.flatMap((row) => row.cells).map(Number);
  const size = numbers[1];
  const cell = (row: number, column: number): number | undefined =>
    numbers[2 + row * size + column];
  const sampledRows = Math.min(size, Math.ceil((numbers.length - 2) / size));
  let mirrored = true;
  for (let row = 0; row < sampledRows; row++) {
    for (let column = 0; column <= row && cell(row, column) !== undefined; column++) {
      mirrored &&= cell(row, column) === (row === column ? 0 : cell(column, row));
    }
  }
  let at = 1;
  let cases = 0;
  for (; at < numbers.length && numbers[at] >= 1; cases++) at += 1 + numbers[at] ** 2;
  const fitsExactly = at === numbers.length && cases === numbers[0];
  if (isLaidOut) return mirrored || (complete && fitsExactly);

  // With line ends anywhere, only the numbers can tell, and even rows speak for a table.
  const widths = new Set(rows.slice(2).map((row) => row.cells.length));
  const isTable = rows.length > 1 && widths.size <= 1 && rows.at(-1)!.cells.length > 1 &&
    (rows.at(-1)!.cells.length <= 3 || rows[0].cells.length === rows[1].cells.length) &&
    !(rows[0].cells.length === 1 && fitsExactly) && !(size > 3 && sampledRows > 3);
  return mirrored && !isTable && (complete ? fitsExactly : sampledRows > 2);
}
