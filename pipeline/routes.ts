/**
 * The routes from an input to its forest, and the choice among them. A reader only says what it has.
 *
 * | A reader has      | Route          | What happens                                                |
 * | ----------------- | -------------- | ----------------------------------------------------------- |
 * | anything          | whole          | Every edge is held, then solved: the plain path             |
 * | edges             | batches        | Each full batch is screened, or cut down to its forest      |
 * | rows of edges     | threads        | Workers read blocks, and send on what passes the screen     |
 * | a file of those   | preview        | The threads first find the screen's core, and keep no edge  |
 * | a small matrix    | square         | It goes to Prim's algorithm as it stands                    |
 * | a large matrix    | sifted matrix  | Cells that cannot matter never become edges                 |
 * | points, profiles  | complete graph | Every pair becomes an edge                                  |
 * |                   | k-d tree       | Borůvka's algorithm asks an index for near points           |
 * |                   | all pairs      | Every pair is measured, and few become edges                |
 */
import { auto } from "../algorithms/registry.ts";
import { embeddedDimensions } from "../algorithms/rows/metric.ts";
import { checkDrawable, checkTraceable } from "../core/limits.ts";
import type { Forest } from "../core/network.ts";
import { thresholds } from "../core/thresholds.ts";
import type { KeyedRows, RowWork, Square } from "../formats/reader.ts";
import { Collector } from "./collector.ts";
import type { Host } from "./host.ts";
import type { Solver } from "./solver.ts";
import { forestOfSquare } from "./square.ts";
import type { ReadingTeam } from "./threads/reading_team.ts";

/**
 * What is wanted of each graph: its forest; that and, if it is small, the edges passed over; its
 * forest and its first edges, read in order; all of it, unsolved; that, to be traced; or only to know that it can be read.
 */
export type Wanted = "forest" | "picture" | "inspection" | "graph" | "steps" | "trial";

export type RowsRoute = "a few pairs" | "complete graph" | "k-d tree" | "all pairs";

/** In more, a k-d tree rules out too little. */
export const MOST_TREE_DIMENSIONS = 12;

export class Routes {
  readonly solver: Solver;
  readonly #wanted: Wanted;
  readonly host: Host;
  readonly #holdsWhole: boolean;
  #team: ReadingTeam | undefined;

  constructor(solver: Solver, wanted: Wanted, host: Host = {}) {
    this.solver = solver;
    this.#wanted = wanted;
    this.host = host;
    this.#holdsWhole = solver.isPlain || this.#isUnsolved;
  }

  get #isUnsolved(): boolean {
    return this.#wanted === "graph" || this.#wanted === "steps";
  }

  /** Whole, or batches. A large matrix is sifted if the collector's `sign` allows. */
  newCollector(): Collector {
    return new Collector(this.solver, this.#holdsWhole);
  }

  /** Threads, perhaps after a preview. False if the rows are left to the main thread. */
  async shareRows(collector: Collector, work: RowWork): Promise<boolean> {
    const isInOrder = this.#holdsWhole || this.#wanted === "inspection";
    const workers = !isInOrder && work.rowsLeft > thresholds.sharedRows && this.host.workers?.();
    if (!workers || workers.most === 0) return false;
    const { ReadingTeam } = await import("./threads/reading_team.ts");
    const team = this.#team ??= new ReadingTeam(this.solver, workers);
    if (!team.canRead(work.input)) return false;
    // Names would be looked up twice.
    if (collector.sign !== 0 && !collector.vertices.hasLabels()) {
      await team.preview(work, collector);
    }
    await team.read(work, collector);
    return true;
  }

  /** Whether a small matrix may be a square: only if the choice is open, and no edge is asked after. */
  get takesSquares(): boolean {
    const { algorithm, isUnconstrained } = this.solver;
    return this.#wanted === "forest" && !this.#holdsWhole && algorithm === auto && isUnconstrained;
  }

  solveSquare(square: Square): Forest {
    const { effort, sign } = this.solver;
    effort.strategies.add("prim");
    return effort.timed("solve", () => forestOfSquare(square, sign));
  }

  /** How to join some points or profiles. `rows.ts` carries it out. */
  forRows(collector: Collector, keyed: KeyedRows): RowsRoute {
    const { rows } = keyed;
    const { algorithm } = this.solver;
    if (this.#wanted === "trial") return "a few pairs";
    if (this.#wanted === "picture") checkDrawable(rows.count, collector.positions !== undefined);
    if (this.#wanted === "steps") checkTraceable(rows.count, rows.count * (rows.count - 1) / 2);
    const isSearched = !this.#holdsWhole && algorithm === auto && !collector.ignoresWeights &&
      rows.count >= thresholds.searchedRows;
    return isSearched ? this.searchFor(keyed) : "complete graph";
  }

  searchFor({ rows, metric }: KeyedRows): RowsRoute {
    const { goal } = this.solver;
    const suitsTree = "coordinates" in rows && !goal.maximum && !metric.needsAllPairs &&
      embeddedDimensions(metric, rows) <= MOST_TREE_DIMENSIONS;
    return suitsTree ? "k-d tree" : "all pairs";
  }

  finish(collector: Collector): Forest {
    this.host.onSolving?.();
    return this.#isUnsolved
      ? collector.toNetwork()
      : collector.toForest(this.#wanted === "picture");
  }

  close(): void {
    this.#team?.close();
  }
}
