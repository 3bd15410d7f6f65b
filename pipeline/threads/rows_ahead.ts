/**
 * The rows of a matrix, scanned by a worker ahead of the main thread. That still reads the whole
 * file in order, and only spares itself the scan of each row that it finds here. It never waits.
 */
import { thresholds } from "../../core/thresholds.ts";
import { LF } from "../../formats/text/ascii.ts";
import type { SeekableFile } from "../../formats/text/byte_source.ts";
import type { Input } from "../../formats/text/input.ts";
import type { ScannedRow, ScannedRows } from "../../formats/text/number_rows.ts";
import type { Scanner } from "../../formats/text/scanner.ts";

/** The file is cut into stripes of a block's size, and this many are held at once. */
const SLOTS = 7;
/** The worker skips stripes to keep this far ahead. If it were overtaken, both would scan the same rows. */
const LEAD = 4;

// The shared words: the stripe that each slot holds, and then the one that the main thread is in.
const PRESENT = SLOTS;
/** Rounded up, as doubles follow. */
const WORD_BYTES = 8 * Math.ceil((SLOTS + 1) / 2);
const PAST_ALL_STRIPES = 2 ** 30;

// A row's record is these numbers and then its values. An infinite offset ends a stripe's records.
const [OFFSET, LENGTH, LABEL_START, LABEL_END, COUNT, VALUES] = [0, 1, 2, 3, 4, 5];

/** A cell takes two bytes or more. Only the part that gets written to takes memory. */
function slotLength(): number {
  return thresholds.blockBytes >> 1;
}

function slotOf(memory: SharedArrayBuffer, stripe: number): Float64Array {
  return new Float64Array(memory, WORD_BYTES + 8 * slotLength() * (stripe % SLOTS), slotLength());
}

/** The main thread's end. */
export class RowsAhead implements ScannedRows {
  readonly memory: SharedArrayBuffer = new SharedArrayBuffer(WORD_BYTES + 8 * slotLength() * SLOTS);
  hasHelped = false;
  readonly #words = new Int32Array(this.memory, 0, SLOTS + 1).fill(-1);
  readonly #input: Input;
  #records: Float64Array = new Float64Array(0);
  #record = 0;

  /** The input must be a plain file. */
  constructor(input: Input) {
    this.#input = input;
  }

  take(): ScannedRow | undefined {
    const words = this.#words;
    const { scanner } = this.#input;
    const offset = this.#input.offset();
    const stripe = Math.floor(offset / thresholds.blockBytes);
    if (stripe !== words[PRESENT]) {
      this.#enter(stripe);
      this.#records = slotOf(this.memory, stripe);
      this.#record = 0;
    }
    if (Atomics.load(words, stripe % SLOTS) !== stripe) return undefined;
    const records = this.#records;
    let at = this.#record;
    while (records[at + OFFSET] < offset) at += VALUES + records[at + COUNT];
    if (records[(this.#record = at) + OFFSET] !== offset) return undefined;
    const { position } = scanner;
    scanner.position += records[at + LENGTH];
    scanner.line++;
    this.hasHelped = true;
    return {
      values: records.subarray(at + VALUES, at + VALUES + records[at + COUNT]),
      label: [position + records[at + LABEL_START], position + records[at + LABEL_END]],
    };
  }

  stop(): void {
    this.#enter(PAST_ALL_STRIPES);
  }

  #enter(stripe: number): void {
    Atomics.store(this.#words, PRESENT, stripe);
    Atomics.notify(this.#words, PRESENT);
  }
}

/** The worker's end. The scanner must have a kernel, and the main thread's dialect. */
export function scanAhead(
  memory: SharedArrayBuffer,
  file: SeekableFile,
  scanner: Scanner,
  areLabelled: boolean,
): void {
  const { blockBytes } = thresholds;
  const words = new Int32Array(memory, 0, SLOTS + 1);
  for (let stripe = 0;;) {
    const present = Atomics.load(words, PRESENT);
    stripe = Math.max(stripe, present + LEAD);
    const start = stripe * blockBytes;
    if (start >= file.size) return;
    if (stripe >= present + SLOTS) {
      Atomics.wait(words, PRESENT, present);
      continue;
    }
    const room = scanner.kernel!.emptyBlock();
    const bytes = file.slice(start, Math.min(file.size, start + blockBytes), room);
    // The rows that cross a stripe's ends are left to the main thread.
    scanner.load(room, bytes.indexOf(LF) + 1, bytes.lastIndexOf(LF) + 1, 1, false);
    recordRows(scanner, areLabelled, start, slotOf(memory, stripe));
    Atomics.store(words, stripe % SLOTS, stripe++);
  }
}

/** Records the rows that the kernel can read, as far as they fit. */
function recordRows(
  scanner: Scanner,
  areLabelled: boolean,
  start: number,
  into: Float64Array,
): void {
  const kernel = scanner.kernel!;
  let at = 0;
  while (scanner.position < scanner.end) {
    const { position } = scanner;
    const count = kernel.scanValues(scanner, areLabelled);
    if (at + VALUES + count >= into.length) break;
    if (count === 0) {
      scanner.skipLine();
      continue;
    }
    const label = areLabelled ? kernel.labels()! : undefined;
    into[at + OFFSET] = start + position;
    into[at + LENGTH] = scanner.position - position;
    into[at + LABEL_START] = label ? label.starts[0] - position : 0;
    into[at + LABEL_END] = label ? label.ends[0] - position : 0;
    into[at + COUNT] = count;
    into.set(kernel.values.subarray(0, count), at + VALUES);
    at += VALUES + count;
  }
  into[at + OFFSET] = Infinity;
}
