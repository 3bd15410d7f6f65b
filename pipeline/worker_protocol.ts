/** What the main thread and a worker say to each other. */
import type { EdgeLayout, Tally } from "../formats/table/edge_layout.ts";
import { InputError, messageOf, UsageError, WrongAnswerError } from "../graph/errors.ts";
import type { Goal } from "../graph/problem.ts";
import type { Part } from "./collector.ts";

/** How many blocks may wait for one worker. */
export const SLOTS = 4;

// Words of a worker's shared state. A busy main thread reads no messages, but can read these.
export const IS_READY = 0;
export const HAS_FAILED = 1;
export const BLOCKS_DONE = 2;
export const STATE_WORDS = 3;

/** Enough for a worker to build the main thread's solver. */
export interface Recipe {
  readonly algorithm: string;
  readonly goal: Goal;
  readonly plugins: readonly string[];
}

export type Request =
  | { kind: "start"; recipe: Recipe; state: Int32Array; slots: Uint8Array[] }
  | { kind: "block"; layout: EdgeLayout; slot: number; length: number; line: number }
  | { kind: "count" }
  | { kind: "finish" };

export interface Reply {
  readonly rows: number;
  readonly error?: PackedError;
  /** Only in answer to "finish", and only if all went well. */
  readonly found?: { readonly tally: Tally; readonly part: Part };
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
  return new ([UsageError, WrongAnswerError, RangeError].find((type) => new type().name === name) ??
    Error)(message);
}
