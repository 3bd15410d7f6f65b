/** A progress bar. A thread of its own draws it, so it moves while this one computes. */
import { canStartWorkers } from "./files.ts";
import { CLEAR_LINE, shareLineWithProgress, writeToStderr } from "./terminal.ts";

export const PHASES = ["reading", "solving", "writing"] as const;

// The shared words.
export const STATE = 0;
export const PHASE = 1;
export const KIB_READ = 2;
export const KIB_EXPECTED = 3;
/** How much of the phase is done, in millionths; 0 if that is not known. */
export const DONE = 4;

// Values of STATE.
export const IDLE = 0;
export const DRAWING = 1;
const STOPPED = 2;

/** No smaller input keeps anybody waiting. */
const FEWEST_BYTES = 1 << 16;

export class Progress {
  readonly #shared = new Int32Array(new SharedArrayBuffer(20));
  readonly #expectedBytes: () => number;
  #canStart: boolean;
  #worker: Worker | undefined;
  #bytesRead = 0;

  constructor(isWanted: boolean, expectedBytes: () => number) {
    this.#canStart = isWanted;
    this.#expectedBytes = expectedBytes;
  }

  addBytes(count: number): void {
    if (count > 0) this.enter("reading");
    this.#bytesRead += count;
    this.#shared[KIB_READ] = this.#bytesRead / 1024;
    if (this.#bytesRead >= FEWEST_BYTES) this.#start();
  }

  /** Says what fraction of some long solving is done. */
  advance(fraction: number): void {
    this.enter("solving");
    this.#shared[DONE] = 1e6 * fraction;
    this.#start();
  }

  #start(): void {
    if (!this.#canStart) return;
    this.#canStart = false;
    if (!Deno.stderr.isTerminal() || !canStartWorkers()) return;
    this.#shared[KIB_EXPECTED] = this.#expectedBytes() / 1024;
    shareLineWithProgress();

    this.#worker = new Worker(new URL("./workers/progress_worker.ts", import.meta.url), {
      type: "module",
    });
    this.#worker.postMessage(this.#shared);
  }

  enter(phase: typeof PHASES[number]): void {
    this.#shared[PHASE] = PHASES.indexOf(phase);
    this.#shared[DONE] = 0;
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
