import { grown } from "../arrays.ts";
import { LabelTable, type Spans } from "./table.ts";

/** Remembers what byte strings mean, so that each is decoded only once. */
export class SpellingCache {
  readonly #table = new LabelTable();
  #meanings: Int32Array = new Int32Array(0);
  /** Numbers are given out in order, so a new spelling is one above all before it. */
  #lastNumber = -1;

  /** Fills in each span's meaning. `define` is asked about the first span with each spelling. */
  getAll(spans: Spans, meanings: Int32Array, define: (span: number) => number): void {
    this.#table.numberAll(spans, meanings, "all");
    for (let span = 0; span < spans.starts.length; span++) {
      const number = meanings[span];
      if (number > this.#lastNumber) {
        if (number >= this.#meanings.length) this.#meanings = grown(this.#meanings, 2 * number + 1);
        this.#meanings[this.#lastNumber = number] = define(span);
      }
      meanings[span] = this.#meanings[number];
    }
  }
}
