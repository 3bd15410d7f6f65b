import { thresholds } from "../../core/thresholds.ts";
import { type ByteSource, fill } from "../../formats/text/byte_source.ts";
import { blockEnd, type Rest } from "../../formats/text/input.ts";
import { textKernel } from "../../formats/text/kernel/kernel.ts";
import type { Scanner } from "../../formats/text/scanner.ts";
import { SharedRows } from "./shared_rows.ts";

// The shared numbers, which only the holder of the lock may touch.
const LENGTH = 0;
const LINE = 1;
const LAST_LINE = 2;

/**
 * The rest of an input, from which threads take turns to read a block of rows straight into their
 * kernels. Each counts its block's lines before the next turn, so all know their true line numbers.
 *
 * It stops for good at a block that one thread must read in order: the last, one with a line end
 * between quotes, or one in which the graph may end.
 */
export class SharedInput extends SharedRows {
  /** It must have a kernel. */
  readonly cursor: Scanner;
  readonly #source: ByteSource;
  readonly #numbers: Float64Array;
  /** What has been read from the source, and not yet taken. */
  readonly #bytes: Uint8Array;

  constructor(memory: SharedArrayBuffer, source: ByteSource, scanner: Scanner) {
    super(memory);
    this.#source = source;
    this.cursor = scanner;
    this.#numbers = new Float64Array(memory, 8, 3);
    this.#bytes = new Uint8Array(memory, 32);
  }

  /** No more than `mostLines` lines will be taken. */
  static of(
    { bytes, line }: Rest,
    mostLines: number,
    source: ByteSource,
    scanner: Scanner,
  ): SharedInput {
    const shared = new SharedInput(
      new SharedArrayBuffer(32 + thresholds.blockBytes),
      source,
      scanner,
    );
    shared.#numbers[LAST_LINE] = line + mostLines;
    shared.#keep(bytes, line);
    return shared;
  }

  takeBlock(): Promise<boolean> {
    return this.ifRunning(async () => {
      const { bytes: rest, line } = this.rest();
      const kernel = textKernel();
      const { blockBytes } = thresholds;
      const buffer = kernel.emptyBlock();
      buffer.set(rest);
      const filled = rest.length +
        await fill(this.#source, buffer.subarray(rest.length, blockBytes));
      const end = filled < blockBytes ? 0 : blockEnd(buffer, filled);
      // The kernel pads the block with zeros, over the start of the next.
      this.#keep(buffer.subarray(end, filled), line);
      if (end === 0) return false;
      const lines = kernel.countPlainLines(this.cursor.load(buffer, 0, end, line, false));
      if (lines >= 0 && line + lines < this.#numbers[LAST_LINE]) {
        this.#numbers[LINE] += lines;
        return true;
      }
      buffer.set(this.rest().bytes, end);
      this.#keep(buffer.subarray(0, filled), line);
      return false;
    });
  }

  /** What no thread has taken. Only the holder of the lock may ask, until it has stopped. */
  rest(): Rest {
    return { bytes: this.#bytes.subarray(0, this.#numbers[LENGTH]), line: this.#numbers[LINE] };
  }

  #keep(bytes: Uint8Array, line: number): void {
    this.#bytes.set(bytes);
    this.#numbers[LENGTH] = bytes.length;
    this.#numbers[LINE] = line;
  }
}
