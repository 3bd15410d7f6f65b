import type { Tally } from "../../formats/readers/edge_rows/tally.ts";
import { FIRST_LABEL_KEY } from "../../graph/numbering.ts";
import { grown } from "../../graph/scratch.ts";
import type { LabelData } from "../../graph/vertex_table.ts";
import type { Collector } from "../../pipeline/collector.ts";
import { type Core, withoutLabels } from "../../pipeline/screen.ts";
import { Inbox, Mailbox, unpackError } from "./mailbox.ts";
import type { Invitation, Note, Recipe, Request } from "./mailbox.ts";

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
  /** The collector's key for each of the thread's labels. */
  #labelKeys: Int32Array = new Int32Array(0);
  #labelCount = 0;

  constructor(recipe: Recipe) {
    // It catches its own errors once it is running, so this is a failure to load; it stays unused.
    this.#worker.onerror = (event) => event.preventDefault();
    this.#post({ kind: "start", recipe, mailbox: this.#mailbox.memory });
  }

  /** Adds what the thread has sent to the collector, and tells it whatever is new. */
  async exchange(collector: Collector, invitation: Invitation): Promise<void> {
    if (invitation !== this.#invitation) this.#post(this.#invitation = invitation);
    do {
      const { core } = collector;
      if (!core || core === this.#coreSent) continue;
      this.#post({ kind: "core", core: withoutLabels(this.#coreSent = core) });
      this.#mailbox.countCore();
    } while (await this.#collect(collector, false));
  }

  /** Collects the rest, once the input has stopped. Returns what it noticed, if it joined in. */
  async finish(collector: Collector): Promise<Tally | Error | undefined> {
    while (this.#timesFinished < this.#mailbox.timesJoined) await this.#collect(collector, true);
    const outcome = this.#outcome;
    this.#outcome = this.#coreSent = undefined;
    this.#labelCount = 0;
    return outcome;
  }

  close(): void {
    this.#worker.terminate();
  }

  /** Returns whether there was a parcel. */
  async #collect(collector: Collector, waits: boolean): Promise<boolean> {
    const parcel = this.#mailbox.peek(waits);
    if (!parcel) return false;
    const { labels, exact = [], end }: Partial<Note> = parcel.hasNote
      ? await this.#notes.next()
      : {};
    const { edges, edgesRead } = parcel;
    this.hasHelped ||= edgesRead > 0;
    try {
      if (end) {
        this.#timesFinished++;
        this.#outcome = end.error ? unpackError(end.error) : end.tally;
        collector.vertices.includeIntegers(end.integers);
      }
      if (labels) this.#addLabels(collector, labels);
      if (this.#labelCount > 0) {
        for (const ends of [edges.source, edges.target]) rekey(ends, this.#labelKeys);
      }
      const isScreened = parcel.coresSeen === this.#mailbox.coresPosted &&
        this.#coreSent === collector.core && this.#labelCount === 0;
      collector.addShare({ ...edges, exact }, edgesRead, isScreened);
    } finally {
      this.#mailbox.discard();
    }
    return true;
  }

  #addLabels(collector: Collector, labels: LabelData): void {
    const keys = collector.vertices.addLabels(labels);
    const needed = this.#labelCount + keys.length;
    if (needed > this.#labelKeys.length) this.#labelKeys = grown(this.#labelKeys, 4 * needed);
    this.#labelKeys.set(keys, this.#labelCount);
    this.#labelCount = needed;
  }

  #post(request: Request): void {
    this.#worker.postMessage(request);
  }
}

function rekey(ends: Uint32Array, labelKeys: Int32Array): void {
  for (let edge = 0; edge < ends.length; edge++) {
    if (ends[edge] >= FIRST_LABEL_KEY) ends[edge] = labelKeys[ends[edge] - FIRST_LABEL_KEY];
  }
}
