/** What the commands that read graphs have in common. */
import type { Algorithm } from "../algorithms/algorithm.ts";
import type { RowHelpers, Square } from "../formats/reader.ts";
import { readers } from "../formats/readers/registry.ts";
import type { Chunk } from "../formats/writer.ts";
import { locate } from "../diagnostics/errors.ts";
import { isTableFormat } from "../formats/detect/detect.ts";
import {
  componentCount,
  type Forest,
  type Network,
  type Solution,
  treeCount,
} from "../graph/network.ts";
import { counted, listed, quoted } from "../diagnostics/wording.ts";
import type { Goal } from "../graph/problem.ts";
import { Effort } from "../pipeline/effort.ts";
import type { GraphRead, Treatment } from "../pipeline/graph_list.ts";
import { type NamedInput, readAll, type ReadSettings } from "../pipeline/read.ts";
import type { SearchHost } from "../pipeline/rows.ts";
import type { Solver } from "../pipeline/solver.ts";
import { forestOfSquare } from "../pipeline/square.ts";
import type { Arguments } from "./arguments.ts";
import { inputAt, sizeOf, STANDARD_STREAM } from "./files.ts";
import { checkPaths, goalOf, loadPlugins, settingsOf, threadPlan } from "./input_flags.ts";
import { writeOutput } from "./output.ts";
import { Progress } from "./progress.ts";
import { say, warn } from "./terminal.ts";
import type { ReadingTeam } from "./threads/reading_team.ts";
import { startSearchThreads } from "./threads/search_threads.ts";

export class Session {
  readonly args: Arguments;
  readonly goal: Goal;
  /** The algorithm's name. */
  algorithm = "auto";
  readonly effort: Effort = new Effort();
  readonly settings: ReadSettings;
  readonly progress: Progress;
  threadsUsed = 1;
  readonly #paths: readonly string[];
  #isAllConnected = true;

  private constructor(args: Arguments, paths: readonly string[], goal: Goal) {
    this.args = args;
    this.goal = goal;
    this.settings = settingsOf(args);
    this.progress = new Progress(!args.has("quiet"), () => sizeOf(paths));
    this.#paths = paths;
  }

  /** Checks the flags, does a command's work, and returns whether its verdict is positive. */
  static async run(
    args: Arguments,
    work: (session: Session) => Promise<boolean | void>,
    files: readonly string[] = args.operands,
  ): Promise<boolean> {
    const paths = files.length > 0 ? files : [STANDARD_STREAM];
    checkPaths(args, paths);
    await loadPlugins(args);
    const named = args.has("algorithm") ? await algorithmNamed(args.text("algorithm")!) : undefined;
    const { from } = settingsOf(args);
    if (from !== undefined) readers.get(from);
    if (args.has("metric")) {
      (await import("../metrics/registry.ts")).metrics.get(args.text("metric")!);
    }
    args.integer("threads", 1);
    const session = new Session(args, paths, await goalOf(args));
    if (named) session.algorithm = named.name;
    try {
      return await work(session) !== false && session.#isAllConnected;
    } finally {
      session.progress.stop();
    }
  }

  /** It loads when it is asked for: a judge's small cases need none. */
  async solver(): Promise<Solver> {
    const [{ Solver }, algorithm] = await Promise.all([
      import("../pipeline/solver.ts"),
      algorithmNamed(this.algorithm),
    ]);
    return new Solver(algorithm, this.goal, this.effort);
  }

  /** Each graph's canonical forest, found batch by batch and on several threads. */
  async forests(withOrigin = false): Promise<GraphRead<Forest>[]> {
    let team: ReadingTeam | undefined;
    const helpers: RowHelpers = {
      share: async (work) => {
        team ??= new (await import("./threads/reading_team.ts")).ReadingTeam(
          this.goal,
          threadPlan(this.args, this.#paths),
        );
        return team.share(work);
      },
    };
    try {
      const graphs = await this.#read({
        solver: () => this.solver(),
        finish: (graph) => graph.toForest(withOrigin),
        squares: withOrigin ? undefined : this.#squares(),
      }, helpers);
      this.#review(graphs, (forest) => [forest, componentCount(forest)]);
      return graphs;
    } finally {
      this.threadsUsed += team?.helperCount ?? 0;
      team?.close();
    }
  }

  /** Each graph whole, with its canonical forest. */
  async solutions(): Promise<Solution[]> {
    const solver = await this.solver();
    const graphs = (await this.#read({ finish: (graph) => graph.toNetwork() }))
      .map((graph) => ({ ...graph, result: solver.solveWhole(graph.result) }));
    this.#review(graphs, (solution) => [solution.problem.network, treeCount(solution)]);
    return graphs.map(({ result }) => result);
  }

  /** Each graph whole, just as it was read. */
  async networks(): Promise<Network[]> {
    return (await this.#read({ finish: (graph) => graph.toNetwork() })).map(({ result }) => result);
  }

  /** Each input's forests, read in order on this thread, with its doubts kept for the report. */
  async inspections(): Promise<GraphRead<Forest>[]> {
    const graphs = [];
    for (const input of this.#inputs()) {
      const settings = { ...this.settings, searchHost: this.#searchHost(), warn: () => {} };
      graphs.push(
        await readAll([input], settings, {
          solver: () => this.solver(),
          finish: (graph) => graph.toForest(),
        }),
      );
    }
    return graphs.flat();
  }

  get writesToTerminal(): boolean {
    return (this.args.text("output") ?? STANDARD_STREAM) === STANDARD_STREAM &&
      Deno.stdout.isTerminal();
  }

  async write(chunks: Iterable<Chunk>): Promise<void> {
    const path = this.args.text("output");
    this.progress.enter("writing");
    // The bar must not share a screen with the result, or with a pager that shows it.
    if (path === undefined || path === STANDARD_STREAM) this.progress.stop();
    await writeOutput(chunks, path);
    this.progress.stop();
  }

  async #read<Result extends Network>(
    treatment: Treatment<Result>,
    helpers?: RowHelpers,
  ): Promise<GraphRead<Result>[]> {
    const settings = { ...this.settings, helpers, searchHost: this.#searchHost() };
    const graphs = await readAll(this.#inputs(), settings, {
      ...treatment,
      finish: (collector) => {
        this.progress.enter("solving");
        return treatment.finish(collector);
      },
    });
    this.progress.enter("solving");
    return graphs;
  }

  /** Where the choice is left open, a small matrix goes whole to Prim's algorithm. */
  #squares(): Treatment<Forest>["squares"] {
    const { effort, goal: { maximum, require, forbid } } = this;
    if (this.algorithm !== "auto" || require?.length || forbid?.length) return undefined;
    const sign = maximum ? -1 : 1;
    const solve = (square: Square): Forest => {
      effort.strategies.add("prim");
      return effort.timed("solve", () => forestOfSquare(square, sign));
    };
    return { sign, solve };
  }

  #searchHost(): SearchHost {
    return {
      helpers: () => {
        const { mostWorkers } = threadPlan(this.args, this.#paths);
        return startSearchThreads(
          mostWorkers,
          (used) => this.threadsUsed = Math.max(this.threadsUsed, used),
        );
      },
      onProgress: (fraction) => this.progress.advance(fraction),
    };
  }

  #inputs(): NamedInput[] {
    if (
      this.#paths.includes(STANDARD_STREAM) && Deno.stdin.isTerminal() && !this.args.has("quiet")
    ) {
      say("lexmst: reading a graph from the terminal; Ctrl-D ends it, and --help explains");
    }
    return this.#paths.map((path) => inputAt(path, (count) => this.progress.addBytes(count)));
  }

  #review<Result>(
    graphs: readonly GraphRead<Result>[],
    partsOf: (result: Result) => [network: Network, components: number],
  ): void {
    const isFussy = this.args.has("connected") || this.goal.forbid?.length;
    graphs.forEach(({ result, logs }, index) => {
      const file = logs.length === 1 ? logs[0].file : undefined;
      const [{ vertices }, components] = partsOf(result);
      if (vertices.count > 0 && !isFussy) return;
      const tell = (message: string): string =>
        locate(
          `${graphs.length > 1 ? `graph ${index + 1}` : "the graph"} ${message}`,
          undefined,
          file,
        );
      if (vertices.count === 0 && !isTableFormat(logs[0].format)) warn(tell("has no vertices"));
      const strangers = new Set(
        this.goal.forbid?.flat().filter((name) => vertices.find(name) < 0),
      );
      if (strangers.size > 0) {
        warn(tell(`has no vertex ${listed([...strangers].map(quoted))}, which --forbid names`));
      }
      if (components <= 1 || !this.args.has("connected")) return;
      say(`lexmst: ${tell(`is disconnected: it has ${counted(components, "component")}`)}`);
      this.#isAllConnected = false;
    });
  }
}

async function algorithmNamed(name: string): Promise<Algorithm> {
  return (await import("../algorithms/registry.ts")).algorithms.get(name);
}
