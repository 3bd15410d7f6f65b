import { InputError } from "../diagnostics/errors.ts";
import { counted } from "../diagnostics/wording.ts";
import { isTableFormat } from "../formats/detect/detect.ts";
import { suspectLabels } from "../formats/detect/tree_signs.ts";
import type { DetectOptions } from "../formats/options.ts";
import type { GraphSink, Square, SquareSink } from "../formats/reader.ts";
import type { Network } from "../graph/network.ts";
import type { Collector, ListedEdge } from "./collector.ts";
import type { ReadingLog } from "./reading_log.ts";
import type { Solver } from "./solver.ts";

/** What is to become of each graph that is read. */
export interface Treatment<Result> {
  /** Asked only if some graph comes edge by edge. Without one, graphs are held whole. */
  solver?(): Solver | Promise<Solver>;
  finish(collector: Collector): Result;
  /** A shorter way for a small matrix, if nothing will be asked of it but its forest. */
  readonly squares?: { readonly sign: number; solve(square: Square): Result };
}

export interface ListSettings extends DetectOptions {
  /** Only this graph of each input, counted from 1. */
  readonly case?: number;
}

export interface GraphRead<Result> {
  /** The graph, or its forest. */
  readonly result: Result;
  readonly edgesRead: number;
  readonly firstEdges: readonly ListedEdge[];
  /** Of the input it came from, or of all that were merged. */
  readonly logs: readonly ReadingLog[];
}

const NO_EDGES: readonly ListedEdge[] = [];

/** The graphs of some inputs: those that are finished, and the one being read. */
export class GraphList<Result extends Network> {
  readonly finished: GraphRead<Result>[] = [];
  readonly #settings: ListSettings;
  readonly #treatment: Treatment<Result>;
  #newCollector: (() => Collector) | undefined;
  #open: Collector | undefined;
  #logs: readonly ReadingLog[] = [];
  /** Of the present input. */
  #graphCount = 0;
  #hasEdge = false;
  #edgesBefore = 0;
  /** Whether the inputs merged so far lack weights; undefined until one has an edge. */
  #areUnweighted: boolean | undefined;

  constructor(settings: ListSettings, treatment: Treatment<Result>) {
    this.#settings = settings;
    this.#treatment = treatment;
  }

  /** Must come before `next`. */
  async expectEdges(): Promise<void> {
    if (this.#newCollector) return;
    const [{ Collector }, solver] = await Promise.all([
      import("./collector.ts"),
      this.#treatment.solver?.(),
    ]);
    this.#newCollector = () => new Collector(solver);
  }

  next(log: ReadingLog): GraphSink {
    const { merge, case: wanted, weight } = this.#settings;
    // What waits on a graph that is passed over no longer matters.
    if (!this.#open && this.#graphCount > 0) log.review();
    if (!merge) this.close();
    const isWanted = ++this.#graphCount === wanted || wanted === undefined;
    const collector = (isWanted && this.#open) || this.#newCollector!();
    collector.ignoresWeights = weight === "none";
    if (!isWanted) return collector;
    this.#attach(log);
    return this.#open = collector;
  }

  /** Where an input's small matrices can go, if each is wanted just as it stands. */
  squaresOf(log: ReadingLog): SquareSink | undefined {
    const { merge, case: wanted, weight } = this.#settings;
    const { squares } = this.#treatment;
    if (!squares || merge || wanted !== undefined || weight === "none") return undefined;
    const take: SquareSink["take"] = (square, doubts) => {
      this.close();
      this.#graphCount++;
      const result = squares.solve(square);
      const logs = this.#attach(log);
      this.finished.push({ result, edgesRead: square.edgeCount, firstEdges: NO_EDGES, logs });
      this.#hasEdge ||= square.edgeCount > 0;
      if (doubts.length === 0) return;
      log.adopt({ doubts });
      log.review(() => result);
    };
    return { sign: squares.sign, take };
  }

  endInput(log: ReadingLog): void {
    const { merge, case: wanted = 1 } = this.#settings;
    if (this.#graphCount < wanted) {
      throw new InputError(
        `there is no case ${wanted}: it holds ${counted(this.#graphCount, "graph")}`,
      );
    }
    if (merge) this.#endShard(this.#open!, log);
    else this.close();
    if (!this.#hasEdge && isTableFormat(log.format) && !log.isOwnOutput) this.#reportNoEdge(log);
    this.#graphCount = 0;
    this.#hasEdge = false;
  }

  close(): void {
    const collector = this.#open;
    if (!collector) return;
    const result = this.#treatment.finish(collector);
    const { edgesRead, firstEdges } = collector;
    const logs = this.#logs;
    this.finished.push({ result, edgesRead, firstEdges, logs });
    this.#hasEdge ||= firstEdges.length + result.graph.edgeCount > 0;
    this.#open = undefined;
    for (const log of logs) {
      log.review(() => collector.forestWithin(result, this.#settings.maximum));
    }
    const typed = logs.find(({ format, isOwnOutput, holdsRows }) =>
      isTableFormat(format) && !isOwnOutput && !holdsRows
    );
    const couldBeOurs = logs.length > 1 || edgesRead === result.graph.edgeCount;
    const suspect = typed ??
      (couldBeOurs ? undefined : logs.find(({ isOwnOutput }) => isOwnOutput));
    if (suspect) { for (const warning of suspectLabels(result)) suspect.warn(warning); }
  }

  #attach(log: ReadingLog): readonly ReadingLog[] {
    // The graphs of one input share one list.
    if (this.#logs.at(-1) !== log) this.#logs = this.#settings.merge ? [...this.#logs, log] : [log];
    return this.#logs;
  }

  #endShard(collector: Collector, log: ReadingLog): void {
    if (this.#logs.filter(({ holdsRows, format }) => holdsRows && format !== "tsplib").length > 1) {
      throw new InputError(
        "--merge joins graphs, and would measure no distance between the rows of two files; put the rows in one file",
      );
    }
    const isUnweighted = collector.unweighted === true;
    collector.unweighted = undefined;
    this.#hasEdge = collector.edgesRead > this.#edgesBefore;
    this.#edgesBefore = collector.edgesRead;
    if (
      !this.#hasEdge || (this.#areUnweighted ??= isUnweighted) === isUnweighted ||
      collector.ignoresWeights
    ) return;
    log.adopt({
      doubts: [{
        message:
          `this input has ${isUnweighted ? "no weights" : "weights"}, unlike those before it, ` +
          "and an edge without one weighs 1; --weight none makes them all 1",
        confirm: {},
        flag: "--weight",
      }],
    });
  }

  #reportNoEdge(log: ReadingLog): void {
    const message = `read as ${log.format}, the rows give no edge between two vertices`;
    if (this.#settings.from !== undefined) return log.warn(message);
    const advice = "lexmst inspect shows the reading, and --from confirms or changes it";
    log.adopt({ doubts: [{ message: `${message}; ${advice}`, confirm: { from: log.format } }] });
  }
}
