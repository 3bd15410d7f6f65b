import type { Cursor } from "../../formats/table.ts";

// The shared words.
const LOCK = 0;
const IS_STOPPED = 1;

/** Rows that threads take a block at a time. Each has its own instance, on the same memory. */
export abstract class SharedRows {
  /** Post this to share them. Its first two words are this class's own. */
  readonly memory: SharedArrayBuffer;
  abstract readonly cursor: Cursor;
  readonly #words: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.memory = memory;
    this.#words = new Int32Array(memory, 0, 2);
  }

  /** Loads this thread's next block into the cursor. False if it is to have no more. */
  abstract takeBlock(): Promise<boolean>;

  /** Waits for the turn that is under way. No thread can join in after that. */
  async stop(): Promise<void> {
    await this.ifRunning(() => false);
  }

  /** Takes a turn, unless it has stopped. A turn that fails or returns false stops it. */
  async ifRunning(turn: () => boolean | Promise<boolean>): Promise<boolean> {
    const words = this.#words;
    while (Atomics.exchange(words, LOCK, 1) === 1) Atomics.wait(words, LOCK, 1);
    let goesOn = false;
    try {
      return goesOn = !words[IS_STOPPED] && await turn();
    } finally {
      words[IS_STOPPED] = +!goesOn;
      Atomics.store(words, LOCK, 0);
      Atomics.notify(words, LOCK, 1);
    }
  }
}
