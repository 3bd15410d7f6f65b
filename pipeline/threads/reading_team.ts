import { InputError } from "../../core/errors.ts";
import { thresholds } from "../../core/thresholds.ts";
import type { RowWork } from "../../formats/reader.ts";
import { EdgeRowParser } from "../../formats/readers/edge_rows/row_parser.ts";
import { addTally, type Tally } from "../../formats/readers/edge_rows/tally.ts";
import type { Input, Rest } from "../../formats/text/input.ts";
import { type Scanner, scannerFor } from "../../formats/text/scanner.ts";
import type { Collector, SharedSink } from "../collector.ts";
import type { Workers } from "../host.ts";
import type { Solver } from "../solver.ts";
import { TwoPasses } from "../two_passes.ts";
import type { ReadRequest } from "./mailbox.ts";
import { ReadingThread } from "./reading_thread.ts";
import { SharedInput } from "./shared_input.ts";

/** If the user gave a thread count, threads start on an input this many times smaller. */
const EAGERNESS = 4;

/** Threads that read edge rows beside the main one. */
export class ReadingTeam {
  readonly #solver: Solver;
  readonly #workers: Workers;
  readonly #threads: ReadingThread[] = [];
  /** The last graph for which two passes were considered. */
  #considered: Collector | undefined;
  /** Carries out the second pass, if one is due. */
  #readAgain: (() => Promise<void>) | undefined;
  #bytesSeen = 0;

  constructor(solver: Solver, workers: Workers) {
    this.#solver = solver;
    this.#workers = workers;
  }

  /** Whether others can open the input, and their kernels can scan it. */
  canRead(input: Input): boolean {
    return !!input.scanner.rowKernel && input.rest().bytes.length < thresholds.blockBytes / 2 &&
      !!input.source.origin?.();
  }

  /** Reads as far as threads can, and loads the block after. A graph's first rows may be left for `endRows` to read again. */
  async read(work: RowWork, collector: Collector, mayReadTwice: boolean): Promise<void> {
    const { input, layout, parser } = work;
    this.#startIfEarned(collector);
    const { offset } = input.source.origin!()!;
    const isFirst = this.#threads.length > 0 && this.#considered !== collector;
    if (isFirst) this.#considered = collector;
    const passes = mayReadTwice && isFirst && TwoPasses.ifWorthwhile(work, offset[0], collector);
    if (!passes) {
      return input.resume(await this.#readBlocks(work, input.rest(), input.scanner, collector));
    }

    const [start, rest] = [offset[0], { ...input.rest(), bytes: input.rest().bytes.slice() }];
    const readPass = async (scanner: Scanner): Promise<[Rest, Tally]> => {
      const parser = new EdgeRowParser(layout, passes);
      return [await this.#readBlocks({ ...work, parser }, rest, scanner, passes), parser.tally];
    };
    const [left, tally] = await readPass(input.scanner);
    addTally(parser.tally, tally);
    await input.resume(left);
    this.#readAgain = async () => {
      const [end] = offset;
      passes.beginSecond();
      // From the same start, it stops at the same block.
      offset[0] = start;
      await readPass(scannerFor(layout.dialect));
      offset[0] = end;
      passes.finish();
    };
  }

  /** To be called when the last of some rows has been read. */
  async endRows(): Promise<void> {
    const readAgain = this.#readAgain;
    this.#readAgain = undefined;
    await readAgain?.();
  }

  close(): void {
    this.#solver.effort.threads += this.#threads.filter(({ hasHelped }) => hasHelped).length;
    for (const thread of this.#threads.splice(0)) thread.close();
  }

  /** Reads blocks on all threads until the shared input stops, and returns what is left of it. */
  async #readBlocks(work: RowWork, rest: Rest, scanner: Scanner, sink: SharedSink): Promise<Rest> {
    const { input, layout, parser, rowsLeft } = work;
    const shared = SharedInput.of(rest, rowsLeft);
    const request: ReadRequest = {
      kind: "read",
      origin: input.source.origin!()!,
      input: shared.memory,
      layout,
      labels: sink.vertices.table().memory,
    };
    const errors: unknown[] = [];
    try {
      while (true) {
        this.#startIfEarned(sink);
        for (const thread of this.#threads) await thread.exchange(sink, request);
        if (!await shared.takeBlock(input.source, scanner)) break;
        parser.read(scanner, Infinity);
        sink.endBlock();
        this.#bytesSeen += thresholds.blockBytes * (1 + this.#threads.length);
      }
    } catch (error) {
      // Only a fault in a row may have an earlier one in another thread's block.
      if (lineOf(error) === Infinity) throw error;
      errors.push(error);
    } finally {
      await shared.stop();
    }
    for (const thread of this.#threads) {
      const outcome = await thread.finish(sink);
      if (outcome instanceof Error) errors.push(outcome);
      else if (outcome) addTally(parser.tally, outcome);
    }
    if (errors.length > 0) throw errors.reduce((a, b) => lineOf(b) < lineOf(a) ? b : a);
    return shared.stop();
  }

  #startIfEarned({ vertices }: SharedSink): void {
    const { most, expectedBytes, areRequested } = this.#workers;
    const bytes = Math.max(expectedBytes, this.#bytesSeen) * (areRequested ? EAGERNESS : 1);
    const next = this.#threads.length + 1;
    if (next > Math.min(most, bytes / thresholds.bytesPerReader)) return;
    if (next === vertices.table().mostThreads) return;
    this.#threads.push(new ReadingThread(this.#workers.start("reading"), this.#solver.goal, next));
  }
}

function lineOf(error: unknown): number {
  return (error instanceof InputError ? error.line : undefined) ?? Infinity;
}
