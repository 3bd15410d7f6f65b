/** A progress bar. A thread of its own draws it, so it moves while this one computes. */
import { mayRead } from "./files.ts";
import { CLEAR_LINE, shareLineWithProgress, writeToStderr } from "./terminal.ts";

export const PHASES = ["reading", "solving", "writing"] as const;

// The shared words.
export const STATE = 0;
export const PHASE = 1;
export const KIB_READ = 2;
export const KIB_EXPECTED = 3;

// Values of STATE.
export const IDLE = 0;
export const DRAWING = 1;
const STOPPED = 2;

/** No smaller input keeps anybody waiting. */
const FEWEST_BYTES = 1 << 16;

export class Progress {
  readonly #shared = new Int32Array(new SharedArrayBuffer(16));
  #canStart: boolean;
  #worker: Worker | undefined;
  #bytesRead = 0;

  constructor(isWanted: boolean, expectedBytes: number) {
    this.#canStart = isWanted && Deno.stderr.isTerminal() && canStartWorkers();
    this.#shared[KIB_EXPECTED] = expectedBytes / 1024;
  }

  addBytes(count: number): void {
    this.#bytesRead += count;
    this.#shared[KIB_READ] = this.#bytesRead / 1024;
    if (!this.#canStart || this.#bytesRead < FEWEST_BYTES) return;
    this.#canStart = false;
    shareLineWithProgress();
    this.#worker = new Worker(new URL("./progress_worker.ts", import.meta.url), { type: "module" });
    this.#worker.postMessage(this.#shared);
  }

  enter(phase: typeof PHASES[number]): void {
    this.#shared[PHASE] = PHASES.indexOf(phase);
  }

  stop(): void {
    this.#canStart = false;
    if (!this.#worker) return;
    // A frame that is being drawn must land before the line is wiped.
    while (Atomics.compareExchange(this.#shared, STATE, IDLE, STOPPED) === DRAWING) {
      Atomics.wait(this.#shared, STATE, DRAWING, 5);
    }
    this.#worker.terminate();
    this.#worker = undefined;
    writeToStderr(CLEAR_LINE);
  }
}

/** Deno loads a worker's module only with permission to read it. */
export function canStartWorkers(): boolean {
  return !import.meta.url.startsWith("file:") || mayRead(new URL(import.meta.url));
}
