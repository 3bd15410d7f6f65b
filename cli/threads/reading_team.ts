import { InputError } from "../../diagnostics/errors.ts";
import type { Edges } from "../../formats/edge_batch.ts";
import type { RowHelpers, RowWork } from "../../formats/reader.ts";
import { EdgeRowParser } from "../../formats/readers/edge_rows/row_parser.ts";
import { sampleRows } from "../../formats/readers/edge_rows/sample_rows.ts";
import { addTally } from "../../formats/readers/edge_rows/tally.ts";
import { BLOCK_BYTES, type Rest } from "../../formats/text/input.ts";
import type { Scanner } from "../../formats/text/scanner.ts";
import { scannerFor, SharedInput } from "../../formats/text/shared_input.ts";
import { graphKernel } from "../../graph/kernel/kernel.ts";
import { MOST_TABLE_THREADS } from "../../graph/labels/table.ts";
import type { Goal } from "../../graph/problem.ts";
import { VertexTable } from "../../graph/vertex_table.ts";
import type { Collector, Gatherer } from "../../pipeline/collector.ts";
import { EdgeStore } from "../../pipeline/edge_store.ts";
import { Preview } from "../../pipeline/preview.ts";
import type { Core } from "../../pipeline/screen.ts";
import type { Origin } from "../files.ts";
import type { Invitation } from "./mailbox.ts";
import { ReadingThread } from "./reading_thread.ts";

export interface ThreadPlan {
  readonly mostWorkers: number;
  /** One worker starts for each this many bytes of input. */
  readonly bytesPerWorker: number;
  /** The size of the input, as far as it is known in advance. */
  readonly expectedBytes: number;
}

const PREPARED_AT_ONCE = 250_000;

/** Threads that read edge rows beside the main one. Every sink must be a collector. */
export class ReadingTeam implements RowHelpers {
  readonly #goal: Goal;
  readonly #plan: ThreadPlan;
  readonly #threads: ReadingThread[] = [];
  readonly #previewed = new WeakSet<Collector>();
  /** Held, so that the memory that has been prepared stays. */
  readonly #kernel = graphKernel();
  #preparedFor = 0;
  #bytesSeen = 0;

  constructor(goal: Goal, plan: ThreadPlan) {
    this.#goal = goal;
    this.#plan = plan;
  }

  get helperCount(): number {
    return this.#threads.filter((thread) => thread.hasHelped).length;
  }

  async share(work: RowWork): Promise<boolean> {
    const { input } = work;
    const origin = this.#plan.mostWorkers > 0 && input.rest().bytes.length < BLOCK_BYTES / 2 &&
      input.source.origin?.() as Origin | undefined;
    if (!origin) return false;
    const collector = work.sink as Collector;
    this.#startIfEarned();
    const mayPreview = this.#threads.length > 0 && collector.sign !== 0 &&
      !collector.vertices.hasLabels();
    if (mayPreview && !this.#previewed.has(collector)) {
      this.#previewed.add(collector);
      collector.core ??= await this.#preview(work, origin, collector.sign);
    }
    await input.resume(await this.#read(work, origin, input.scanner, collector));
    return true;
  }

  close(): void {
    for (const thread of this.#threads) thread.close();
  }

  /** Finds a core in the rows ahead, if they can be read twice, and leaves the input as it was. */
  async #preview(work: RowWork, origin: Origin, sign: number): Promise<Core | undefined> {
    const { input, layout } = work;
    const file = input.source.file?.();
    if (!file) return undefined;
    const [offset] = origin.offset;
    const scanner = scannerFor(layout.dialect);
    const sample = new EdgeStore();
    const sink = { vertices: new VertexTable(), addEdges: (edges: Edges) => sample.append(edges) };
    const rows = Math.min(work.rowsLeft, sampleRows(file, offset, layout, scanner, sink));
    const preview = Preview.ifWorthwhile(sample, rows, sign);
    sample.release();
    if (!preview) return undefined;
    try {
      const parser = new EdgeRowParser(layout, preview);
      await this.#read({ ...work, parser, rowsLeft: preview.rows }, origin, scanner, preview);
      return preview.finish();
    } catch (error) {
      // The reading proper will meet it, unless it meets an earlier one.
      if (lineOf(error) === Infinity) throw error;
    } finally {
      origin.offset[0] = offset;
    }
  }

  /** Reads blocks on all threads until the shared input stops, and returns what is left of it. */
  async #read(work: RowWork, origin: Origin, scanner: Scanner, gatherer: Gatherer): Promise<Rest> {
    const { input, layout, parser, rowsLeft } = work;
    const shared = SharedInput.of(input.rest(), rowsLeft);
    const labels = gatherer.vertices.table().memory;
    const invitation: Invitation = { kind: "read", origin, input: shared.memory, layout, labels };
    const errors: unknown[] = [];
    try {
      while (true) {
        for (const thread of this.#threads) await thread.exchange(gatherer, invitation);
        if (!await shared.takeBlock(input.source, scanner)) break;
        parser.read(scanner, Infinity);
        gatherer.endBlock();
        this.#startIfEarned();
        this.#prepareLastSolve(gatherer);
      }
    } catch (error) {
      // Only a fault in a row may have an earlier one in another thread's block.
      if (lineOf(error) === Infinity) throw error;
      errors.push(error);
    } finally {
      await shared.stop();
    }
    for (const thread of this.#threads) {
      const outcome = await thread.finish(gatherer);
      if (outcome instanceof Error) errors.push(outcome);
      else if (outcome) addTally(parser.tally, outcome);
    }
    if (errors.length > 0) throw errors.reduce((a, b) => lineOf(b) < lineOf(a) ? b : a);
    return shared.stop();
  }

  /** Touching fresh memory is half of that solve's time. Done now, it leaves the others reading. */
  #prepareLastSolve({ heldCount, vertices }: Gatherer): void {
    if (this.#threads.length === 0 || heldCount < this.#preparedFor + PREPARED_AT_ONCE) return;
    this.#preparedFor = heldCount;
    this.#kernel.prepareFor(vertices.count(), heldCount);
  }

  #startIfEarned(): void {
    const { mostWorkers, bytesPerWorker, expectedBytes } = this.#plan;
    this.#bytesSeen += BLOCK_BYTES * (1 + this.#threads.length);
    const earned = Math.floor(Math.max(expectedBytes, this.#bytesSeen) / bytesPerWorker);
    if (this.#threads.length < Math.min(mostWorkers, earned, MOST_TABLE_THREADS - 1)) {
      this.#threads.push(new ReadingThread(this.#goal, this.#threads.length + 1));
    }
  }
}

function lineOf(error: unknown): number {
  return (error instanceof InputError ? error.line : undefined) ?? Infinity;
}
