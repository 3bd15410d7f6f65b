import { solveWith } from "../algorithms/algorithm.ts";
import { auto } from "../algorithms/registry.ts";
import { InputError } from "../core/errors.ts";
import { type Forest, type Network, subnetwork } from "../core/network.ts";
import { poseProblem } from "../core/problem.ts";
import { counted, option } from "../core/wording.ts";
import { isTableFormat } from "../formats/detect/detect.ts";
import { noEdgeDoubt, showsSign, suspectLabels } from "../formats/detect/tree_signs.ts";
import type { DetectOptions } from "../formats/options.ts";
import type { GraphSink, LineLayer, SquareSink, VertexRows } from "../formats/reader.ts";
import type { Collector, ListedEdge } from "./collector.ts";
import type { Overlay } from "./lines/join_layers.ts";
import type { JoinedLines } from "./lines/pieces.ts";
import type { Sinks } from "./open_input.ts";
import type { ReadingLog } from "./reading_log.ts";
import type { Routes } from "./routes.ts";
import type { RowSearch } from "./rows.ts";

export interface GraphRead {
  /** The graph, or its forest. */
  readonly result: Forest;
  readonly edgesRead: number;
  readonly firstEdges: readonly ListedEdge[];
  /** Set if it is the whole complete graph of some rows: a way to find its forest by a search. */
  readonly search?: RowSearch;
  /** Its table of points or profiles, if that was asked for. */
  readonly vertexRows?: VertexRows;
  /** Set if it is a layer of lines. */
  readonly lines?: JoinedLines;
  /** The terminals that its input lists, or the sites that were joined to its lines. */
  readonly terminals?: readonly string[];
  /** Of the input it came from, or of all that were merged. */
  readonly logs: readonly ReadingLog[];
}

export interface GraphSettings extends DetectOptions {
  /** What other files put on the map of a layer of lines. */
  overlayFor?(layer: LineLayer): Promise<Overlay>;
}
const NO_EDGES: readonly ListedEdge[] = [];

/** The graphs of some inputs: those that are finished, and the one being read. */
export class GraphList {
  readonly finished: GraphRead[] = [];
  readonly #settings: GraphSettings;
  readonly #routes: Routes;
  /** The graph being read. */
  #present: Collector | undefined;
  /** The unfinished graph that will be kept. The `case` option passes over the others. */
  #open: Collector | undefined;
  #logs: readonly ReadingLog[] = [];
  /** Of the present input. */
  #graphCount = 0;
  /** What is known of the graph being read, if it came as rows. */
  #ofRows: Pick<GraphRead, "search" | "vertexRows"> | undefined;
  /** The layers of the graph being read, and the way to join them once it has all. */
  #layers: LineLayer[] = [];
  #joinLayers: (() => JoinedLines) | undefined;
  #hasEdge = false;
  #edgesBefore = 0;
  /** Whether the inputs merged so far lack weights; undefined until one has an edge. */
  #areUnweighted: boolean | undefined;

  constructor(settings: GraphSettings, routes: Routes) {
    this.#settings = settings;
    this.#routes = routes;
  }

  #next(log: ReadingLog): GraphSink {
    const { merge, case: wanted, weight } = this.#settings;
    // Forget the doubts that were waiting for the tree of a graph that is passed over.
    if (!this.#open && this.#graphCount > 0) log.review();
    if (!merge) this.close();
    const isWanted = ++this.#graphCount === wanted || wanted === undefined;
    const collector = this.#present = (isWanted && this.#open) || this.#routes.newCollector();
    collector.ignoresWeights = weight === "none";
    if (!isWanted) return collector;
    this.#attach(log);
    return this.#open = collector;
  }

  /** Where an input's graphs go. */
  sinksOf(log: ReadingLog): Sinks {
    return {
      newGraph: () => this.#next(log),
      squares: this.#squaresOf(log),
      shareRows: (work) => this.#routes.shareRows(this.#present!, work),
      scanAhead: (table, areLabelled) => this.#routes.scanAhead(table, areLabelled),
      endRows: () => this.#routes.endRows(),
      joinLines: async (layer, sink) => {
        if (sink !== this.#open) return;
        const { joinLayers } = await import("./lines/join_layers.ts");
        const overlay = await this.#settings.overlayFor?.(layer) ?? {};
        const told = { warn: log.warn.bind(log), adopt: log.adopt.bind(log) };
        this.#layers.push(layer);
        this.#joinLayers = () =>
          joinLayers(this.#layers.splice(0), overlay, this.#settings, sink, told);
      },
      joinRows: async (rows) => {
        log.holdsRows = true;
        const { joinRows, searchOf } = await import("./rows.ts");
        const collector = this.#present!;
        joinRows(this.#routes, collector, rows);
        const isAsItStands = collector.holdsWhole && !collector.ignoresWeights &&
          !this.#settings.merge;
        const search = isAsItStands ? searchOf(this.#routes, collector, rows) : undefined;
        // Merged with edges, the rows are only some of the vertices.
        if (this.#settings.merge) collector.rowKeys = undefined;
        else this.#ofRows = { search, vertexRows: rows.table };
      },
    };
  }

  /** Set if each small matrix is wanted just as it stands. */
  #squaresOf(log: ReadingLog): SquareSink | undefined {
    const { merge, case: wanted, weight } = this.#settings;
    if (!this.#routes.takesSquares || merge || wanted !== undefined || weight === "none") {
      return undefined;
    }
    const take: SquareSink["take"] = (square, doubts) => {
      this.close();
      this.#graphCount++;
      const result = this.#routes.solveSquare(square);
      const logs = this.#attach(log);
      this.finished.push({ result, edgesRead: square.edgeCount, firstEdges: NO_EDGES, logs });
      this.#hasEdge ||= square.edgeCount > 0;
      if (doubts.length === 0) return;
      log.adopt({ doubts });
      log.review((sign) => showsSign(sign, result, () => result));
    };
    return { sign: this.#routes.solver.sign, take };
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
    const lines = this.#layers.length > 0 ? this.#joinLayers!() : undefined;
    const result = this.#routes.finish(collector);
    const { edgesRead, firstEdges, terminals } = collector;
    const logs = this.#logs;
    this.finished.push({
      result,
      edgesRead,
      firstEdges,
      logs,
      ...this.#ofRows,
      lines,
      terminals,
    });
    this.#ofRows = undefined;
    this.#hasEdge ||= firstEdges.length + result.graph.edgeCount > 0;
    this.#open = undefined;
    const forestOf = (): Network => {
      if (!this.#routes.leavesUnsolved) return result;
      const { costs } = poseProblem(result, { maximum: this.#settings.maximum });
      return subnetwork(result, solveWith(auto, costs, collector.solver.isPlain));
    };
    for (const log of logs) log.review((sign) => showsSign(sign, result, forestOf));

    const typed = logs.find(({ format, isOwnOutput, holdsRows }) =>
      isTableFormat(format) && !isOwnOutput && !holdsRows
    );
    const couldBeOurs = logs.length > 1 || edgesRead === result.graph.edgeCount;
    const suspect = typed ??
      (couldBeOurs ? undefined : logs.find(({ isOwnOutput }) => isOwnOutput));
    if (suspect) { for (const warning of suspectLabels(result)) suspect.warn(warning); }
  }

  /** Ends a graph of which only the start was read. The doubts that need all of it are forgotten. */
  closeUnfinished(): void {
    for (const log of this.#logs) log.review();
    this.close();
  }

  #attach(log: ReadingLog): readonly ReadingLog[] {
    // The graphs of one input share one list.
    if (this.#logs.at(-1) !== log) this.#logs = this.#settings.merge ? [...this.#logs, log] : [log];
    return this.#logs;
  }

  #endShard(collector: Collector, log: ReadingLog): void {
    if (this.#logs.filter(({ holdsRows, format }) => holdsRows && format !== "tsplib").length > 1) {
      throw new InputError(
        `${option("merge")} joins graphs, ` +
          "and would measure no distance between the rows of two files; put the rows in one file",
      );
    }
    const isUnweighted = collector.unweighted === true;
    collector.unweighted = undefined;
    this.#hasEdge = collector.edgesRead > this.#edgesBefore || this.#layers.length > 0;
    this.#edgesBefore = collector.edgesRead;
    if (
      !this.#hasEdge || (this.#areUnweighted ??= isUnweighted) === isUnweighted ||
      collector.ignoresWeights
    ) return;
    log.adopt({
      doubts: [{
        message:
          `this input has ${isUnweighted ? "no weights" : "weights"}, unlike those before it, ` +
          `and an edge without one weighs 1; ${option("weight", "none")} makes them all 1`,
        confirm: {},
        others: [],
        option: "weight",
      }],
    });
  }

  #reportNoEdge(log: ReadingLog): void {
    const doubt = noEdgeDoubt(log.format);
    const { from, isTrial } = this.#settings;
    if (from === undefined || isTrial) log.adopt({ doubts: [doubt] });
    else log.warn(`read as ${log.format}, the rows give no edge between two vertices`);
  }
}
