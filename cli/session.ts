/** What the commands that read graphs have in common. */
import { algorithms } from "../algorithms/registry.ts";
import { locate } from "../core/errors.ts";
import { componentCount, type Solution, treeCount } from "../core/network.ts";
import { counted, listed, quoted } from "../core/wording.ts";
import { isTableFormat } from "../formats/detect/detect.ts";
import { readers } from "../formats/readers/registry.ts";
import type { Chunk, Writer } from "../formats/writer.ts";
import type { GraphRead } from "../pipeline/graph_list.ts";
import type { Host } from "../pipeline/host.ts";
import { type NamedInput, readAll, type ReadSettings } from "../pipeline/read.ts";
import { Routes, type Wanted } from "../pipeline/routes.ts";
import { Solver } from "../pipeline/solver.ts";
import type { Arguments } from "./arguments.ts";
import { inputAt, lookAt, sizeOf, STANDARD_STREAM } from "./files.ts";
import { checkPaths, goalOf, loadPlugins, settingsOf } from "./input_flags.ts";
import { writeOutput } from "./output.ts";
import { Progress } from "./progress.ts";
import { say, warn } from "./terminal.ts";
import { workersFor } from "./workers/workers.ts";

export class Session {
  readonly args: Arguments;
  readonly solver: Solver;
  readonly settings: ReadSettings;
  readonly progress: Progress;
  readonly #paths: readonly string[];
  #isAllConnected = true;

  private constructor(args: Arguments, paths: readonly string[], solver: Solver) {
    this.args = args;
    this.solver = solver;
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
    const algorithm = algorithms.get(args.text("algorithm") ?? "auto");
    const { from } = settingsOf(args);
    if (from !== undefined) readers.get(from);
    if (args.has("metric")) {
      (await import("../algorithms/rows/registry.ts")).metrics.get(args.text("metric")!);
    }
    args.integer("threads", 1);
    const solver = new Solver(algorithm, await goalOf(args), args.has("plain"), warn);
    const session = new Session(args, paths, solver);
    try {
      return await work(session) !== false && session.#isAllConnected;
    } finally {
      session.progress.stop();
    }
  }

  /** Each graph's canonical forest, with as much of its input as a writer needs. */
  async forests(
    { isPicture, handsBack }: Pick<Writer, "isPicture" | "handsBack"> = {},
  ): Promise<GraphRead[]> {
    const again = handsBack && await import("../pipeline/source_rows.ts");
    const inputs = this.#inputs().map((input, at) => {
      const kind = again && this.#paths[at] !== STANDARD_STREAM
        ? lookAt(this.#paths[at])
        : undefined;
      return again && !kind?.isFile && !kind?.isDirectory
        ? again.replayable(input, handsBack === "rows")
        : input;
    });
    const graphs = await this.#read(isPicture ? "picture" : "forest", inputs);
    this.#review(graphs, (index) => componentCount(graphs[index].result));
    const areLines = graphs.every(({ result }) => result.positions?.ofLines);
    if (!again || (handsBack === "lines" && !areLines)) return graphs;
    const forests = await again.withSourceRows(
      graphs.map(({ result }) => result),
      inputs,
      this.settings,
    );
    return graphs.map((graph, at) => ({ ...graph, result: forests[at] }));
  }

  /** Each graph whole, with its canonical forest. */
  async solutions(wanted: "graph" | "steps" = "graph"): Promise<Solution[]> {
    const graphs = await this.#read(wanted);
    const solutions = graphs.map(({ result }) => this.solver.solveWhole(result));
    this.#review(graphs, (index) => treeCount(solutions[index]));
    return solutions;
  }

  /** Each graph whole, just as it was read. */
  graphs(): Promise<GraphRead[]> {
    return this.#read("graph");
  }

  /** Each input's forests, with its doubts kept for the report. */
  async inspections(): Promise<GraphRead[][]> {
    const graphs = [];
    const settings = { ...this.settings, warn: () => {} };
    for (const input of this.#inputs()) {
      graphs.push(await this.#read("inspection", [input], settings));
    }
    return graphs;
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

  #read(wanted: Wanted, inputs = this.#inputs(), settings = this.settings): Promise<GraphRead[]> {
    const host: Host = {
      workers: () => workersFor(this.#paths, this.args.integer("threads", 1)),
      onSolving: (done) => done ? this.progress.advance(done) : this.progress.enter("solving"),
    };
    return readAll(inputs, settings, new Routes(this.solver, wanted, host));
  }

  #inputs(): NamedInput[] {
    if (
      this.#paths.includes(STANDARD_STREAM) && Deno.stdin.isTerminal() && !this.args.has("quiet")
    ) {
      say("lexmst: reading a graph from the terminal; Ctrl-D ends it, and --help explains");
    }
    return this.#paths.map((path) => inputAt(path, (count) => this.progress.addBytes(count)));
  }

  #review(
    graphs: readonly GraphRead[],
    componentsOf: (index: number) => number,
  ): void {
    const isFussy = this.args.has("connected") || this.solver.goal.forbid?.length;
    graphs.forEach(({ result, logs }, index) => {
      const file = logs.length === 1 ? logs[0].file : undefined;
      const [{ vertices }, components] = [result, componentsOf(index)];
      if (vertices.count > 0 && !isFussy) return;
      const tell = (message: string): string =>
        locate(
          `${graphs.length > 1 ? `graph ${index + 1}` : "the graph"} ${message}`,
          undefined,
          file,
        );
      if (vertices.count === 0 && !isTableFormat(logs[0].format)) warn(tell("has no vertices"));
      const strangers = new Set(
        this.solver.goal.forbid?.flat().filter((name) => vertices.find(name) < 0),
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
