import { InputError } from "../../core/errors.ts";
import { thresholds } from "../../core/thresholds.ts";
import type { RowWork } from "../../formats/reader.ts";
import { EdgeRowParser } from "../../formats/readers/edge_rows/row_parser.ts";
import { addTally } from "../../formats/readers/edge_rows/tally.ts";
import { TypedInput } from "../../formats/tables/typed_input.ts";
import type { Input, Rest } from "../../formats/text/input.ts";
import { type Scanner, scannerFor } from "../../formats/text/scanner.ts";
import type { Collector, SharedSink } from "../collector.ts";
import type { Workers } from "../host.ts";
import type { Solver } from "../solver.ts";
import { TwoPasses } from "../two_passes.ts";
import type { ReadRequest } from "./mailbox.ts";
import { ReadingThread } from "./reading_thread.ts";
import { RowsAhead } from "./rows_ahead.ts";
import { SharedGroups } from "./shared_groups.ts";
import { SharedInput } from "./shared_input.ts";
import type { SharedRows } from "./shared_rows.ts";

/** If the user gave a thread count, threads start on an input this many times smaller. */
const EAGERNESS = 4;

/** Threads that read rows beside the main one. */
export class ReadingTeam {
  readonly #solver: Solver;
  readonly #workers: Workers;
  readonly #threads: ReadingThread[] = [];
  /** The last graph for which two passes were considered. */
  #considered: Collector | undefined;
  /** Carries out the second pass, if one is due. */
  #readAgain: (() => Promise<void>) | undefined;
  #ahead: RowsAhead | undefined;
  #bytesSeen = 0;

  constructor(solver: Solver, workers: Workers) {
    this.#solver = solver;
    this.#workers = workers;
  }

  /** Whether others can open the input and, if it is text, their kernels can scan it. */
  canRead({ input, rowsLeft }: RowWork): boolean {
    if (input instanceof TypedInput) return rowsLeft === Infinity && !!input.table.parts;
    return !!input.scanner.rowKernel && input.rest().bytes.length < thresholds.blockBytes / 2 &&
      !!input.source.origin?.();
  }

  /** Reads as far as threads can, and loads the block after. */
  read(work: RowWork, collector: Collector, mayReadTwice: boolean): Promise<void> {
    const { input } = work;
    if (!(input instanceof TypedInput)) return this.#readText(input, work, collector, mayReadTwice);
    const from = { parts: input.table.parts!, nextGroup: input.nextGroup! };
    return this.#readBlocks(work, new SharedGroups(input), from, collector);
  }

  /** The first rows that it gets of a graph may be left for `endRows` to read again. */
  async #readText(
    input: Input,
    work: RowWork,
    collector: Collector,
    mayReadTwice: boolean,
  ): Promise<void> {
    const { layout, parser, rowsLeft } = work;
    this.#startIfEarned(collector);
    const origin = input.source.origin!()!;
    const [start] = origin.offset;
    const rest = { ...input.rest(), bytes: input.rest().bytes.slice() };
    const readPass = async (
      scanner: Scanner,
      parser: RowWork["parser"],
      sink: SharedSink,
    ): Promise<Rest> => {
      const shared = SharedInput.of(rest, rowsLeft, input.source, scanner);
      await this.#readBlocks({ ...work, parser }, shared, { origin }, sink);
      return shared.rest();
    };
    const isFirst = this.#threads.length > 0 && this.#considered !== collector;
    if (isFirst) this.#considered = collector;
    const passes = mayReadTwice && isFirst && TwoPasses.ifWorthwhile(input, work, start, collector);
    if (!passes) return input.resume(await readPass(input.scanner, parser, collector));

    const first = new EdgeRowParser(layout, passes);
    await input.resume(await readPass(input.scanner, first, passes));
    addTally(parser.tally, first.tally);
    this.#readAgain = async () => {
      const { offset } = origin;
      const [end] = offset;
      passes.beginSecond();
      // From the same start, it stops at the same block.
      offset[0] = start;
      await readPass(scannerFor(layout.dialect), new EdgeRowParser(layout, passes), passes);
      offset[0] = end;
      passes.finish();
    };
  }

  /** For the rows of numbers in a plain file. One worker can keep ahead of the main thread. */
  scanAhead(input: Input, areLabelled: boolean): RowsAhead {
    const { memory } = this.#ahead = new RowsAhead(input);
    const [origin, { dialect }] = [input.source.origin!()!, input.scanner];
    if (this.#threads.length === 0) this.#start();
    this.#threads[0].post({ kind: "scan", origin, memory, dialect, areLabelled });
    return this.#ahead;
  }

  /** To be called when the last of some rows has been read. */
  async endRows(): Promise<void> {
    this.#stopScanning();
    const readAgain = this.#readAgain;
    this.#readAgain = undefined;
    await readAgain?.();
  }

  close(): void {
    this.#stopScanning();
    this.#solver.effort.threads += this.#threads.filter(({ hasHelped }) => hasHelped).length;
    for (const thread of this.#threads.splice(0)) thread.close();
  }

  /** Reads blocks on all threads until there are none left to share. */
  async #readBlocks(
    { layout, parser }: RowWork,
    shared: SharedRows,
    from: ReadRequest["from"],
    sink: SharedSink,
  ): Promise<void> {
    const request: ReadRequest = {
      kind: "read",
      from,
      input: shared.memory,
      layout,
      labels: sink.vertices.table().memory,
    };
    const errors: unknown[] = [];
    try {
      while (true) {
        this.#startIfEarned(sink);
        for (const thread of this.#threads) await thread.exchange(sink, request);
        if (!await shared.takeBlock()) break;
        parser.read(shared.cursor, Infinity);
        sink.endBlock();
        // A typed table's block is some thousands of rows, which take about a quarter as long.
        this.#bytesSeen += thresholds.blockBytes * (1 + this.#threads.length) /
          ("origin" in from ? 1 : 4);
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
  }

  #startIfEarned({ vertices }: SharedSink): void {
    const { most, expectedBytes, areRequested } = this.#workers;
    const bytes = Math.max(expectedBytes, this.#bytesSeen) * (areRequested ? EAGERNESS : 1);
    const next = this.#threads.length + 1;
    if (next > Math.min(most, bytes / thresholds.bytesPerReader)) return;
    if (next !== vertices.table().mostThreads) this.#start();
  }

  #start(): void {
    const port = this.#workers.start("reading");
    this.#threads.push(new ReadingThread(port, this.#solver.goal, this.#threads.length + 1));
  }

  #stopScanning(): void {
    this.#ahead?.stop();
    if (this.#ahead?.hasHelped) this.#threads[0].hasHelped = true;
    this.#ahead = undefined;
  }
}

function lineOf(error: unknown): number {
  return (error instanceof InputError ? error.line : undefined) ?? Infinity;
}
