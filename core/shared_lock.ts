/** Set in the word while a thread writes, or waits to. The other bits count readers. */
const WRITER = 1 << 30;
/** A turn is short, and to sleep and wake takes longer than this many looks. */
const LOOKS_BEFORE_SLEEP = 50_000;

/** A lock in one word of shared memory, for any number of readers or one writer. */
export class SharedLock {
  readonly #word: Int32Array;

  constructor(word: Int32Array) {
    this.#word = word;
  }

  reading<Result>(work: () => Result): Result {
    this.#enter(1);
    try {
      return work();
    } finally {
      Atomics.sub(this.#word, 0, 1);
    }
  }

  writing<Result>(work: () => Result): Result {
    this.#enter(WRITER);
    try {
      this.#waitUntilClear(WRITER - 1);
      return work();
    } finally {
      Atomics.sub(this.#word, 0, WRITER);
    }
  }

  #enter(amount: number): void {
    while (true) {
      const state = this.#waitUntilClear(WRITER);
      if (Atomics.compareExchange(this.#word, 0, state, state + amount) === state) return;
    }
  }

  #waitUntilClear(bits: number): number {
    for (let looks = 0;; looks++) {
      const state = Atomics.load(this.#word, 0);
      if ((state & bits) === 0) return state;
      if (looks > LOOKS_BEFORE_SLEEP) Atomics.wait(this.#word, 0, state, 0.2);
    }
  }
}
