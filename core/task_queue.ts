/**
 * Numbered tasks that any thread may take, in shared memory. The thread that posts a job works on it
 * too, so a helper that starts late, or never, only costs time.
 */
import { sharedBuffer } from "./arrays.ts";

/** Does one task of a job. */
export type Perform = (job: number, task: number) => void;

// The shared words. Tickets count tasks through all jobs, so none can be taken for an earlier job.
const NEXT_TICKET = 0;
const END_TICKET = 1;
const FIRST_TICKET = 2;
const TICKETS_DONE = 3;
const JOB = 4;
const HAS_FAILED = 5;
const HELPED = 6;

export class TaskQueue {
  readonly words: Int32Array;
  readonly #perform: Perform;

  /** A helper passes the `words` of the queue that it serves. */
  constructor(perform: Perform, words: Int32Array = new Int32Array(sharedBuffer(32))) {
    this.words = words;
    this.#perform = perform;
  }

  /** How many helpers have done any task. */
  get helperCount(): number {
    return Atomics.load(this.words, HELPED);
  }

  /** Returns once every task of the job is done. */
  run(job: number, taskCount: number): void {
    const { words } = this;
    const end = (words[FIRST_TICKET] = words[END_TICKET]) + taskCount;
    words[JOB] = job;
    Atomics.store(words, END_TICKET, end);
    Atomics.notify(words, END_TICKET);
    while (this.#takeOne());
    for (let done; (done = Atomics.load(words, TICKETS_DONE)) < end;) {
      Atomics.wait(words, TICKETS_DONE, done);
    }
    if (words[HAS_FAILED]) throw new Error("a helper thread failed");
  }

  /** A helper's loop. It ends only with its thread. */
  serve(): never {
    for (let hasHelped = false; true;) {
      const end = Atomics.load(this.words, END_TICKET);
      while (this.#takeOne()) {
        if (!hasHelped) Atomics.add(this.words, HELPED, 1);
        hasHelped = true;
      }
      Atomics.wait(this.words, END_TICKET, end);
    }
  }

  /** False if no task is left. */
  #takeOne(): boolean {
    const { words } = this;
    const ticket = Atomics.load(words, NEXT_TICKET);
    if (ticket >= Atomics.load(words, END_TICKET)) return false;
    if (Atomics.compareExchange(words, NEXT_TICKET, ticket, ticket + 1) !== ticket) return true;
    try {
      this.#perform(words[JOB], ticket - words[FIRST_TICKET]);
    } catch (error) {
      Atomics.store(words, HAS_FAILED, 1);
      throw error;
    } finally {
      Atomics.add(words, TICKETS_DONE, 1);
      Atomics.notify(words, TICKETS_DONE);
    }
    return true;
  }
}
