import { InputError } from "../diagnostics/errors.ts";
import { MAX_LABEL_BYTES, MAX_TOTAL_LABEL_BYTES } from "../diagnostics/limits.ts";
import { grown } from "./scratch.ts";
import { grouped } from "../diagnostics/wording.ts";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Numbered byte strings, end to end in one array. */
export class LabelStore {
  bytes: Uint8Array = new Uint8Array(64);
  /** String `i` is `bytes[offsets[i]..offsets[i + 1])`. */
  offsets: Int32Array = new Int32Array(16);
  count = 0;

  /** Copies a string in, and returns its number. */
  append(source: Uint8Array, start: number, end: number): number {
    if (end - start > MAX_LABEL_BYTES) {
      throw new InputError(`a name is longer than the limit of ${grouped(MAX_LABEL_BYTES)} bytes`);
    }
    let at = this.offsets[this.count];
    const needed = at + end - start;
    if (needed > MAX_TOTAL_LABEL_BYTES) {
      throw new InputError("the vertices' names together are longer than the limit of 1 GiB");
    }
    if (needed > this.bytes.length) this.bytes = grown(this.bytes, 2 * needed);
    if (this.count + 2 > this.offsets.length) this.offsets = grown(this.offsets, 4 * this.count);
    const { bytes } = this;
    while (start < end) bytes[at++] = source[start++];
    this.offsets[this.count + 1] = at;
    return this.count++;
  }

  text(index: number): string {
    return decoder.decode(this.bytes.subarray(this.offsets[index], this.offsets[index + 1]));
  }
}
