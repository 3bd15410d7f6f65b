import type { RowHelpers, RowWork } from "../../formats/reader.ts";
import { addTally } from "../../formats/readers/edge_rows/tally.ts";
import { BLOCK_BYTES } from "../../formats/text/input.ts";
import { SharedInput } from "../../formats/text/shared_input.ts";
import { InputError } from "../../diagnostics/errors.ts";
import type { Collector } from "../../pipeline/collector.ts";
import type { Origin } from "../files.ts";
import type { Invitation, Recipe } from "./mailbox.ts";
import { ReadingThread } from "./reading_thread.ts";

export interface ThreadPlan {
  readonly mostWorkers: number;
  /** One worker starts for each this many bytes of input. */
  readonly bytesPerWorker: number;
  /** The size of the input, as far as it is known in advance. */
  readonly expectedBytes: number;
}

/** Threads that read edge rows beside the main one. Every sink must be a collector. */
export class ReadingTeam implements RowHelpers {
  readonly #recipe: Recipe;
  readonly #plan: ThreadPlan;
  readonly #threads: ReadingThread[] = [];
  #bytesSeen = 0;

  constructor(recipe: Recipe, plan: ThreadPlan) {
    this.#recipe = recipe;
    this.#plan = plan;
  }

  get helperCount(): number {
    return this.#threads.filter((thread) => thread.hasHelped).length;
  }

  async share({ input, layout, sink, parser, rowsLeft }: RowWork): Promise<boolean> {
    const rest = input.rest();
    const origin = this.#plan.mostWorkers > 0 && rest.bytes.length < BLOCK_BYTES / 2 &&
      input.source.origin?.() as Origin | undefined;
    if (!origin) return false;
    const collector = sink as Collector;
    const shared = SharedInput.of(rest, rowsLeft);
    const invitation: Invitation = { kind: "read", origin, input: shared.memory, layout };
    const errors: unknown[] = [];
    try {
      while (await shared.takeBlock(input.source, input.scanner)) {
        this.#startIfEarned();
        parser.read(input.scanner, Infinity);
        collector.endBlock();
        for (const thread of this.#threads) await thread.exchange(collector, invitation);
      }
    } catch (error) {
      // Only a fault in a row may have an earlier one in another thread's block.
      if (lineOf(error) === Infinity) throw error;
      errors.push(error);
    } finally {
      await shared.stop();
    }
    for (const thread of this.#threads) {
      const outcome = await thread.finish(collector);
      if (outcome instanceof Error) errors.push(outcome);
      else if (outcome) addTally(parser.tally, outcome);
    }
    if (errors.length > 0) throw errors.reduce((a, b) => lineOf(b) < lineOf(a) ? b : a);
    await input.resume(await shared.stop());
    return true;
  }

  close(): void {
    for (const thread of this.#threads) thread.close();
  }

  #startIfEarned(): void {
    const { mostWorkers, bytesPerWorker, expectedBytes } = this.#plan;
    this.#bytesSeen += BLOCK_BYTES * (1 + this.#threads.length);
    const earned = Math.floor(Math.max(expectedBytes, this.#bytesSeen) / bytesPerWorker);
    if (this.#threads.length < Math.min(mostWorkers, earned)) {
      this.#threads.push(new ReadingThread(this.#recipe));
    }
  }
}

function lineOf(error: unknown): number {
  return (error instanceof InputError ? error.line : undefined) ?? Infinity;
}
