/** What the main thread and a worker share and say to each other. */
import type { EdgeLayout } from "../formats/detect/edges/layout.ts";
import type { Tally } from "../formats/readers/edge_rows/tally.ts";
import { BLOCK_BYTES } from "../formats/text/input.ts";
import { InputError, messageOf, UsageError, WrongAnswerError } from "../diagnostics/errors.ts";
import type { Goal } from "../graph/problem.ts";
import type { LabelData } from "../graph/vertex_table.ts";
import type { Screen } from "./screen.ts";

/** How many blocks may be with one worker. */
export const SLOTS = 4;
/**
 * The shortest row is `1 2` and a line end; a skew-symmetric entry is longer, but makes two edges.
 */
const MOST_EDGES = BLOCK_BYTES / 2;

// Words of a worker's shared state. A busy main thread gets no messages, but can read these.
export const IS_READY = 0;
export const BLOCKS_DONE = 1;

// Words of a slot's outcome.
export const ROWS = 0;
export const EDGES_READ = 1;
export const EDGES_KEPT = 2;
export const HAS_WHOLE_WEIGHTS = 3;
/** Whether a `Reply` was posted with it. */
export const HAS_REPLY = 4;

/** Shared memory for one block, and for the edges that are left of it. */
export interface Slot {
  readonly bytes: Uint8Array;
  readonly outcome: Int32Array;
  readonly source: Uint32Array;
  readonly target: Uint32Array;
  /** Doubles or 32-bit integers. */
  readonly weights: SharedArrayBuffer;
}

export function newSlot(): Slot {
  return {
    bytes: new Uint8Array(new SharedArrayBuffer(BLOCK_BYTES)),
    outcome: new Int32Array(new SharedArrayBuffer(4 * (HAS_REPLY + 1))),
    source: new Uint32Array(new SharedArrayBuffer(4 * MOST_EDGES)),
    target: new Uint32Array(new SharedArrayBuffer(4 * MOST_EDGES)),
    weights: new SharedArrayBuffer(8 * MOST_EDGES),
  };
}

export function weightsIn({ weights, outcome }: Slot): Int32Array | Float64Array {
  return outcome[HAS_WHOLE_WEIGHTS] ? new Int32Array(weights) : new Float64Array(weights);
}

/** Enough for a worker to build the main thread's solver. */
export interface Recipe {
  readonly algorithm: string;
  readonly goal: Goal;
  readonly plugins: readonly string[];
}

export type Request =
  | { kind: "start"; recipe: Recipe; state: Int32Array; slots: Slot[] }
  | { kind: "graph"; layout: EdgeLayout }
  | { kind: "screen"; screen: Screen }
  | { kind: "block"; slot: number; length: number; line: number }
  | { kind: "finish" };

/** What does not fit in a slot. */
export interface Reply {
  readonly error?: PackedError;
  /** The labels first met in this block. */
  readonly labels?: LabelData;
  readonly exact?: (bigint | undefined)[];
  /** In answer to "finish": what was noticed, and the integer vertices that were seen. */
  readonly summary?: { readonly tally: Tally; readonly integers: Int32Array };
}

/** Posting an error would lose its class and its line. */
interface PackedError {
  readonly name: string;
  readonly message: string;
  readonly line?: number;
}

export function packError(error: unknown): PackedError {
  if (error instanceof InputError) {
    return { name: error.name, message: error.reason, line: error.line };
  }
  return { name: error instanceof Error ? error.name : "Error", message: messageOf(error) };
}

export function unpackError({ name, message, line }: PackedError): Error {
  if (name === "InputError") return new InputError(message, line);
  const Type = [UsageError, WrongAnswerError, RangeError].find((type) => new type().name === name);
  return new (Type ?? Error)(message);
}
