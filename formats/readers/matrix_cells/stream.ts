import { InputError } from "../../../core/errors.ts";
import { grouped } from "../../../core/wording.ts";
import { cellCount, firstColumn, type Shape } from "../../detect/matrix/shape.ts";
import type { NumberRows, Run } from "../../text/number_rows.ts";

/** Reads a matrix from a stream of numbers in which line ends mean nothing. */
export async function readMatrixStream(
  numbers: NumberRows,
  shape: Shape,
  size: number,
  add: (row: number, column: number, run: Run) => void,
): Promise<void> {
  for (let row = 0; row < size; row++) {
    let column = firstColumn(shape, row);
    for (const end = column + cellCount(shape, row, size); column < end;) {
      if (!numbers.hasNumber() && !await numbers.load()) {
        throw new InputError(
          `the input ends in row ${grouped(row + 1)} of a matrix of ${grouped(size)} rows; ` +
            numbers.table.whyShort(),
          numbers.line || undefined,
        );
      }
      const run = numbers.take(end - column);
      add(row, column, run);
      column += run.to - run.from;
    }
  }
}

/** Throws unless the input is used up. */
export async function expectEnd(numbers: NumberRows, promised: string): Promise<void> {
  if (numbers.hasNumber() || await numbers.load()) {
    throw new InputError(`there are more numbers than ${promised} can hold`, numbers.line);
  }
}
