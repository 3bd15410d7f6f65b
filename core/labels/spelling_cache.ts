import { MAX_LABEL_BYTES } from "../limits.ts";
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

  /** The same for strings. Unless all are short ASCII, `define` is asked about each. */
  getTexts(texts: readonly string[], meanings: Int32Array, define: (text: number) => number): void {
    const joined = texts.join("");
    const bytes = new TextEncoder().encode(joined);
    if (
      bytes.length > joined.length ||
      texts.some(({ length }) => length > MAX_LABEL_BYTES || !length)
    ) {
      return texts.forEach((_, text) => meanings[text] = define(text));
    }
    const bounds = new Int32Array(texts.length + 1);
    texts.forEach(({ length }, text) => bounds[text + 1] = bounds[text] + length);
    this.getAll(
      { bytes, starts: bounds.subarray(0, -1), ends: bounds.subarray(1) },
      meanings,
      define,
    );
  }
}
