import { InputError } from "../../../core/errors.ts";
import { grouped } from "../../../core/wording.ts";
import { cellCount, firstColumn, type Shape } from "../../detect/matrix/shape.ts";
import type { NumberRows, Run } from "../../text/number_rows.ts";

type AddRun = (row: number, column: number, run: Run) => void;

/** A matrix in a stream of numbers, in which line ends mean nothing. */
export class MatrixStream {
  readonly #numbers: NumberRows;
  readonly #shape: Shape;
  readonly #size: number;
  readonly #add: AddRun;
  #row = 0;
  /** How many of that row's cells have been read. */
  #done = 0;

  constructor(numbers: NumberRows, shape: Shape, size: number, add: AddRun) {
    this.#numbers = numbers;
    this.#shape = shape;
    this.#size = size;
    this.#add = add;
  }

  /** Reads as far as the block goes. True at the matrix's end; to await that would cost more than a small one does. */
  readAtHand(): boolean {
    for (; this.#row < this.#size; this.#row++, this.#done = 0) {
      for (const count = cellCount(this.#shape, this.#row, this.#size); this.#done < count;) {
        if (!this.#numbers.hasNumber()) return false;
        const run = this.#numbers.take(count - this.#done);
        this.#add(this.#row, firstColumn(this.#shape, this.#row) + this.#done, run);
        this.#done += run.to - run.from;
      }
    }
    return true;
  }

  async read(): Promise<void> {
    const numbers = this.#numbers;
    while (!this.readAtHand()) {
      if (await numbers.load()) continue;
      throw new InputError(
        `the input ends in row ${grouped(this.#row + 1)} of a matrix of ${
          grouped(this.#size)
        } rows; ` +
          numbers.table.whyShort(),
        numbers.line || undefined,
      );
    }
  }
}

/** Throws unless the input is used up. */
export async function expectEnd(numbers: NumberRows, promised: string): Promise<void> {
  if (numbers.hasNumber() || await numbers.load()) {
    throw new InputError(`there are more numbers than ${promised} can hold`, numbers.line);
  }
}
