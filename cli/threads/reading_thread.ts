import type { Tally } from "../../formats/readers/edge_rows/tally.ts";
import type { Goal } from "../../graph/problem.ts";
import type { Gatherer } from "../../pipeline/collector.ts";
import type { Core } from "../../pipeline/screen.ts";
import {
  Inbox,
  type Invitation,
  Mailbox,
  type Note,
  type Request,
  unpackError,
} from "./mailbox.ts";

/** The main thread's end of one reading thread. */
export class ReadingThread {
  hasHelped = false;
  readonly #worker = new Worker(new URL("./reading_worker.ts", import.meta.url), {
    type: "module",
  });
  readonly #notes = new Inbox<Note>(this.#worker);
  readonly #mailbox = new Mailbox();
  #timesFinished = 0;
  #invitation: Invitation | undefined;
  #coreSent: Core | undefined;
  #outcome: Tally | Error | undefined;

  constructor(goal: Goal, thread: number) {
    // It catches its own errors once it is running, so this is a failure to load; it stays unused.
    this.#worker.onerror = (event) => event.preventDefault();
    this.#post({ kind: "start", goal, thread, mailbox: this.#mailbox.memory });
  }

  /** Adds what the thread has sent to the gatherer, and tells it whatever is new. */
  async exchange(gatherer: Gatherer, invitation: Invitation): Promise<void> {
    if (invitation !== this.#invitation) this.#post(this.#invitation = invitation);
    do {
      const { core } = gatherer;
      if (!core || core === this.#coreSent) continue;
      this.#post({ kind: "core", core: this.#coreSent = core });
      this.#mailbox.countCore();
    } while (await this.#collect(gatherer, false));
  }

  /** Collects the rest, once the input has stopped. Returns what it noticed, if it joined in. */
  async finish(gatherer: Gatherer): Promise<Tally | Error | undefined> {
    while (this.#timesFinished < this.#mailbox.timesJoined) await this.#collect(gatherer, true);
    const outcome = this.#outcome;
    this.#outcome = this.#coreSent = undefined;
    return outcome;
  }

  close(): void {
    this.#worker.terminate();
  }

  /** Returns whether there was a parcel. */
  async #collect(gatherer: Gatherer, waits: boolean): Promise<boolean> {
    const parcel = this.#mailbox.peek(waits);
    if (!parcel) return false;
    const { exact = [], end }: Partial<Note> = parcel.hasNote ? await this.#notes.next() : {};
    const { edges, edgesRead } = parcel;
    this.hasHelped ||= edgesRead > 0;
    try {
      if (end) {
        this.#timesFinished++;
        this.#outcome = end.error ? unpackError(end.error) : end.tally;
        gatherer.vertices.includeAll(end.integers, end.integers.length);
      }
      const isScreened = parcel.coresSeen === this.#mailbox.coresPosted &&
        this.#coreSent === gatherer.core;
      gatherer.addShare({ ...edges, exact }, edgesRead, isScreened);
    } finally {
      this.#mailbox.discard();
    }
    return true;
  }

  #post(request: Request): void {
    this.#worker.postMessage(request);
  }
}
