/**
 * The routes from an input to its forest, and the choice among them. A reader only says what it has.
 *
 * | A reader has      | Route          | What happens                                              |
 * | ----------------- | -------------- | --------------------------------------------------------- |
 * | anything          | whole          | Every edge is held, then solved: the plain path           |
 * | edges             | batches        | Each full batch is filtered, or cut down to its forest    |
 * | rows of edges     | threads        | Workers read blocks, and send on what passes the filter   |
 * | a file of those   | two passes     | One keeps the light edges, one the heavy that they need   |
 * | a small matrix    | square         | It goes to Prim's algorithm as it stands                  |
 * | a large matrix    | pruned matrix  | Cells that cannot matter never become edges               |
 * | a file of either  | rows ahead     | A worker scans rows before the main thread comes to them  |
 * | points, profiles  | complete graph | Every pair becomes an edge                                |
 * |                   | k-d tree       | Borůvka's algorithm asks an index for near points         |
 * |                   | all pairs      | Every pair is measured, and few become edges              |
 */
import { auto } from "../algorithms/registry.ts";
import { embeddedDimensions } from "../algorithms/rows/metric.ts";
import { checkDrawable, checkTraceable } from "../core/limits.ts";
import type { Forest, Network } from "../core/network.ts";
import { poseProblem, simplify } from "../core/problem.ts";
import { thresholds } from "../core/thresholds.ts";
import type { KeyedRows, RowWork, Square } from "../formats/reader.ts";
import type { Table } from "../formats/table.ts";
import { Input } from "../formats/text/input.ts";
import type { ScannedRows } from "../formats/text/number_rows.ts";
import { Collector } from "./collector.ts";
import type { Host } from "./host.ts";
import type { Solver } from "./solver.ts";
import { forestOfSquare } from "./square.ts";
import type { ReadingTeam } from "./threads/reading_team.ts";

/** What a job needs of each graph. */
export type Wanted =
  /** Its forest. */
  | "forest"
  /** Its forest and, if the graph is small, the edges that were passed over. */
  | "picture"
  /** Its forest, and its first edges in the order they were listed. */
  | "inspection"
  /** Every edge, unsolved. */
  | "graph"
  /** Every edge, unsolved, unless there are too many to trace. */
  | "steps"
  /** Only whether it can be read: an alternative reading is being tried. */
  | "trial";

/** Asks for the forest under mutual reachability, in place of the weights. */
export interface Density {
  /** At least 2. */
  readonly minSamples: number;
  /** Whether any rows are all of their graph, so that a search can find their core distances. */
  readonly maySearch: boolean;
  /** For any other graph: the same graph under mutual reachability. */
  reweigh(network: Network): Network;
}

export type RowsRoute = "a few pairs" | "complete graph" | "k-d tree" | "all pairs";

/** The trial of a reading measures every two rows of no more than these. */
export const MOST_TRIED_ROWS = 100;

/** Above this many dimensions, a k-d tree prunes too little to pay. */
export const MOST_TREE_DIMENSIONS = 12;

/** To read the clock takes as long as to solve a tiny matrix, so after so many they count as reading. */
const [TINY_SIZE, MOST_TIMED] = [6, 1000];

export class Routes {
  readonly solver: Solver;
  readonly #wanted: Wanted;
  readonly host: Host;
  readonly density: Density | undefined;
  readonly #holdsWhole: boolean;
  #team: ReadingTeam | undefined;
  #tinySquares = 0;

  constructor(solver: Solver, wanted: Wanted, host: Host = {}, density?: Density) {
    this.density = density;
    this.solver = solver;
    this.#wanted = wanted;
    this.host = host;
    this.#holdsWhole = solver.isPlain || this.leavesUnsolved || !!density;
  }

  get leavesUnsolved(): boolean {
    return this.#wanted === "graph" || this.#wanted === "steps";
  }

  /** The "whole" or the "batches" route. A large matrix is pruned if the collector's `sign` allows. */
  newCollector(): Collector {
    return new Collector(this.solver, this.#holdsWhole);
  }

  /** Reads edge rows on threads. False if the rows are left to the main thread. */
  async shareRows(collector: Collector, work: RowWork): Promise<boolean> {
    const isInOrder = this.#holdsWhole || this.#wanted === "inspection";
    const team = !isInOrder && work.rowsLeft > thresholds.sharedRows && await this.#teamIfAny();
    if (!team || !team.canRead(work)) return false;
    // Two passes are Kruskal's algorithm. To look up every name twice would cost more than they save.
    const mayReadTwice = ["auto", "kruskal"].includes(this.solver.algorithm.name) &&
      collector.sign !== 0 && !collector.filter && !collector.vertices.hasLabels();
    await team.read(work, collector, mayReadTwice);
    return true;
  }

  /** Has a thread scan rows of numbers, if they are in a large file. */
  async scanAhead(table: Table, areLabelled: boolean): Promise<ScannedRows | undefined> {
    const isLarge = table instanceof Input && !table.scanner.isLastBlock &&
      (table.source.file?.()?.size ?? 0) >= thresholds.aheadBytes;
    if (isLarge && table.scanner.rowKernel) {
      return (await this.#teamIfAny())?.scanAhead(table, areLabelled);
    }
  }

  async endRows(): Promise<void> {
    await this.#team?.endRows();
  }

  /** Whether small matrices go straight to Prim: only under `auto`, with no pairs to require or forbid. */
  get takesSquares(): boolean {
    const { algorithm, isUnconstrained } = this.solver;
    return this.#wanted === "forest" && !this.#holdsWhole && algorithm === auto && isUnconstrained;
  }

  solveSquare(square: Square): Forest {
    const { effort, sign } = this.solver;
    if (square.size <= TINY_SIZE && this.#tinySquares++ >= MOST_TIMED) {
      return forestOfSquare(square, sign);
    }
    effort.strategies.add("prim");
    return effort.timed("solve", () => forestOfSquare(square, sign));
  }

  /** How to join some points or profiles. `rows.ts` carries it out. */
  forRows(collector: Collector, keyed: KeyedRows): RowsRoute {
    const { rows } = keyed;
    const { algorithm } = this.solver;
    if (this.#wanted === "trial" && rows.count > MOST_TRIED_ROWS) return "a few pairs";
    if (this.#wanted === "picture") checkDrawable(rows.count, collector.positions !== undefined);
    if (this.#wanted === "steps") checkTraceable(rows.count, rows.count * (rows.count - 1) / 2);
    const maySearch = this.density
      ? this.density.maySearch && !this.solver.isPlain && this.solver.isUnconstrained &&
        this.density.minSamples <= rows.count
      : !this.#holdsWhole;
    const isSearched = maySearch && algorithm === auto && !collector.ignoresWeights &&
      rows.count >= thresholds.searchedRows;
    return isSearched && this.searchFor(keyed) || "complete graph";
  }

  /** The search that suits some rows, if their metric allows any. */
  searchFor({ rows, metric }: KeyedRows): RowsRoute | undefined {
    if (!metric.norm) return undefined;
    const { goal } = this.solver;
    const suitsTree = "coordinates" in rows && !goal.maximum && !metric.needsAllPairs &&
      embeddedDimensions(metric, rows) <= MOST_TREE_DIMENSIONS;
    return suitsTree ? "k-d tree" : "all pairs";
  }

  finish(collector: Collector): Forest {
    this.host.onSolving?.();
    if (this.density && !collector.isSolved) {
      const { solver } = this;
      const graph = simplify(poseProblem(collector.toNetwork(), solver.goal)).network;
      const { problem, tree } = solver.solve(this.density.reweigh(graph));
      return solver.toForest(problem.network, tree);
    }
    return this.leavesUnsolved
      ? collector.toNetwork()
      : collector.toForest(this.#wanted === "picture");
  }

  close(): void {
    this.#team?.close();
  }

  async #teamIfAny(): Promise<ReadingTeam | undefined> {
    const workers = this.host.workers?.();
    if (!workers || workers.most === 0) return undefined;
    const { ReadingTeam } = await import("./threads/reading_team.ts");
    return this.#team ??= new ReadingTeam(this.solver, workers);
  }
}
