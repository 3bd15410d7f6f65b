import { FormatMismatchError } from "../../core/errors.ts";
import type { Goal } from "../../core/problem.ts";
import { thresholds } from "../../core/thresholds.ts";
import type { Tally } from "../../formats/readers/edge_rows/tally.ts";
import type { SharedSink } from "../collector.ts";
import type { Port } from "../host.ts";
import type { Filter } from "../filter.ts";
import { Inbox, Mailbox, type Note, type ReadRequest, type Request } from "./mailbox.ts";

/** The main thread's end of one reading thread. */
export class ReadingThread {
  hasHelped = false;
  readonly #port: Port;
  readonly #notes: Inbox<Note>;
  readonly #mailbox = new Mailbox();
  #timesFinished = 0;
  #request: ReadRequest | undefined;
  #filterSent: Filter | undefined;
  #outcome: Tally | Error | undefined;

  constructor(port: Port, goal: Goal, thread: number) {
    this.#port = port;
    this.#notes = new Inbox(port);
    this.post({ kind: "start", goal, thresholds, thread, mailbox: this.#mailbox.memory });
  }

  post(request: Request): void {
    this.#port.postMessage(request);
  }

  /** Adds what the thread has sent to the sink, and tells it whatever is new. */
  async exchange(sink: SharedSink, request: ReadRequest): Promise<void> {
    if (request !== this.#request) this.post(this.#request = request);
    do {
      const { filter } = sink;
      if (!filter || filter === this.#filterSent) continue;
      this.post({ kind: "filter", filter: this.#filterSent = filter });
      this.#mailbox.countFilter();
    } while (await this.#collect(sink, false));
  }

  /** Collects the rest, once the input has stopped. Returns what it noticed, if it joined in. */
  async finish(sink: SharedSink): Promise<Tally | Error | undefined> {
    while (this.#timesFinished < this.#mailbox.timesJoined) await this.#collect(sink, true);
    const outcome = this.#outcome;
    this.#outcome = this.#filterSent = undefined;
    return outcome;
  }

  close(): void {
    this.#port.terminate();
  }

  /** Returns whether there was a parcel. */
  async #collect(sink: SharedSink, waits: boolean): Promise<boolean> {
    const parcel = this.#mailbox.peek(waits);
    if (!parcel) return false;
    const { exact = [], end }: Partial<Note> = parcel.hasNote ? await this.#notes.next() : {};
    const { edges, edgesRead } = parcel;
    this.hasHelped ||= edgesRead > 0;
    try {
      if (end) {
        this.#timesFinished++;
        const { error, tally } = end;
        this.#outcome = error && "reason" in error
          ? new FormatMismatchError(error.reason, error.line, error.changes)
          : error ?? tally;
        sink.vertices.includeAll(end.integers, end.integers.length);
      }
      sink.addShare({ ...edges, exact }, edgesRead);
    } finally {
      this.#mailbox.discard();
    }
    return true;
  }
}
