/** Takes inputs through their readers into collectors. */
import { InputError, placed } from "../diagnostics/errors.ts";
import { counted } from "../diagnostics/wording.ts";
import { containerOf } from "../formats/containers/registry.ts";
import { isTableFormat } from "../formats/detect/detect.ts";
import { suspectLabels } from "../formats/detect/tree_signs.ts";
import type { DetectOptions } from "../formats/options.ts";
import { explained, readingOf, readWith } from "../formats/read_input.ts";
import type { GraphSink, ReadJob, RowHelpers } from "../formats/reader.ts";
import type { ByteSource } from "../formats/text/byte_source.ts";
import { Input } from "../formats/text/input.ts";
import type { Network } from "../graph/network.ts";
import { Collector, type ListedEdge } from "./collector.ts";
import { ReadingLog } from "./reading_log.ts";
import type { SearchHost } from "./rows.ts";
import type { Solver } from "./solver.ts";

/** A file, a pipe or a string. */
export interface NamedInput {
  readonly name?: string;
  /** Set for text that has been decoded already, whatever it or the options say. */
  readonly encoding?: string;
  open(): ByteSource & { close?(): void };
}

export interface ReadSettings extends DetectOptions {
  /** Only this graph of each input, counted from 1. */
  readonly case?: number;
  /** Set if nothing will be asked of a graph but its forest, and how many edges it has. */
  readonly wantsOnlyForests?: boolean;
  readonly helpers?: RowHelpers;
  readonly searchHost?: SearchHost;
  warn(message: string): void;
}

export interface GraphRead<Result> {
  /** The graph, or its forest. */
  readonly result: Result;
  readonly edgesRead: number;
  readonly firstEdges: readonly ListedEdge[];
  /** Of the input it came from, or of all that were merged. */
  readonly logs: readonly ReadingLog[];
}

/** Opens an input for some work, and puts its name on the errors. */
export async function withInput<Result>(
  named: NamedInput,
  settings: ReadSettings,
  newGraph: (log: ReadingLog) => GraphSink,
  work: (job: ReadJob, log: ReadingLog) => Promise<Result>,
): Promise<Result> {
  const log = new ReadingLog(named.name, settings, settings.warn);
  let source;
  try {
    source = named.open();
    let options: DetectOptions = settings;
    if (/\.sif(\.gz)?$/i.test(named.name ?? "")) {
      options = { ...settings, from: settings.from ?? "sif" };
    }
    const input = await Input.open(
      source,
      named.encoding ?? settings.encoding,
      async (start, bytes) => {
        const container = containerOf(start, settings);
        if (!container) return undefined;
        const table = await container.unpack(bytes, settings);
        log.enter(table);
        const from = settings.from === container.name ? undefined : settings.from;
        options = { ...settings, from, separator: "comma" };
        return table.source;
      },
    );
    return await work({
      input,
      options,
      helpers: settings.helpers,
      warn: (message, line) => log.warn(message, line),
      adopt: (decision) => log.adopt(decision),
      newGraph: () => newGraph(log),
      async joinRows(sink, rows) {
        log.holdsRows = true;
        (await import("./rows.ts")).joinRows(sink, rows, settings.searchHost);
      },
    }, log);
  } catch (error) {
    throw placed(error, undefined, named.name);
  } finally {
    source?.close?.();
  }
}

/** Reads every graph of the inputs, and gives each to `finish` as soon as it is complete. */
export async function readAll<Result extends Network>(
  inputs: readonly NamedInput[],
  settings: ReadSettings,
  solver: Solver | undefined,
  finish: (collector: Collector) => Result,
): Promise<GraphRead<Result>[]> {
  const graphs = new GraphList(settings, solver, finish);
  for (const named of inputs) {
    await withInput(named, settings, (log) => graphs.next(log), async (job, log) => {
      const reading = await readingOf(job).catch((error) => explained(job, error));
      // A shard with no edges gives an empty tree, which is a fair part of a merge.
      if (!reading && settings.merge) return;
      if (!reading) throw new InputError(whyEmpty(job));
      log.format = reading.format;
      log.isOwnOutput = reading.isOwnOutput ?? false;
      await readWith(reading, job).catch((error) => explained(job, error));
      const unused = log.holdsRows && log.format !== "tsplib"
        ? undefined
        : settings.metric
        ? "--metric"
        : settings.columns && "--columns";
      if (unused) {
        throw new InputError(
          `${unused} goes with points and profiles, and this is read as ${log.format}`,
        );
      }
      graphs.endInput(log);
    });
  }
  graphs.close();
  if (graphs.finished.length === 0) throw new InputError("every input is empty");
  return graphs.finished;
}

function whyEmpty({ input, options }: ReadJob): string {
  if (input.isBlank()) return "the input is empty";
  if (options.skip) return "the input is empty below the lines that --skip passes over";
  return "the input is empty but for comments and blank rows; if names start with # or %, pass --comments keep";
}

/** The graphs of some inputs: those that are finished, and the one being read. */
class GraphList<Result extends Network> {
  readonly finished: GraphRead<Result>[] = [];
  readonly #settings: ReadSettings;
  readonly #solver: Solver | undefined;
  readonly #finish: (collector: Collector) => Result;
  #open: Collector | undefined;
  #logs: readonly ReadingLog[] = [];
  /** Of the present input. */
  #graphCount = 0;
  #hasEdge = false;
  #edgesBefore = 0;
  /** Whether the inputs merged so far lack weights; undefined until one has an edge. */
  #areUnweighted: boolean | undefined;

  constructor(
    settings: ReadSettings,
    solver: Solver | undefined,
    finish: (collector: Collector) => Result,
  ) {
    this.#settings = settings;
    this.#solver = solver;
    this.#finish = finish;
  }

  next(log: ReadingLog): GraphSink {
    const { merge, case: wanted, weight } = this.#settings;
    // What waits on a graph that is passed over no longer matters.
    if (!this.#open && this.#graphCount > 0) log.review(undefined);
    if (!merge) this.close();
    const isWanted = ++this.#graphCount === wanted || wanted === undefined;
    const collector = (isWanted && this.#open) || new Collector(this.#solver);
    collector.ignoresWeights = weight === "none";
    if (this.#settings.wantsOnlyForests && !merge) collector.welcomeSquare();
    if (!isWanted) return collector;
    // The graphs of one input share one list.
    if (this.#logs.at(-1) !== log) this.#logs = merge ? [...this.#logs, log] : [log];
    return this.#open = collector;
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
    const result = this.#finish(collector);
    const { edgesRead, firstEdges } = collector;
    const logs = this.#logs;
    this.finished.push({ result, edgesRead, firstEdges, logs });
    this.#hasEdge ||= firstEdges.length + result.graph.edgeCount > 0;
    this.#open = undefined;
    for (const log of logs) log.review(result);
    const typed = logs.find(({ format, isOwnOutput, holdsRows }) =>
      isTableFormat(format) && !isOwnOutput && !holdsRows
    );
    const couldBeOurs = logs.length > 1 || edgesRead === result.graph.edgeCount;
    const suspect = typed ??
      (couldBeOurs ? undefined : logs.find(({ isOwnOutput }) => isOwnOutput));
    if (suspect) { for (const warning of suspectLabels(result)) suspect.warn(warning); }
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
