/** What the main thread and a reading thread share and say to each other. */
import type { FormatMismatchError } from "../../core/errors.ts";
import type { Goal } from "../../core/problem.ts";
import { type Thresholds, thresholds } from "../../core/thresholds.ts";
import type { EdgeLayout } from "../../formats/detect/edges/layout.ts";
import type { Edges } from "../../formats/edge_batch.ts";
import type { Tally } from "../../formats/readers/edge_rows/tally.ts";
import { MOST_BLOCK_ROWS, type PartOrigin } from "../../formats/tables/typed_table.ts";
import type { Origin } from "../../formats/text/byte_source.ts";
import type { Dialect } from "../../formats/text/dialect.ts";
import type { Port } from "../host.ts";
import type { Filter } from "../filter.ts";

export type Request =
  | {
    kind: "start";
    goal: Goal;
    thresholds: Thresholds;
    thread: number;
    mailbox: SharedArrayBuffer;
  }
  | ReadRequest
  | ScanRequest
  | { kind: "filter"; filter: Filter };

/** Asks a thread to join in reading some edge rows. */
export interface ReadRequest {
  readonly kind: "read";
  readonly from: { origin: Origin } | { parts: readonly PartOrigin[]; nextGroup: Int32Array };
  /** The memory of the `SharedRows`. */
  readonly input: SharedArrayBuffer;
  readonly layout: EdgeLayout;
  /** The memory of the `LabelTable` that all threads use. */
  readonly labels: WebAssembly.Memory;
}

/** Asks a thread to scan rows of numbers into the memory of some `RowsAhead`. */
export interface ScanRequest {
  readonly kind: "scan";
  readonly origin: Origin;
  readonly memory: SharedArrayBuffer;
  readonly dialect: Dialect;
  readonly areLabelled: boolean;
}

/** Posting an input error itself would lose its class and its line. */
export type PostedError = Pick<FormatMismatchError, "reason" | "line" | "changes"> | Error;

/** What does not fit in a parcel. */
export interface Note {
  readonly exact: Edges["exact"];
  /** With the last parcel: what was noticed, the integer vertices seen, and what went wrong. */
  readonly end?: { tally: Tally; integers: Uint32Array; error?: PostedError };
}

/** What a thread has kept of `edgesRead` edges. */
export interface Parcel {
  readonly edges: Edges;
  readonly edgesRead: number;
  /** Whether a `Note` was posted with it. */
  readonly hasNote: boolean;
}

const HEADER_BYTES = 32;
/** Enough parcels for a thread to read on while the main thread finds the giant component. */
const SLOTS = 24;

// The shared words. A busy thread gets no messages, but can read these.
const SENT = 0;
const TAKEN = 1;
const FILTERS_POSTED = 2;
const TIMES_JOINED = 3;
/** The number of the parcel that last went into the first slot with the ring empty. */
const RESTART = 4;
const WORD_BYTES = 24;

/** A ring of parcels in shared memory, from one thread to the main thread. */
export class Mailbox {
  readonly memory: SharedArrayBuffer;
  readonly #words: Int32Array;
  /**
   * The shortest row is `1 2` and a line end; a skew-symmetric entry is longer, but makes two edges.
   * Only the part that gets written to takes memory.
   */
  readonly #slotBytes = HEADER_BYTES +
    16 * (thresholds.parcelEdges + Math.max(MOST_BLOCK_ROWS, thresholds.blockBytes / 2));

  constructor(memory?: SharedArrayBuffer) {
    this.memory = memory ?? new SharedArrayBuffer(WORD_BYTES + SLOTS * this.#slotBytes);
    this.#words = new Int32Array(this.memory, 0, WORD_BYTES / 4);
  }

  get filtersPosted(): number {
    return Atomics.load(this.#words, FILTERS_POSTED);
  }

  countFilter(): void {
    Atomics.add(this.#words, FILTERS_POSTED, 1);
  }

  /** How many requests the thread has taken up. It ends each with a note. */
  get timesJoined(): number {
    return Atomics.load(this.#words, TIMES_JOINED);
  }

  countJoining(): void {
    Atomics.add(this.#words, TIMES_JOINED, 1);
  }

  /** Waits for room. */
  send({ edges: { count, source, target, weight }, edgesRead, hasNote }: Parcel): void {
    const words = this.#words;
    Atomics.wait(words, TAKEN, words[SENT] - SLOTS);
    // Starting again leaves the later slots' memory untouched, unless it is needed.
    if (Atomics.load(words, TAKEN) === words[SENT]) words[RESTART] = words[SENT];
    this.#header(words[SENT]).set([
      count,
      +(weight instanceof Int32Array),
      edgesRead,
      +hasNote,
    ]);
    const { edges } = this.#parcel(words[SENT]);
    edges.source.set(source.subarray(0, count));
    edges.target.set(target.subarray(0, count));
    edges.weight.set(weight.subarray(0, count));
    Atomics.add(words, SENT, 1);
    Atomics.notify(words, SENT);
  }

  /** The oldest parcel, which stays until `discard`. */
  peek(waits: boolean): Parcel | undefined {
    const words = this.#words;
    if (waits) Atomics.wait(words, SENT, words[TAKEN]);
    return Atomics.load(words, SENT) > words[TAKEN] ? this.#parcel(words[TAKEN]) : undefined;
  }

  discard(): void {
    Atomics.add(this.#words, TAKEN, 1);
    Atomics.notify(this.#words, TAKEN);
  }

  #header(number: number): Float64Array {
    const slot = (number - this.#words[RESTART]) % SLOTS;
    return new Float64Array(this.memory, WORD_BYTES + slot * this.#slotBytes, HEADER_BYTES / 8);
  }

  #parcel(number: number): Parcel {
    const header = this.#header(number);
    const [count, areWhole, edgesRead, hasNote] = header;
    const at = header.byteOffset + HEADER_BYTES;
    const source = new Uint32Array(this.memory, at, count);
    const target = new Uint32Array(this.memory, at + 4 * count, count);
    const weight = areWhole
      ? new Int32Array(this.memory, at + 8 * count, count)
      : new Float64Array(this.memory, at + 8 * count, count);
    return {
      edges: { count, source, target, weight, exact: [] },
      edgesRead,
      hasNote: hasNote > 0,
    };
  }
}

/** Messages, for a thread that knows one is coming. */
export class Inbox<Message> {
  readonly #messages: Message[] = [];
  #onMessage: (() => void) | undefined;

  constructor(port: Port) {
    port.onmessage = ({ data }) => {
      this.#messages.push(data);
      this.#onMessage?.();
    };
  }

  async next(): Promise<Message> {
    if (this.#messages.length === 0) {
      await new Promise<void>((resolve) => this.#onMessage = resolve);
    }
    return this.#messages.shift()!;
  }
}
